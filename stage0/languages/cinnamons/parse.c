#include "stage0/languages/cinnamons/parse.h"

#include "stage0/front/source/files.h"

#define ITEM_WORDS "use constants variables primitive macro Main Sub"

/* The built-in primitives are ordinary ones. CIAO cannot cut a string, so `sep` copies its bytes,
 * in pieces, lest each byte copy all those before it. The lowering knows `print` by its name. */
static const char built_ins[] =
    "primitive clear(var x)   forward x := if(type(x) = \"String\", \"\", 0) end\n"
    "primitive copy(x, var y) forward y := x end\n"
    "primitive inc(var x)     forward x := x + 1  backward x := x - 1 end\n"
    "primitive nonEq(x, y)    forward FAILURE := x = y end\n"
    "primitive ifEq(x, y)     forward FAILURE := x != y end\n"
    "primitive ifEmpty(l)     forward FAILURE := l != \"\" end\n"
    "primitive print          forward skip end\n"
    "primitive cons(h, t, var l) var old\n"
    "  forward  old := l; l := h + t\n"
    "  backward l := old\n"
    "end\n"
    "primitive sep(l, var h, var t) var old_h, old_t, i := 1, rest := \"\", piece := \"\"\n"
    "  forward\n"
    "    old_h := h; old_t := t;\n"
    "    if l != \"\" then\n"
    "      while i < len(l) do\n"
    "        while i < len(l) & len(piece) < 128 do\n"
    "          piece := piece + char(byte(l, i)); i := i + 1\n"
    "        end;\n"
    "        rest := rest + piece; piece := \"\"\n"
    "      end;\n"
    "      h := char(byte(l, 0)); t := rest\n"
    "    end;\n"
    "    FAILURE := l = \"\"\n"
    "  backward h := old_h; t := old_t\n"
    "end\n";

bool network_reserves(const char *word)
{
    Token token = {.start = word, .length = strlen(word)};
    return token_among(&token, ITEM_WORDS " forward backward end body var ORDER FINISH RETURN STOP "
                                          "Call CALL true false skip await if then else while do "
                                          "for in switch case");
}

/* `array` and `of` are special only in `: array of TYPE`. */
static void refine(Reader *reader, Token *token)
{
    if (token_is(token, "array") &&
        !(token_is(&reader->previous, ":") && token_is(reader_peek(reader, 1), "of") &&
          reader_peek(reader, 2)->kind == TOKEN_NAME))
        token->kind = TOKEN_NAME;
    if (token_is(token, "of") &&
        !(token_is(&reader->previous, "array") && reader->previous.kind == TOKEN_KEYWORD))
        token->kind = TOKEN_NAME;
}

bool cnp_starts_item(Reader *reader)
{
    return reader->current.starts_line && token_among(&reader->current, ITEM_WORDS);
}

bool cnp_starts_state(Reader *reader)
{
    return token_is(&reader->current, "end") ||
           (token_is(&reader->previous, ".") && token_is(reader_peek(reader, 1), ":"));
}

Name cnp_digits(Reader *reader, Name number)
{
    if (number.text[strspn(number.text, "0123456789")] != '\0')
        diagnostics_error(reader->diagnostics, number.position,
                          "'%s' cannot name a state; write a name or digits", number.text);
    return number;
}

void cnp_add_use(Reader *reader, const String *name, Position position)
{
    NetworkFile *file = reader->context;
    if (strlen(name->bytes) != name->length)
        diagnostics_error(reader->diagnostics, position, "a file's name cannot hold the byte 0");
    else
        LIST_ADD(reader->arena, file->uses, (Name){name->bytes, position});
}

Network *network_new(Diagnostics *diagnostics, int file)
{
    NetworkFile *prelude = ARENA_NEW(diagnostics->arena, NetworkFile);
    Reader reader = {.diagnostics = diagnostics,
                     .file = file,
                     .context = prelude,
                     .part = built_ins,
                     .part_length = strlen(built_ins),
                     .part_start = {.file = file, .line = 1, .column = 1}};
    cnp_read(&reader);
    LIST_FOR(Routine *, routine, prelude->items.routines) {
        (*routine)->is_built_in = true;
        (*routine)->name.position = NOWHERE;
    }
    prelude->items.file = file;
    return &prelude->items;
}

/* The network so far, and what its files have used up of the limits on a program. */
typedef struct {
    Diagnostics *diagnostics;
    Network *network;
    ProgramFiles files;
    int tokens;
} Gathering;

static void add_items(Gathering *gathering, const Network *items, bool is_used)
{
    Diagnostics *diagnostics = gathering->diagnostics;
    Network *network = gathering->network;
    if (is_used && items->options.count > 0)
        diagnostics_error(diagnostics, items->options.items[0].name.position,
                          "a used file cannot set options such as '%s'",
                          items->options.items[0].name.text);
    network->options = items->options; /* the main file comes last */
    LIST_FOR(const SyntaxConstant, constant, items->constants)
        LIST_ADD(diagnostics->arena, network->constants, *constant);
    LIST_FOR(const SyntaxVariable, variable, items->variables)
        LIST_ADD(diagnostics->arena, network->variables, *variable);
    LIST_FOR(Routine *, routine, items->routines) {
        if (is_used && (*routine)->is_main)
            diagnostics_error(diagnostics, (*routine)->name.position,
                              "a used file cannot have a Main; make '%s' a Sub",
                              (*routine)->name.text);
        LIST_ADD(diagnostics->arena, network->routines, *routine);
    }
}

static void gather(Gathering *gathering, int file, int depth)
{
    NetworkFile *read = ARENA_NEW(gathering->diagnostics->arena, NetworkFile);
    Reader *reader = ARENA_NEW(gathering->diagnostics->arena, Reader);
    *reader = (Reader){.diagnostics = gathering->diagnostics,
                       .file = file,
                       .context = read,
                       .refine = refine,
                       .token_count = gathering->tokens};
    cnp_read(reader);
    gathering->tokens = reader->token_count;
    LIST_FOR(const Name, use, read->uses) {
        int used = files_use_once(gathering->diagnostics, &gathering->files, use->text,
                                  use->position, depth + 1);
        if (used != NONE)
            gather(gathering, used, depth + 1);
    }
    add_items(gathering, &read->items, depth > 0);
}

Network *network_parse(Diagnostics *diagnostics, int file)
{
    int errors_before = diagnostics->errors;
    Gathering gathering = {diagnostics, network_new(diagnostics, file),
                           .files = files_of_program(diagnostics, file)};
    gather(&gathering, file, 0);
    return diagnostics->errors == errors_before ? gathering.network : NULL;
}
