/* The probes are tried from left to right. When one fails, an earlier run (a `seq` parameter) takes
 * one more item, and matching goes on from there. */
#include "stage0/languages/mpl/rules/pattern.h"

/* The items of a list that are still to match. */
typedef struct {
    const Element *list; /* NULL around the subject itself */
    int next, end;
} ItemRange;

static Element *item_at(const RulePattern *pattern, ItemRange cursor, int offset)
{
    return cursor.list == NULL ? pattern->subject : element_item(cursor.list, cursor.next + offset);
}

typedef struct Probe {
    OutlinePart part;
    int owner;    /* the OPEN of the list that it stands in, or NONE */
    int original; /* of a parameter that occurred before: that probe; else NONE */
    int reserved; /* of a run: how many single items follow in its list; of an OPEN: in all */
    bool has_run; /* whether there is a run among the same items */
    int retry;    /* the run that must grow if this probe fails, or NONE */

    /* During a match. */
    ItemRange at; /* where it starts */
    int length;   /* how many items it took */
} Probe;

typedef struct {
    int singles;
    bool has_run;
} Tally;

/* From right to left, counts for each probe what follows it in its list. */
static void count_reserved(Arena *arena, RulePattern *pattern)
{
    LIST(Tally) open = {0};
    Tally tally = {0};
    for (int i = pattern->count - 1; i >= 0; i--) {
        Probe *probe = &pattern->probes[i];
        probe->reserved = tally.singles;
        probe->has_run = tally.has_run;
        if (probe->part.kind == PART_CLOSE) {
            LIST_ADD(arena, open, tally);
            tally = (Tally){0};
            continue;
        }
        if (probe->part.kind == PART_OPEN && open.count > 0)
            tally = STACK_POP(open);
        tally.singles += probe->part.kind != PART_RUN;
        tally.has_run |= probe->part.kind == PART_RUN;
    }
}

/* A failure goes back to the latest run that has a choice of lengths. Unless a parameter repeats,
 * what one part matched cannot help another: so a list that has matched is never reopened, and a
 * run that has tried every length fails its whole list. That keeps the time polynomial. */
static void link_retries(RulePattern *pattern, bool has_repeats)
{
    int latest = NONE;
    for (int i = 0; i < pattern->count; i++) {
        Probe *probe = &pattern->probes[i];
        probe->retry = latest;
        if (probe->part.kind == PART_CLOSE && !has_repeats)
            latest = pattern->probes[probe->part.number].retry;
        if (probe->part.kind != PART_RUN || !probe->has_run || probe->original != NONE)
            continue;
        bool follows_sibling = latest != NONE && pattern->probes[latest].owner == probe->owner;
        if (follows_sibling && !has_repeats)
            probe->retry = pattern->probes[latest].retry;
        latest = i;
    }
}

RulePattern pattern_new(Arena *arena, Element *element, const Parameters *parameters)
{
    Outline outline = outline_new(arena, element, parameters);
    RulePattern pattern = {.probes = ARENA_ARRAY(arena, Probe, outline.count),
                           .count = outline.count,
                           .first_probes = ARENA_ARRAY(arena, int, parameters->names.count),
                           .parameter_count = parameters->names.count};
    for (int i = 0; i < pattern.parameter_count; i++)
        pattern.first_probes[i] = NONE;
    bool has_repeats = false;
    for (int i = 0, owner = NONE; i < outline.count; i++) {
        OutlinePart part = outline.items[i];
        pattern.probes[i] = (Probe){.part = part, .owner = owner, .original = NONE};
        if (part.kind == PART_OPEN) {
            owner = i;
        } else if (part.kind == PART_CLOSE) {
            owner = pattern.probes[part.number].owner;
        } else if (part.kind != PART_CONSTANT && pattern.first_probes[part.number] == NONE) {
            pattern.first_probes[part.number] = i;
        } else if (part.kind != PART_CONSTANT) {
            pattern.probes[i].original = pattern.first_probes[part.number];
            has_repeats = true;
        }
    }
    count_reserved(arena, &pattern);
    link_retries(&pattern, has_repeats);
    return pattern;
}

