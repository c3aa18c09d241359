/* outline.c - the tree tells where a name is, but not where its declaration ends. The tokens do. */
#include "stage0/tools/lsp/names/outline.h"

#include <stdlib.h>

#include "stage0/tools/lsp/names/repair.h"
#include "stage0/tools/lsp/names/trial.h"

/* The words that end any declaration of each depth. */
#define ENDS_CLASS "class scheme links public private ."
#define ENDS_MEMBER ENDS_CLASS " events effects conditions assertions variables states steps defer"
#define ENDS_FIELD ENDS_MEMBER " end"

typedef struct {
    Repair repair;
    TokenList tokens;
} Outliner;

static size_t start_of(const Outliner *outliner, int token)
{
    return (size_t)(outliner->tokens.items[token].start - outliner->repair.bytes);
}

static size_t end_of(const Outliner *outliner, int token)
{
    return start_of(outliner, token) + outliner->tokens.items[token].length;
}

static bool is_keyword(const Outliner *outliner, int index, const char *words)
{
    const Token *token = &outliner->tokens.items[index];
    return (token->kind == TOKEN_KEYWORD || token->kind == TOKEN_SYMBOL) &&
           token_among(token, words);
}

static int compare_headings(const void *left, const void *right)
{
    size_t one = ((const Heading *)left)->name.start, other = ((const Heading *)right)->name.start;
    return (one > other) - (one < other);
}

static HeadingList find_headings(Arena *arena, const Repair *repair, const SyntaxProgram *tree)
{
    Text parsed = text_new(arena, repair->bytes, repair->length);
    DeclarationList declarations = declarations_collect(arena, tree);
    HeadingList headings = {0};
    LIST_FOR(const Declaration, declaration, declarations) {
        DeclarationKind kind = declaration->kind;
        int depth = kind == DECLARES_FIELD ? 2 : declaration->owner != NONE;
        if (kind != DECLARES_PARAMETER && kind != DECLARES_LOCAL && !declaration->is_implicit)
            LIST_ADD(arena, headings,
                     (Heading){declaration, depth,
                               .name = text_span(&parsed, declaration->name.position)});
    }
    if (headings.count > 1)
        qsort(headings.items, (size_t)headings.count, sizeof(Heading), compare_headings);
    return headings;
}

/* Where the next heading starts that is no part of this one. A final state lies within another. */
static size_t limit_of(HeadingList headings, const Heading *heading)
{
    if (heading->declaration->is_final)
        return heading->name.end;
    for (const Heading *next = heading + 1; next < headings.items + headings.count; next++)
        if (next->depth <= heading->depth && !next->declaration->is_final)
            return next->whole.start;
    return SIZE_MAX;
}

/* Where an error is left, a stray word or "." may seem to end a class before its members do. */
static void enclose_parts(HeadingList headings)
{
    Heading *latest[OUTLINE_DEPTHS] = {NULL};
    LIST_FOR(Heading, heading, headings) {
        latest[heading->depth] = heading;
        for (int depth = 0; depth < heading->depth; depth++)
            if (latest[depth] != NULL && latest[depth]->whole.end < heading->whole.end)
                latest[depth]->whole.end = heading->whole.end;
    }
}

HeadingList outline_of(Arena *arena, const char *path, const Text *text)
{
    static const char *const endings[OUTLINE_DEPTHS] = {ENDS_CLASS, ENDS_MEMBER, ENDS_FIELD};
    Outliner outliner = {.repair = repair_new(arena, path, *text)};
    const Repair *repair = &outliner.repair;
    repair_mend(&outliner.repair);
    const SyntaxProgram *tree =
        trial_parse_all(arena, path, repair->bytes, repair->length, &outliner.tokens);
    HeadingList headings = find_headings(arena, repair, tree);

    int *name_tokens = ARENA_ARRAY(arena, int, headings.count);
    for (int i = 0, token = 0; i < headings.count; i++) {
        Heading *heading = &headings.items[i];
        while (token + 1 < outliner.tokens.count &&
               start_of(&outliner, token) < heading->name.start)
            token++;
        name_tokens[i] = token;
        bool has_keyword =
            token > 0 && is_keyword(&outliner, token - 1, "class on procedure record");
        heading->name = (Span){start_of(&outliner, token), end_of(&outliner, token)};
        heading->whole.start = start_of(&outliner, token - has_keyword);
    }

    HeadingList written = {0};
    for (int i = 0; i < headings.count; i++) {
        Heading heading = headings.items[i];
        size_t limit = limit_of(headings, &headings.items[i]);
        int last = name_tokens[i];
        while (last + 1 < outliner.tokens.count && start_of(&outliner, last + 1) < limit &&
               !is_keyword(&outliner, last + 1, endings[heading.depth]))
            last++;
        heading.whole.end = end_of(&outliner, last);
        heading.whole = repair_to_original(repair, heading.whole);
        heading.name = repair_to_original(repair, heading.name);
        /* A name that the repair made up is shown only where other headings may lie under it. */
        DeclarationKind kind = heading.declaration->kind;
        if (heading.name.start < heading.name.end || kind == DECLARES_CLASS ||
            kind == DECLARES_RECORD)
            LIST_ADD(arena, written, heading);
    }
    enclose_parts(written);
    return written;
}
