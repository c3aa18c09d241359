#include "stage0/front/syntax/uses.h"

#include "stage0/front/source/files.h"

void uses_add(Reader *reader, NameList *uses, const String *name, Position position)
{
    if (name->length == 0 || strlen(name->bytes) != name->length)
        diagnostics_error(reader->diagnostics, position, "this string is not the name of a file");
    else
        LIST_ADD(reader->arena, *uses, (Name){name->bytes, position});
}

typedef struct {
    Diagnostics *diagnostics;
    FileParser parse;
    ProgramFiles files;
    int tokens; /* of all files so far */
    ParsedFiles parsed;
} UseWalk;

static void parse_with_uses(UseWalk *walk, int file, int depth)
{
    Diagnostics *diagnostics = walk->diagnostics;
    Reader *reader = ARENA_NEW(diagnostics->arena, Reader);
    *reader = (Reader){.diagnostics = diagnostics, .file = file, .token_count = walk->tokens};
    NameList uses = walk->parse(reader);
    walk->tokens = reader->token_count;
    LIST_FOR(const Name, use, uses) {
        int used = files_use_once(diagnostics, &walk->files, use->text, use->position, depth + 1);
        if (used != NONE)
            parse_with_uses(walk, used, depth + 1);
    }
    LIST_ADD(diagnostics->arena, walk->parsed, reader->context);
}

ParsedFiles uses_parse_all(Diagnostics *diagnostics, int file, FileParser parse)
{
    UseWalk walk = {diagnostics, parse, .files = files_of_program(diagnostics, file)};
    parse_with_uses(&walk, file, 0);
    return walk.parsed;
}
