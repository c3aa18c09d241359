/* rename.c - few rules of scope are known here. The edits are made on copies, the front end reads
 * those, and each name must then stand for the declaration that it stood for before. */
#include "stage0/tools/lsp/names/rename.h"

#include <stdlib.h>

#include "ir/program/spelling.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/syntax/scanner.h"
#include "stage0/tools/lsp/names/references.h"
#include "stage0/tools/lsp/workspace/paths.h"

typedef struct {
    Arena *arena;
    Workspace *workspace;
    const char *old_name, *new_name;
    References references;
    Renaming result;
} Renamer;

/* "lamp.ciao:12". */
static const char *describe_place(Arena *arena, const Analysis *analysis, Position position)
{
    const AnalysedSource *source = &analysis->sources.items[position.file];
    return arena_format(arena, "%s:%d", path_name(source->draft.repair.path), position.line);
}

static const char *describe_declaration(Arena *arena, const Analysis *analysis, int index)
{
    const Declaration *declaration = &analysis->declarations.items[index];
    return arena_format(arena, "the %s at %s", declaration_kind_name(declaration->kind),
                        describe_place(arena, analysis, declaration->name.position));
}

/* What can be refused at once. */

static const char *refuse_syntax_error(Arena *arena, const Analysis *analysis)
{
    if (analysis->misparsed == NULL)
        return NULL;
    return arena_format(arena, "%s has a syntax error, so some uses could be missed; mend it first",
                        path_name(analysis->misparsed));
}

const char *rename_obstacle(Arena *arena, const Analysis *analysis, const Occurrence *occurrence)
{
    if (occurrence == NULL)
        return "there is no name here that can be renamed";
    if (occurrence->declaration == NONE)
        return arena_format(arena, "'%s' is built in or not declared, so it cannot be renamed",
                            occurrence->name.text);
    if (analysis->declarations.items[occurrence->declaration].is_implicit)
        return "the state of a class with 'steps' is always called '" IDLE_STATE "'";
    return refuse_syntax_error(arena, analysis);
}

static const char *refuse_name(Arena *arena, const char *name)
{
    if (*name == '\0' || lexeme_name_length(name) != strlen(name))
        return arena_format(
            arena,
            "'%s' is not a name: start with a letter or '_', and go on with those and digits",
            name);
    return spelling_is_name(name) ? NULL : arena_format(arena, "'%s' is a reserved word", name);
}

static const char *without_brackets(Arena *arena, const char *name)
{
    size_t length = strlen(name);
    bool has_brackets = length >= 2 && name[0] == '<' && name[length - 1] == '>';
    return has_brackets ? arena_text(arena, name + 1, length - 2) : name;
}

static const char *refuse_phrase(const char *words)
{
    bool is_blank = words[lexeme_space_length(words)] == '\0';
    return is_blank || strpbrk(words, "<>\r\n") != NULL
               ? "the name of a refinement is some words on one line, with no '<' or '>'"
               : NULL;
}

/* An effect goes to the event of its name, so here the two share a name space. */
static DeclarationKind name_space(const Declaration *declaration)
{
    return declaration->kind == DECLARES_EFFECT ? DECLARES_EVENT : declaration->kind;
}

/* The checker does not object to all of these: two states of one name, for one, become one state.
 * Locals are left to it, since two blocks of a routine may each have their own. */
static const char *refuse_clash(const Renamer *renamer, const Analysis *analysis)
{
    const Declaration *all = analysis->declarations.items;
    LIST_FOR(const Occurrence, occurrence, analysis->occurrences) {
        if (!occurrence->declares || strcmp(occurrence->name.text, renamer->old_name) != 0 ||
            !references_hold(renamer->arena, &renamer->references, analysis, occurrence))
            continue;
        const Declaration *renamed = &all[occurrence->declaration];
        for (int i = 0; i < analysis->declarations.count && renamed->kind != DECLARES_LOCAL; i++)
            if (all[i].owner == renamed->owner && name_space(&all[i]) == name_space(renamed) &&
                strcmp(all[i].name.text, renamer->new_name) == 0)
                return arena_format(renamer->arena, "'%s' is already the name of %s",
                                    renamer->new_name,
                                    describe_declaration(renamer->arena, analysis, i));
    }
    return NULL;
}

