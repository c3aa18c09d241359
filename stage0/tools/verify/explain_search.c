/* explain_search.c - what a search covered, and what it did not. */
#include <inttypes.h>

#include "stage0/tools/verify/coverage.h"
#include "stage0/tools/verify/describe.h"
#include "stage0/tools/verify/explain.h"
#include "stage0/tools/verify/origin.h"

enum { FEW_BITS = 8, FEW_EVENTS = 32 };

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

static int bits_of(const StatePart *part)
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
    const Variable *variable =
        widest < class->variables.count ? &class->variables.items[widest] : NULL;
    if (program->cycle > 0)
        diagnostics_note(diagnostics, NOWHERE,
                         "a search of a %s program finishes only if it needs no clock and its "
                         "root takes no calls from outside",
                         program->notation);
    else if (variable != NULL && !origin_is_users_variable(program, variable))
        diagnostics_note(diagnostics, variable->position,
                         "the data that %s keeps has the widest range; if it grows without end, "
                         "as in endless recursion, no search can finish",
                         variable->position.file == NONE ? "the program" : "this");
    else if (variable != NULL)
        diagnostics_note(
            diagnostics, variable->position,
            "'%s.%s' has the widest range; if it grows without end, no search can finish",
            object->name, variable_shown_name(variable));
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

/* In another notation, the limit is named as a run of the program would name it. */
static void note_limit(const Search *search, Diagnostics *diagnostics)
{
    const PropertyChecker *checker = &search->explorer.checker;
    const Program *program = search->requirements->plain->program;
    Diagnostics explained = {.arena = diagnostics->arena};
    if (program->notation != NULL)
        outcome_explain(&checker->at_limit, program, &explained);
    if (explained.messages.count > 0)
        diagnostics_note(diagnostics, checker->at_limit.position,
                         "a run ended at a limit, and what it would do next is unknown: %s",
                         explained.messages.items[0].message);
    else
        diagnostics_note(diagnostics, NOWHERE,
                         "a run reached the %s, and what it would do next is unknown",
                         checker->limit);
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
        note_limit(search, diagnostics);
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

static void warn_of_vacuity(const Search *search, Diagnostics *diagnostics)
{
    for (int i = 0; i < search->requirements->list.count; i++) {
        const Requirement *requirement = &search->requirements->list.items[i];
        if (requirement->kind == REQUIREMENT_WHENEVER && !search->explorer.checker.was_awaited[i])
            diagnostics_warning(diagnostics, requirement->position,
                                "'%s' holds only because its first expression is never true",
                                requirement->name);
    }
}

void explain_search(const Search *search, Diagnostics *diagnostics)
{
    note_counts(search, diagnostics);
    note_assumptions(&search->requirements->domains, diagnostics);
    if (search->cut != CUT_NONE) {
        note_cut(search, diagnostics);
        return;
    }
    warn_of_vacuity(search, diagnostics);
    coverage_note(&search->explorer, diagnostics);
}
