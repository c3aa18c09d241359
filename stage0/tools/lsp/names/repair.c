/* repair.c - local repair in the manner of Burke and Fisher: at each error, try a few small
 * changes, and keep the one that lets the parser go furthest. */
#include "stage0/tools/lsp/names/repair.h"

#include "stage0/tools/lsp/names/trial.h"

enum {
    MAX_CLOSERS = 24, /* in a row */
    /* All trials together parse no more than this many bytes, and this many times the text. */
    SPARE_BYTES = 400 * 1000,
    SPARE_PASSES = 8,
    BYTES_PER_TRIAL = 1000, /* what one costs to start */
};

/* What to insert where the parser expects `terminal`. `_` stands in for any missing name. */
typedef struct {
    const char *terminal, *text;
} Filler;

/* These go on with the block or the state that is open. */
static const Filler separators[] = {
    {";", ";"}, {"then", "then _ end ;"}, {"do", "do _ end ;"}, {":=", ":= _ ;"},
    {",", ","}, {ANY_NAME, "_"},          {";", "; _"},         {"->", "-> _"},
};

/* These finish what is open. Where several would do, the first leaves the least to finish. */
static const char *const closers[] = {
    ")",      "]", "then", "do", "..", "to",  "end", ".",    "::=",     "->",   "<-",
    ANY_NAME, ":", ":=",   "=",  "in", "new", "(",   "else", "objects", "ciao", ANY_STRING};

Repair repair_new(Arena *arena, const char *path, Text original)
{
    return (Repair){arena, path, original, .bytes = original.bytes, .length = original.length};
}

void repair_insert(Repair *repair, size_t offset, const char *text)
{
    size_t added = strlen(text);
    repair->bytes = arena_format(repair->arena, "%.*s%s%s", (int)offset, repair->bytes, text,
                                 repair->bytes + offset);
    repair->length += added;
    repair->is_changed = true;
    LIST_ADD(repair->arena, repair->insertions, (Span){offset, offset + added});
}

void repair_delete(Repair *repair, Span span)
{
    char *bytes = arena_text(repair->arena, repair->bytes, repair->length);
    memset(bytes + span.start, ' ', span.end - span.start);
    repair->bytes = bytes;
    repair->is_changed = true;
}

static size_t before_insertion(Span insertion, size_t offset)
{
    if (offset >= insertion.end)
        return offset - (insertion.end - insertion.start);
    return offset < insertion.start ? offset : insertion.start;
}

Span repair_to_original(const Repair *repair, Span span)
{
    for (int i = repair->insertions.count - 1; i >= 0; i--) {
        span.start = before_insertion(repair->insertions.items[i], span.start);
        span.end = before_insertion(repair->insertions.items[i], span.end);
    }
    return span;
}

size_t repair_to_copy(const Repair *repair, size_t offset)
{
    LIST_FOR(const Span, insertion, repair->insertions)
        if (offset > insertion->start)
            offset += insertion->end - insertion->start;
    return offset;
}

/* The search. */

/* An insertion at the span's start, or if `text` is NULL the span's deletion. */
typedef struct {
    Span span;
    const char *text;
} Change;

typedef struct {
    Repair *repair;
    size_t spare_bytes;
    Trial latest; /* of the copy as it is */
    Change best;
    Trial best_trial;
    size_t best_reach; /* how far the parser then gets, as an offset in the copy as it is */
} RepairSearch;

static void apply(Repair *repair, Change change)
{
    if (change.text == NULL) {
        repair_delete(repair, change.span);
        return;
    }
    bool may_end_in_comment = change.span.start == repair->length;
    repair_insert(
        repair, change.span.start,
        arena_format(repair->arena, "%s%s ", may_end_in_comment ? "\n" : " ", change.text));
}

static Trial parse(RepairSearch *search, const Repair *repair, size_t limit)
{
    Trial trial = trial_parse(repair->path, repair->bytes, repair->length, limit);
    /* The scanner first runs over the whole text, about ten times as fast as the parser. */
    size_t cost = BYTES_PER_TRIAL + repair->length / 10 +
                  (trial.is_accepted ? repair->length : trial.refused.end);
    search->spare_bytes -= cost < search->spare_bytes ? cost : search->spare_bytes;
    return trial;
}