static const char *position_key(Arena *arena, Position position)
{
    return arena_format(arena, "%d %d %d", position.file, position.line, position.column);
}

/* An error can keep the checker from a name, as from the field in `misspelt.field`. */
static const char *refuse_unresolved(const Renamer *renamer, const Analysis *analysis)
{
    Arena *arena = renamer->arena;
    Table resolved = {0};
    LIST_FOR(const Occurrence, occurrence, analysis->occurrences)
        if (occurrence->declaration != NONE &&
            strcmp(occurrence->name.text, renamer->old_name) == 0)
            table_set(arena, &resolved, position_key(arena, occurrence->name.position), 0);

    const char *refusal = NULL;
    for (int file = 0; file < analysis->sources.count && refusal == NULL; file++) {
        const Text *text = &analysis->sources.items[file].parsed;
        Scanner *scanner = scanner_new(text->bytes, text->length, (Position){file, 1, 1, 0});
        scanner_next(scanner); /* `ciao`, */
        scanner_next(scanner); /* and the program's name */
        for (Token token = scanner_next(scanner); token.kind != TOKEN_END && refusal == NULL;
             token = scanner_next(scanner))
            if (token_is(&token, renamer->old_name) &&
                table_find(&resolved, position_key(arena, token.position)) == NONE)
                refusal = arena_format(
                    arena, "the program has errors, and it is not known what '%s' means at %s",
                    renamer->old_name, describe_place(arena, analysis, token.position));
        scanner_free(scanner);
    }
    return refusal;
}

static const char *refuse_program(const Renamer *renamer, const Analysis *analysis)
{
    const char *refusal = refuse_syntax_error(renamer->arena, analysis);
    if (refusal == NULL)
        refusal = refuse_clash(renamer, analysis);
    if (refusal == NULL && analysis->diagnostics.errors > 0)
        refusal = refuse_unresolved(renamer, analysis);
    return refusal;
}

/* The edits. */

Location rename_extent(Location name)
{
    if (name.text->bytes[name.span.start] == '<')
        name.span = (Span){name.span.start + 1, name.span.end - 1};
    return name;
}

/* `a <- b.y` names two interfaces. If only one of them is renamed, it is written out in full. */
static void lengthen_short_links(Renamer *renamer, const Analysis *analysis)
{
    Arena *arena = renamer->arena;
    for (int i = 0; i + 1 < analysis->occurrences.count; i++) {
        const Occurrence *required = &analysis->occurrences.items[i], *provided = required + 1;
        if (!occurrence_is_implied(required) || provided->role != ROLE_PROVIDED)
            continue;
        bool is_renamed = references_hold(arena, &renamer->references, analysis, required);
        if (is_renamed != references_hold(arena, &renamer->references, analysis, provided))
            LIST_ADD(arena, renamer->result.edits,
                     (Edit){analysis_locate(analysis, required->name.position),
                            arena_format(arena, ".%s",
                                         is_renamed ? renamer->new_name : renamer->old_name)});
    }
}

static int compare_edits(const void *left, const void *right)
{
    return location_compare(&((const Edit *)left)->location, &((const Edit *)right)->location);
}

static void plan_edits(Renamer *renamer)
{
    LIST_FOR(const Mention, reference, renamer->references.list)
        if (reference->location.span.start < reference->location.span.end)
            LIST_ADD(renamer->arena, renamer->result.edits,
                     (Edit){rename_extent(reference->location), renamer->new_name});
    LIST_FOR(const Analysis *, program, renamer->references.programs)
        lengthen_short_links(renamer, *program);
    if (renamer->result.edits.count > 1)
        qsort(renamer->result.edits.items, (size_t)renamer->result.edits.count, sizeof(Edit),
              compare_edits);
}

/* The proof. */

