#include "stage0/tools/lsp/names/analysis.h"

#include <stdlib.h>

#include "stage0/front/check/check.h"
#include "stage0/front/check/scope.h"
#include "stage0/front/source/files.h"
#include "stage0/front/syntax/parse.h"
#include "stage0/front/syntax/partial.h"
#include "stage0/tools/lsp/workspace/paths.h"

enum { MAX_SHOWN_VALUE_BYTES = 200 };

/* Reading. */

static const Draft *find_draft(const Analysis *analysis, const File *file)
{
    LIST_FOR(const Draft, draft, analysis->drafts)
        if (draft->file == file)
            return draft;
    return NULL;
}

static const Draft *add_draft(Analysis *analysis, File *file)
{
    Arena *arena = &analysis->arena;
    Repair repair = repair_new(arena, file->path, workspace_text(arena, file));
    if (file->parsed_well_at != file->changed_at)
        repair_mend(&repair);
    if (repair.is_changed)
        analysis->misparsed = file->path;
    else
        file->parsed_well_at = file->changed_at;
    LIST_ADD(arena, analysis->drafts, (Draft){file, repair});
    return &analysis->drafts.items[analysis->drafts.count - 1];
}

static bool read_draft(void *editor, const char *path, Buffer *out)
{
    Analysis *analysis = editor;
    File *file = prerequisites_add(&analysis->prerequisites, path);
    const Draft *draft = find_draft(analysis, file);
    if (draft == NULL && file != NULL && file->uri != NULL)
        draft = add_draft(analysis, file);
    if (draft != NULL)
        buffer_add(out, draft->repair.bytes, draft->repair.length);
    return draft != NULL;
}

static void add_source(Analysis *analysis, const Source *source)
{
    Arena *arena = &analysis->arena;
    File *file =
        workspace_find(analysis->prerequisites.workspace, path_canonical(arena, source->path));
    const Draft *draft = find_draft(analysis, file);
    Text parsed = workspace_source_text(arena, file, source);
    LIST_ADD(arena, analysis->sources,
             (AnalysedSource){
                 draft != NULL ? *draft : (Draft){file, repair_new(arena, source->path, parsed)},
                 parsed});
}

/* Returns NULL if the main file is no text. */
static SyntaxProgram *parse(Analysis *analysis)
{
    Diagnostics parsing = {
        .arena = &analysis->arena, .read_unsaved = read_draft, .editor = analysis};
    int main = files_open(&parsing, analysis->main->path);
    SyntaxProgram *program = main != NONE ? parse_pieces(&parsing, main) : NULL;
    LIST_FOR(const Source, source, parsing.sources)
        add_source(analysis, source);
    LIST_FOR(const Diagnostic, message, parsing.messages)
        if (message->severity == SEVERITY_ERROR && analysis->misparsed == NULL)
            analysis->misparsed = message->position.file != NONE
                                      ? parsing.sources.items[message->position.file].path
                                      : analysis->main->path;
    analysis->diagnostics = (Diagnostics){.arena = &analysis->arena, .sources = parsing.sources};
    return program;
}

/* Declarations. */

static int compare_positions(Position one, Position other)
{
    if (one.file != other.file)
        return one.file - other.file;
    return one.line != other.line ? one.line - other.line : one.column - other.column;
}

static int compare_declarations(const void *left, const void *right)
{
    return compare_positions((*(const Declaration *const *)left)->name.position,
                             (*(const Declaration *const *)right)->name.position);
}

int analysis_declaration_at(const Analysis *analysis, Position position)
{
    int low = 0, high = analysis->declarations.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        int order = compare_positions(position, analysis->by_position[middle]->name.position);
        if (order == 0)
            return (int)(analysis->by_position[middle] - analysis->declarations.items);
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NONE;
}

static void add_declaring(Analysis *analysis, Name name, int declaration)
{
    LIST_ADD(&analysis->arena, analysis->occurrences,
             (Occurrence){name, declaration, .declares = true});
}

static void declare(Analysis *analysis, SyntaxProgram *program)
{
    Arena *arena = &analysis->arena;
    NameList pieces = {0};
    LIST_FOR(const SyntaxClass, class, program->classes)
        if (class->is_partial)
            LIST_ADD(arena, pieces, class->name);
    partial_join_classes(&analysis->diagnostics, program);

    DeclarationList all = analysis->declarations = declarations_collect(arena, program);
    analysis->by_position = ARENA_ARRAY(arena, const Declaration *, all.count);
    Table classes = {0};
    for (int i = 0; i < all.count; i++) {
        const Declaration *declaration = analysis->by_position[i] = &all.items[i];
        if (declaration->kind == DECLARES_CLASS)
            table_set(arena, &classes, declaration->name.text, i);
        if (declaration->kind != DECLARES_HANDLER && !declaration->is_implicit)
            add_declaring(analysis, declaration->name, i);
    }
    qsort((void *)analysis->by_position, (size_t)all.count, sizeof(const Declaration *),
          compare_declarations);
    LIST_FOR(const Name, piece, pieces)
        if (analysis_declaration_at(analysis, piece->position) == NONE)
            add_declaring(analysis, *piece, table_find(&classes, piece->text));
}

