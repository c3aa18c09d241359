/* explain_search.c - what a search covered, and what it did not. */
#include <inttypes.h>

#include "stage0/tools/verify/describe.h"
#include "stage0/tools/verify/explain.h"

enum { MAX_LISTED_TRANSITIONS = 10, FEW_BITS = 8, FEW_EVENTS = 32 };

static void note_counts(const Search *search, Diagnostics *diagnostics)
{
    const SearchCounts *counts = &search->counts;
    diagnostics_note(diagnostics, NOWHERE,
                     "explored %" PRId64 " state%s and %" PRId64 " move%s, to a depth of %" PRId64,
                     counts->states, plural(counts->states), counts->moves, plural(counts->moves),
                     counts->depth);
}

static void note_assumptions(const Domains *domains, Diagnostics *diagnostics)
{
    LIST_FOR(const Domain, domain, domains->lists) {
        if (!domain->is_assumed || domain->values.items[0].type == TYPE_BOOLEAN)
            continue;
        Buffer values = {0};
        describe_values(&values, domain->values.items, domain->values.count);
        diagnostics_note(diagnostics, NOWHERE, "assumed 'values %s %s'", domain->name,
                         buffer_text(&values));
        buffer_free(&values);
    }
}

/* The likeliest reasons for too many states: a long queue, and the variable or timer that took the
 * most values. */

static int bits_of(const Part *part)
{
    int bits = 0;
    for (const Field *field = &part->field; field != NULL; field = field->higher)
        bits += field->bits;
    return bits;
}

static void note_widest(const Search *search, Diagnostics *diagnostics)
{
    const Program *program = search->requirements->plain->program;
    int most_bits = FEW_BITS, owner = NONE, widest = NONE;
    for (int object = 0; object < program->objects.count; object++) {
        const ObjectParts *own = &search->explorer.snapshot.objects[object];
        for (int i = 0; i < own->parts.count; i++) {
            if (bits_of(&own->parts.items[i]) > most_bits) {
                most_bits = bits_of(&own->parts.items[i]);
                owner = object;
                widest = i;
            }
        }
    }
    if (owner == NONE)
        return;
    const Object *object = &program->objects.items[owner];
    const Class *class = program_class(program, owner);
    if (widest < class->variables.count)
        diagnostics_note(
            diagnostics, class->variables.items[widest].position,
            "'%s.%s' has the widest range; if it grows without end, no search can finish",
            object->name, class->variables.items[widest].name);
    else
        diagnostics_note(diagnostics, object->position,
                         "the timer of '%s' has the widest range, and each unit of its delay is a "
                         "state; try a shorter one",
                         object->name);
}

static void note_causes(const Search *search, Diagnostics *diagnostics)
{
    if (search->longest_queue > FEW_EVENTS)
        diagnostics_note(diagnostics, NOWHERE,
                         "the queue grew to %d events; if they are sent faster than they are "
                         "taken, no search can finish",
                         search->longest_queue);
    note_widest(search, diagnostics);
}

static void note_cut(const Search *search, Diagnostics *diagnostics)
{
    const SearchOptions *options = &search->options;
    switch (search->cut) {
    case CUT_STATES:
        diagnostics_note(diagnostics, NOWHERE,
                         "the search stopped at the limit of %" PRId64
                         " state%s; try a larger --max-states, or shorter 'values' lists",
                         options->max_states, plural(options->max_states));
        note_causes(search, diagnostics);
        break;
    case CUT_MEMORY:
        diagnostics_note(diagnostics, NOWHERE,
                         "the search stopped at the memory limit (%zu MiB, or what the system "
                         "allows); try a larger --max-memory, or shorter 'values' lists",
                         options->max_bytes >> 20);
        note_causes(search, diagnostics);
        break;
    case CUT_MOVES:
        diagnostics_note(diagnostics, NOWHERE,
                         "the search stopped at a state with too many moves; try shorter 'values' "
                         "lists, or fewer arguments and asks in one step");
        break;
    case CUT_LIMIT:
        diagnostics_note(diagnostics, NOWHERE,
                         "a run reached the %s, and what it would do next is unknown",
                         search->explorer.checker.limit);
        break;
    case CUT_CLOCK:
        diagnostics_note(diagnostics, NOWHERE,
                         "a delay is so long that its deadline may overflow, and the search does "
                         "not keep the clock; try a shorter one");
        break;
    case CUT_INTERRUPTED:
        diagnostics_note(diagnostics, NOWHERE, "the search was interrupted");
        break;
    default:
        diagnostics_note(diagnostics, NOWHERE, "the search stopped once all verdicts were known");
    }
}

/* Transitions that no object took. */

typedef struct {
    const Search *search;
    Diagnostics *diagnostics;
    IndexList objects; /* of the class at hand */
    int untaken;
} Coverage;

static unsigned branches_taken(const Coverage *coverage, int state, const Transition *transition)
{
    const Explorer *explorer = &coverage->search->explorer;
    unsigned taken = 0;
    LIST_FOR(const int, object, coverage->objects) {
        int column = transition->event == EVENT_AFTER
                         ? explorer->machine.code.objects.items[*object].after
                         : transition->event;
        taken |= explorer->taken[explorer->snapshot.objects[*object].states[state] + column];
    }
    return taken;
}

static void note_untaken_in(Coverage *coverage, const Class *class, int index)
{
    static const char *const parts[] = {
        [0] = "the transition",
        [TAKEN_THEN] = "the [else] branch",
        [TAKEN_OTHERWISE] = "the guarded branch",
    };
    const State *state = &class->states.items[index];
    LIST_FOR(const Transition, transition, state->transitions) {
        unsigned taken = branches_taken(coverage, index, transition);
        unsigned all = transition->guard != NULL ? TAKEN_THEN | TAKEN_OTHERWISE : TAKEN_THEN;
        if (taken == all || ++coverage->untaken > MAX_LISTED_TRANSITIONS)
            continue;
        diagnostics_note(coverage->diagnostics, transition->position,
                         "never taken: %s for '%s' in state '%s' of class '%s'", parts[taken],
                         transition->event == EVENT_AFTER
                             ? "after"
                             : class->interfaces.items[transition->event].name,
                         state->name, class->name);
    }
}

static void note_untaken(const Search *search, Diagnostics *diagnostics)
{
    const Program *program = search->requirements->plain->program;
    IndexList *objects = ARENA_ARRAY(diagnostics->arena, IndexList, program->classes.count);
    for (int object = 0; object < program->objects.count; object++)
        LIST_ADD(diagnostics->arena, objects[program->objects.items[object].class], object);

    Coverage coverage = {.search = search, .diagnostics = diagnostics};
    for (int i = 0; i < program->classes.count; i++) {
        const Class *class = &program->classes.items[i];
        coverage.objects = objects[i];
        for (int state = 0; state < class->states.count && objects[i].count > 0; state++)
            note_untaken_in(&coverage, class, state);
    }
    if (coverage.untaken > MAX_LISTED_TRANSITIONS)
        diagnostics_note(diagnostics, NOWHERE, "never taken: %d more",
                         coverage.untaken - MAX_LISTED_TRANSITIONS);
}

void explain_search(const Search *search, Diagnostics *diagnostics)
{
    note_counts(search, diagnostics);
    note_assumptions(&search->requirements->domains, diagnostics);
    if (search->cut == CUT_NONE)
        note_untaken(search, diagnostics);
    else
        note_cut(search, diagnostics);
}