static DraftList edit_copies(const Renamer *renamer)
{
    Arena *arena = renamer->arena;
    const Renaming *result = &renamer->result;
    DraftList drafts = {0};
    for (int i = 0; i < result->edits.count;) {
        File *file = result->edits.items[i].location.file;
        const Text *old = result->edits.items[i].location.text;
        Buffer copy = {0};
        size_t copied = 0;
        for (; i < result->edits.count && result->edits.items[i].location.file == file; i++) {
            const Edit *edit = &result->edits.items[i];
            buffer_add(&copy, old->bytes + copied, edit->location.span.start - copied);
            buffer_add_text(&copy, edit->text);
            copied = edit->location.span.end;
        }
        buffer_add(&copy, old->bytes + copied, old->length - copied);
        Text text = text_new(arena, arena_text(arena, copy.bytes, copy.length), copy.length);
        LIST_ADD(arena, drafts, (Draft){file, repair_new(arena, file->path, text)});
        buffer_free(&copy);
    }
    return drafts;
}

static bool has_error_on_line(const Analysis *analysis, Position position)
{
    LIST_FOR(const Diagnostic, message, analysis->diagnostics.messages)
        if (message->severity == SEVERITY_ERROR && message->position.file == position.file &&
            message->position.line == position.line)
            return true;
    return false;
}

static const char *refuse_capture(const Renamer *renamer, const Analysis *before,
                                  const Analysis *after)
{
    Arena *arena = renamer->arena;
    for (int i = 0; i < before->occurrences.count && i < after->occurrences.count; i++) {
        const Occurrence *old = &before->occurrences.items[i], *new = &after->occurrences.items[i];
        if (old->declaration != new->declaration)
            return arena_format(
                arena, "at %s, '%s' would then mean %s",
                describe_place(arena, before, old->name.position), renamer->new_name,
                new->declaration != NONE ? describe_declaration(arena, after, new->declaration)
                                         : "something else");
    }
    return before->occurrences.count != after->occurrences.count
               ? arena_format(arena, "'%s' has a meaning of its own there", renamer->new_name)
               : NULL;
}

static const char *refuse_difference(const Renamer *renamer, const Analysis *before,
                                     const Analysis *after)
{
    Arena *arena = renamer->arena;
    if (after->misparsed != NULL)
        return arena_format(arena, "'%s' would not be read as a name in %s", renamer->new_name,
                            path_name(after->misparsed));
    LIST_FOR(const Diagnostic, message, after->diagnostics.messages)
        if (message->severity == SEVERITY_ERROR && message->position.file != NONE &&
            !has_error_on_line(before, message->position))
            return arena_format(arena, "that would be an error at %s: %s",
                                describe_place(arena, after, message->position), message->message);
    return refuse_capture(renamer, before, after);
}

static const char *plan(Renamer *renamer)
{
    const References *references = &renamer->references;
    const char *refusal = references->is_also_built_in ? "a built-in file has this name too" : NULL;
    for (int i = 0; i < references->programs.count && refusal == NULL; i++)
        refusal = refuse_program(renamer, references->programs.items[i]);
    if (refusal != NULL)
        return refusal;

    plan_edits(renamer);
    DraftList drafts = edit_copies(renamer);
    for (int i = 0; i < references->programs.count && refusal == NULL; i++) {
        const Analysis *before = references->programs.items[i];
        Analysis *after = analysis_new(renamer->workspace, before->main, drafts, NULL);
        refusal = refuse_difference(renamer, before, after);
        analysis_free(after);
    }
    return refusal;
}

Renaming rename_plan(Arena *arena, AnalysisCache *cache, const Analysis *analysis,
                     const Occurrence *occurrence, const char *name)
{
    const char *refusal = rename_obstacle(arena, analysis, occurrence);
    if (refusal != NULL)
        return (Renaming){.refusal = refusal};
    bool is_phrase =
        analysis->declarations.items[occurrence->declaration].kind == DECLARES_REFINEMENT;
    name = is_phrase ? without_brackets(arena, name) : name;
    refusal = is_phrase ? refuse_phrase(name) : refuse_name(arena, name);
    if (refusal != NULL || strcmp(name, occurrence->name.text) == 0)
        return (Renaming){.refusal = refusal};

    Renamer renamer = {arena, cache->workspace, occurrence->name.text, name,
                       .references =
                           references_find(arena, cache, analysis, occurrence->declaration,
                                           SEARCH_ALL_PROGRAMS, name)};
    refusal = plan(&renamer);
    return refusal != NULL ? (Renaming){.refusal = refusal} : renamer.result;
}