/* Uses. */

static const char *describe_value(Arena *arena, Value value)
{
    if (value.type == TYPE_STRING && value.string->length > MAX_SHOWN_VALUE_BYTES)
        return arena_format(arena, "a String of %zu bytes", (size_t)value.string->length);
    Buffer text = {0};
    value_print(&text, value);
    const char *description = arena_text(arena, text.bytes, text.length);
    buffer_free(&text);
    return description;
}

static void see_name(void *client, const Scope *scope, NameUse use)
{
    Analysis *analysis = client;
    int declaration = analysis_declaration_at(analysis, use.declaration);
    if (use.role == ROLE_CONSTANT) {
        const DefinedConstant *defined = &scope->constants.items[scope->constants.count - 1];
        if (!defined->is_wrong)
            analysis->declarations.items[declaration].value =
                describe_value(&analysis->arena, defined->constant.value);
        return;
    }
    if (compare_positions(use.name.position, use.declaration) != 0)
        LIST_ADD(&analysis->arena, analysis->occurrences,
                 (Occurrence){use.name, declaration, .role = use.role});
    if (analysis->bystander != NULL)
        analysis->bystander->see(analysis->bystander->client, scope, use);
}

Analysis *analysis_new(Workspace *workspace, File *main, DraftList drafts,
                       const NameObserver *bystander)
{
    Analysis *analysis = memory_allocate(1, sizeof *analysis);
    analysis->main = main;
    analysis->prerequisites = (Prerequisites){workspace, .arena = &analysis->arena};
    analysis->bystander = bystander;
    LIST_FOR(const Draft, draft, drafts)
        LIST_ADD(&analysis->arena, analysis->drafts, *draft);
    SyntaxProgram *program = parse(analysis);
    if (program != NULL) {
        declare(analysis, program);
        check_observed(&analysis->diagnostics, program, &(NameObserver){see_name, analysis});
    }
    return analysis;
}

void analysis_free(Analysis *analysis)
{
    arena_free(&analysis->arena);
    free(analysis);
}

/* Places. */

int location_compare(const Location *one, const Location *other)
{
    if (one->file != other->file)
        return strcmp(one->file->path, other->file->path);
    return (one->span.start > other->span.start) - (one->span.start < other->span.start);
}

Location analysis_locate(const Analysis *analysis, Position position)
{
    const AnalysedSource *source = &analysis->sources.items[position.file];
    const Repair *repair = &source->draft.repair;
    Span span = text_span(&source->parsed, position);
    /* A Position holds one line only, and a refinement's name may take several. */
    const char *start = source->parsed.bytes + span.start;
    if (position.width == 1 && *start == '<')
        span.end = span.start + strcspn(start, ">") + 1;
    return (Location){source->draft.file, &repair->original, repair_to_original(repair, span)};
}

const Occurrence *analysis_occurrence_at(const Analysis *analysis, const File *file,
                                         EditorPoint point)
{
    const Occurrence *found = NULL;
    LIST_FOR(const Occurrence, occurrence, analysis->occurrences) {
        if (analysis->sources.items[occurrence->name.position.file].draft.file != file)
            continue;
        Location location = analysis_locate(analysis, occurrence->name.position);
        Span span = location.span;
        size_t offset = text_offset(location.text, point);
        if (span.start < span.end && span.start <= offset && offset <= span.end &&
            (found == NULL || found->declaration == NONE))
            found = occurrence;
    }
    return found;
}

/* The cache. */

const Analysis *cache_analysis(AnalysisCache *cache, File *main)
{
    int index = cache->count - 1;
    while (index >= 0 && (cache->items[index]->main != main ||
                          prerequisites_have_changed(&cache->items[index]->prerequisites)))
        index--;
    if (index < 0) {
        index = cache->count++;
        cache->items = memory_resize(cache->items, (size_t)cache->count, sizeof(Analysis *));
        cache->items[index] = analysis_new(cache->workspace, main, (DraftList){0}, NULL);
    }
    Analysis *analysis = cache->items[index];
    for (; index + 1 < cache->count; index++)
        cache->items[index] = cache->items[index + 1];
    return cache->items[index] = analysis;
}

void cache_trim(AnalysisCache *cache, int most)
{
    int kept = 0;
    for (int i = 0; i < cache->count; i++) {
        if (i < cache->count - most || prerequisites_have_changed(&cache->items[i]->prerequisites))
            analysis_free(cache->items[i]);
        else
            cache->items[kept++] = cache->items[i];
    }
    cache->count = kept;
    if (kept == 0) {
        free(cache->items);
        cache->items = NULL;
    }
}
