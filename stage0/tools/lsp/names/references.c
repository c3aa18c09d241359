/* references.c - programs share files, and a name in a shared file may be declared elsewhere for
 * each. So the search goes from places to declarations and back, until it finds nothing new. */
#include "stage0/tools/lsp/names/references.h"

#include <stdlib.h>

#include "stage0/tools/lsp/workspace/programs.h"

typedef struct {
    Arena *arena;
    AnalysisCache *cache;
    const char *name, *new_name; /* the second is NULL unless it is for a rename */
    SearchExtent extent;
    bool reads_all; /* also programs whose own files spell neither name */
    References found;
    Table files, mains; /* the paths of those that the search has met */
} ReferenceSearch;

static const char *place_key(Arena *arena, Location location)
{
    return arena_format(arena, "%d %zu", location.file != NULL ? location.file->index : NONE,
                        location.span.start);
}

bool references_hold(Arena *arena, const References *references, const Analysis *analysis,
                     const Occurrence *occurrence)
{
    Location location = analysis_locate(analysis, occurrence->name.position);
    return location.file != NULL &&
           table_find(&references->places, place_key(arena, location)) != NONE;
}

/* Enters a key. Returns whether it is new. */
static bool is_new(Arena *arena, Table *table, const char *key)
{
    bool was_there = table_find(table, key) != NONE;
    table_set(arena, table, key, 0);
    return !was_there;
}

static bool holds_file(const Analysis *analysis, const File *file)
{
    LIST_FOR(const AnalysedSource, source, analysis->sources)
        if (source->draft.file == file)
            return true;
    return false;
}

static bool spells(Arena *arena, const char *text, const char *name)
{
    /* The words of a refinement's name may be spaced in any way. */
    return name != NULL && strstr(text, arena_text(arena, name, strcspn(name, " "))) != NULL;
}

/* Whether the program has a file that the first one lacks, and that spells either name. */
static bool adds_spelling(const ReferenceSearch *search, File *main)
{
    Arena *arena = search->arena;
    FileList files = programs_reached(arena, search->cache->workspace, main, NULL);
    LIST_FOR(File *, file, files) {
        if (holds_file(search->found.programs.items[0], *file))
            continue;
        const char *text = workspace_text(arena, *file).bytes;
        if (spells(arena, text, search->name) || spells(arena, text, search->new_name))
            return true;
    }
    return false;
}

static void add_programs_holding(ReferenceSearch *search, File *file)
{
    if (search->extent == SEARCH_THIS_PROGRAM || !is_new(search->arena, &search->files, file->path))
        return;
    FileList mains = programs_holding(search->arena, search->cache->workspace, file);
    LIST_FOR(File *, main, mains) {
        if (!is_new(search->arena, &search->mains, (*main)->path))
            continue;
        if (!search->reads_all && !adds_spelling(search, *main))
            continue;
        const Analysis *analysis = cache_analysis(search->cache, *main);
        LIST_ADD(search->arena, search->found.programs, analysis);
    }
}

static bool is_callable(const Declaration *declaration)
{
    return declaration->kind == DECLARES_EVENT || declaration->kind == DECLARES_EFFECT;
}

/* Marks the event of an effect's class and name, and the other way round. */
static void mark_own_events(const ReferenceSearch *search, const Analysis *analysis,
                            bool *is_wanted)
{
    const Declaration *all = analysis->declarations.items;
    bool *is_owner = ARENA_ARRAY(search->arena, bool, analysis->declarations.count);
    for (int i = 0; i < analysis->declarations.count; i++)
        if (is_wanted[i] && is_callable(&all[i]))
            is_owner[all[i].owner] = true;
    for (int i = 0; i < analysis->declarations.count; i++)
        if (is_callable(&all[i]) && is_owner[all[i].owner])
            is_wanted[i] |= strcmp(all[i].name.text, search->name) == 0;
}

/* Adds the places of `declaration`, unless that is NONE, and of those that known places name. */
static void search_program(ReferenceSearch *search, const Analysis *analysis, int declaration)
{
    Arena *arena = search->arena;
    References *found = &search->found;
    bool *is_wanted = ARENA_ARRAY(arena, bool, analysis->declarations.count);
    if (declaration != NONE)
        is_wanted[declaration] = true;
    LIST_FOR(const Occurrence, occurrence, analysis->occurrences)
        if (occurrence->declaration != NONE && strcmp(occurrence->name.text, search->name) == 0)
            is_wanted[occurrence->declaration] |=
                references_hold(arena, found, analysis, occurrence);
    if (search->new_name != NULL)
        mark_own_events(search, analysis, is_wanted);

    LIST_FOR(const Occurrence, occurrence, analysis->occurrences) {
        if (occurrence->declaration == NONE || !is_wanted[occurrence->declaration])
            continue;
        Location location = analysis_locate(analysis, occurrence->name.position);
        found->is_also_built_in |= location.file == NULL;
        if (location.file == NULL || !is_new(arena, &found->places, place_key(arena, location)))
            continue;
        LIST_ADD(arena, found->list, (Mention){location, occurrence->declares});
        add_programs_holding(search, location.file);
    }
}

static int compare_references(const void *left, const void *right)
{
    return location_compare(&((const Mention *)left)->location,
                            &((const Mention *)right)->location);
}

/* Whether it is visible only within one routine, which is the same in every program. */
static bool is_local(const Analysis *analysis, const Declaration *declaration)
{
    return declaration->kind == DECLARES_LOCAL ||
           (declaration->kind == DECLARES_PARAMETER &&
            analysis->declarations.items[declaration->owner].kind > DECLARES_ASSERTION);
}

/* Whether anything else has either name. A program that lacks one of the two may then resolve a
 * shared file differently. */
static bool has_namesake(const Analysis *analysis, const Declaration *wanted, const char *new_name)
{
    LIST_FOR(const Declaration, other, analysis->declarations)
        if (other != wanted && (strcmp(other->name.text, wanted->name.text) == 0 ||
                                strcmp(other->name.text, new_name) == 0))
            return true;
    return false;
}

References references_find(Arena *arena, AnalysisCache *cache, const Analysis *analysis,
                           int declaration, SearchExtent extent, const char *new_name)
{
    const Declaration *wanted = &analysis->declarations.items[declaration];
    ReferenceSearch search = {arena,
                              cache,
                              wanted->name.text,
                              new_name,
                              .extent = is_local(analysis, wanted) ? SEARCH_THIS_PROGRAM : extent,
                              .reads_all =
                                  new_name != NULL && has_namesake(analysis, wanted, new_name)};
    References *found = &search.found;
    is_new(arena, &search.mains, analysis->main->path);
    LIST_ADD(arena, found->programs, analysis);
    for (int count = NONE; count != found->list.count;) {
        count = found->list.count;
        for (int i = 0; i < found->programs.count; i++)
            search_program(&search, found->programs.items[i], i == 0 ? declaration : NONE);
    }
    if (found->list.count > 1)
        qsort(found->list.items, (size_t)found->list.count, sizeof(Mention), compare_references);
    return *found;
}