static bool goes_on(const RepairSearch *search)
{
    return search->spare_bytes > 0 && search->best_reach != SIZE_MAX;
}

/* Returns how far the parser gets with the change. */
static size_t try_change(RepairSearch *search, Change change, Trial *trial)
{
    const Repair *repair = search->repair;
    Arena scratch = {0};
    Repair changed = {&scratch, repair->path, .bytes = repair->bytes, .length = repair->length};
    apply(&changed, change);
    *trial = parse(search, &changed, changed.length);
    size_t reach =
        trial->is_accepted ? SIZE_MAX : repair_to_original(&changed, trial->refused).start;
    arena_free(&scratch);
    /* A stray "." would end the program if all were closed before it, and the rest be lost. */
    if (reach > search->best_reach && !trial_expects(trial, END_OF_TEXT)) {
        search->best = change;
        search->best_trial = *trial;
        search->best_reach = reach;
    }
    return reach;
}

static const char *first_closer(const Trial *trial)
{
    for (int i = 0; i < COUNT_OF(closers); i++) {
        if (!trial_expects(trial, closers[i]))
            continue;
        if (strcmp(closers[i], ANY_NAME) == 0)
            return "_";
        return strcmp(closers[i], ANY_STRING) == 0 ? "\"_\"" : closers[i];
    }
    return NULL;
}

/* Inserts `closer` before a token, and closes one construct after another until that token fits. */
static void try_closers(RepairSearch *search, Span token, const char *closer)
{
    Change change = {token, ""};
    for (int count = 0; closer != NULL && count < MAX_CLOSERS && goes_on(search); count++) {
        Trial trial;
        change.text = arena_format(search->repair->arena, "%s %s", change.text, closer);
        size_t reach = try_change(search, change, &trial);
        bool is_at_token = reach == token.start || (reach > token.start && reach < token.end);
        closer = is_at_token ? first_closer(&trial) : NULL;
        if (closer != NULL && trial_expects(&trial, ";") && goes_on(search)) {
            const char *parted = arena_format(search->repair->arena, "%s ;", change.text);
            try_change(search, (Change){change.span, parted}, &trial);
        }
    }
}

/* A line may seem to go on with an unfinished one before it, so that the error shows late: after a
 * `;` the word `procedure` passes for an action, and after a name `[else]` for an index. */
static void try_closing_earlier(RepairSearch *search)
{
    const char *bytes = search->repair->bytes;
    size_t refused = search->latest.refused.start, start = refused;
    while (start > 0 && bytes[start - 1] != '\n')
        start--;
    start += strspn(bytes + start, " \t");
    if (start >= refused || !goes_on(search))
        return;
    Trial before = parse(search, search->repair, start);
    try_closers(search, (Span){start, start + 1}, first_closer(&before));
}

/* Returns false if no change helps. */
static bool mend_first_error(RepairSearch *search)
{
    Span refused = search->latest.refused;
    Trial trial;
    search->best_reach = refused.start;
    for (int i = 0; i < COUNT_OF(separators) && goes_on(search); i++)
        if (trial_expects(&search->latest, separators[i].terminal))
            try_change(search, (Change){refused, separators[i].text}, &trial);
    try_closers(search, refused, first_closer(&search->latest));
    try_closing_earlier(search);
    if (goes_on(search) && refused.end > refused.start)
        try_change(search, (Change){refused, NULL}, &trial);
    if (search->best_reach == refused.start)
        return false;
    apply(search->repair, search->best);
    search->latest = search->best_trial;
    return true;
}

void repair_mend(Repair *repair)
{
    RepairSearch search = {repair, .spare_bytes = SPARE_BYTES + SPARE_PASSES * repair->length};
    search.latest = parse(&search, repair, repair->length);
    while (!search.latest.is_accepted && mend_first_error(&search))
        continue;
}