int pattern_find_missing(const RulePattern *pattern)
{
    for (int i = 0; i < pattern->parameter_count; i++)
        if (pattern->first_probes[i] == NONE)
            return i;
    return NONE;
}

/* The most items that a run can take. */
static int room_for(const Probe *run)
{
    return run->at.end - run->at.next - run->reserved;
}

static bool take_run(const RulePattern *pattern, Probe *run, ItemRange *cursor)
{
    if (run->original == NONE) {
        run->length = run->has_run ? 0 : room_for(run);
    } else {
        const Probe *original = &pattern->probes[run->original];
        run->length = original->length;
        if (run->length > room_for(run))
            return false;
        for (int i = 0; i < run->length; i++)
            if (item_at(pattern, *cursor, i) != item_at(pattern, original->at, i))
                return false;
    }
    cursor->next += run->length;
    return true;
}

static bool enter_list(const RulePattern *pattern, const Probe *open, ItemRange *cursor)
{
    const Element *list = item_at(pattern, *cursor, 0);
    *cursor = (ItemRange){list, 0, list->count};
    return list->kind == open->part.element->kind &&
           (open->has_run ? list->count >= open->reserved : list->count == open->reserved);
}

/* A probe for one item always finds one: entering a list and taking a run leave enough. */
static bool try_probe(const RulePattern *pattern, Probe *probe, ItemRange *cursor)
{
    probe->at = *cursor;
    if (probe->original != NONE && pattern->probes[probe->original].part.kind != probe->part.kind)
        return false; /* only one of the two follows a `.::` */
    switch (probe->part.kind) {
    case PART_CONSTANT:
        cursor->next++;
        return item_at(pattern, probe->at, 0) == probe->part.element;
    case PART_ONE:
        cursor->next++;
        return probe->original == NONE ||
               item_at(pattern, probe->at, 0) ==
                   item_at(pattern, pattern->probes[probe->original].at, 0);
    case PART_RUN:
        return take_run(pattern, probe, cursor);
    case PART_OPEN:
        return enter_list(pattern, probe, cursor);
    default:
        *cursor = pattern->probes[probe->part.number].at;
        cursor->next++;
        return probe->at.next == probe->at.end;
    }
}

/* Lengthens the run at `index`, or else one before it. Returns which, or NONE. */
static int grow_run(RulePattern *pattern, int index, ItemRange *cursor)
{
    for (; index != NONE; index = pattern->probes[index].retry) {
        Probe *run = &pattern->probes[index];
        if (run->length < room_for(run)) {
            run->length++;
            *cursor = (ItemRange){run->at.list, run->at.next + run->length, run->at.end};
            break;
        }
    }
    return index;
}

bool pattern_match(RulePattern *pattern, Element *subject, const Host *host)
{
    enum { RETRIES_PER_POLL = 1 << 20 };
    pattern->subject = subject;
    ItemRange cursor = {NULL, 0, 1};
    uint32_t retries = 0;
    for (int i = 0; i < pattern->count; i++) {
        if (try_probe(pattern, &pattern->probes[i], &cursor))
            continue;
        i = grow_run(pattern, pattern->probes[i].retry, &cursor);
        if (i == NONE || (++retries % RETRIES_PER_POLL == 0 && !host->proceed(host->context)))
            return false;
    }
    return true;
}

void pattern_bind(const RulePattern *pattern, HashCons *elements, Element **bindings)
{
    for (int i = 0; i < pattern->parameter_count; i++) {
        const Probe *probe = &pattern->probes[pattern->first_probes[i]];
        ItemRange at = probe->at;
        if (probe->part.kind == PART_ONE) {
            bindings[i] = item_at(pattern, at, 0);
            continue;
        }
        ElementKind kind = probe->part.is_tail ? (ElementKind)at.list->kind : ELEMENT_SQUARE;
        bindings[i] = hash_cons_slice(elements, kind, at.list, at.next, at.next + probe->length);
    }
}
