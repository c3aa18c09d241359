#include "stage0/tools/verify/checker.h"

#include "stage0/engine/interpreter/evaluate.h"

/* How many sets of answers an expression that asks is tried with, in one state. */
enum { MAX_EVALUATIONS = 64 * 1024 };

void checker_init(PropertyChecker *checker, Arena *arena, Budget *budget,
                  const Requirements *requirements, Machine *machine, const Move *move)
{
    int count = requirements->list.count;
    const Program *program = requirements->plain->program;
    *checker = (PropertyChecker){.arena = arena,
                                 .requirements = requirements,
                                 .machine = machine,
                                 .move = move,
                                 .findings = ARENA_ARRAY(arena, Finding, count),
                                 .open = count,
                                 .true_at_start = ARENA_ARRAY(arena, bool, count),
                                 .answers.arena = arena,
                                 .symbols.program = program};
    for (int i = 0; i < count; i++) {
        const Requirement *requirement = &requirements->list.items[i];
        RequirementKind kind = requirement->kind;
        if (kind == REQUIREMENT_ALWAYS || kind == REQUIREMENT_REACHABLE) {
            LIST_ADD(arena, checker->expressions, i);
        } else if (kind == REQUIREMENT_PROTOCOL || kind == REQUIREMENT_ORDER) {
            PatternCheck check = {.requirement = i};
            monitor_init(&check.monitor, arena, budget, program, &requirement->pattern);
            LIST_ADD(arena, checker->patterns, check);
        } else if (kind == REQUIREMENT_HANDLED) {
            LIST_ADD(arena, checker->awaiting_drop, i);
        } else if (kind == REQUIREMENT_LIVE) {
            LIST_ADD(arena, checker->awaiting_deadlock, i);
        }
    }
}

void checker_free(PropertyChecker *checker)
{
    LIST_FOR(PatternCheck, check, checker->patterns)
        monitor_free(&check->monitor);
}

Finding *checker_find(PropertyChecker *checker, int requirement)
{
    Finding *finding = &checker->findings[requirement];
    if (finding->is_found)
        return NULL;
    const Move *move = checker->move;
    *finding = (Finding){.is_found = true,
                         .node = move->origin.node,
                         .opening = move->opening,
                         .steps = move->steps,
                         .may_be_longer = checker->is_out_of_order,
                         .position = NOWHERE};
    choices_copy(&move->choices, checker->arena, &finding->picks);
    checker->open--;
    return finding;
}

static void note_limit(PropertyChecker *checker, const char *limit)
{
    if (checker->limit == NULL)
        checker->limit = limit;
}

/* Expressions. */

/* Evaluates with one set of answers. One that faults is not true. */
static void check_evaluation(PropertyChecker *checker, int index)
{
    Machine *machine = checker->machine;
    const Requirement *requirement = &checker->requirements->list.items[index];
    StoredFormula formula = storage_formula(&machine->storage, requirement->formula);
    bool has_value = evaluate(machine, &formula);
    bool is_true = has_value && formula.result->integer;
    if (!has_value && fault_is_limit(machine->outcome.fault)) {
        note_limit(checker, fault_name(machine->outcome.fault));
    } else if (requirement->kind == REQUIREMENT_REACHABLE) {
        if (is_true && checker->move->steps == 0)
            checker->true_at_start[index] = true;
        else if (is_true)
            checker_find(checker, index);
    } else if (!is_true) {
        Finding *finding = checker_find(checker, index);
        if (!has_value) {
            finding->position = machine->outcome.position;
            finding->detail = arena_format(checker->arena, "the expression has the fault '%s'",
                                           fault_name(machine->outcome.fault));
        }
    }
}

void checker_see_state(PropertyChecker *checker)
{
    checker->is_evaluating = true;
    LIST_FOR(const int, index, checker->expressions) {
        choices_clear(&checker->answers);
        for (int tried = 1; !checker->findings[*index].is_found; tried++) {
            check_evaluation(checker, *index);
            if (!choices_advance(&checker->answers))
                break;
            if (tried == MAX_EVALUATIONS) {
                note_limit(checker, "limit on the answers to one requirement");
                break;
            }
        }
    }
    checker->is_evaluating = false;
}

/* Protocols. */

static const char *describe_mismatch(PropertyChecker *checker, const Monitor *monitor,
                                     uint32_t state, Symbol symbol)
{
    Buffer text = {0}, expected = {0};
    buffer_add_text(&text, "the protocol goes on with '");
    symbol_print(&text, checker->symbols.program, symbol, true);
    monitor_list_expected(monitor, state, &expected);
    const char *detail =
        arena_format(checker->arena, "%s', where the expression %s%s", buffer_text(&text),
                     expected.length > 0 ? "wants " : "ends", buffer_text(&expected));
    buffer_free(&text);
    buffer_free(&expected);
    return detail;
}

void checker_see_record(PropertyChecker *checker, const Record *record)
{
    Symbol symbol;
    if (!symbol_read(&checker->symbols, record, &symbol))
        return;
    for (int i = 0; i < checker->patterns.count; i++) {
        PatternCheck *check = &checker->patterns.items[i];
        uint32_t *state = &checker->monitor_states[i];
        if (checker->findings[check->requirement].is_found)
            *state = 0; /* it need no longer tell states apart */
        else if (!monitor_step(&check->monitor, state, symbol))
            checker_find(checker, check->requirement)->detail =
                describe_mismatch(checker, &check->monitor, *state, symbol);
    }
}

/* Drops, faults and deadlocks. */

static const State *state_of(const PropertyChecker *checker, int object)
{
    const Class *class = program_class(checker->symbols.program, object);
    return &class->states.items[machine_state(checker->machine, object)];
}

void checker_see_drop(PropertyChecker *checker, const Event *event)
{
    const Program *program = checker->symbols.program;
    LIST_FOR(const int, index, checker->awaiting_drop) {
        const State *state = state_of(checker, event->object);
        Finding *finding = checker_find(checker, *index);
        finding->position = state->position;
        finding->detail = arena_format(
            checker->arena, "object '%s' has no transition for '%s' in state '%s'",
            program->objects.items[event->object].name,
            program_interface(program, event->object, event->interface)->name, state->name);
    }
    checker->awaiting_drop.count = 0;
}

void checker_see_fault(PropertyChecker *checker)
{
    Fault fault = checker->machine->outcome.fault;
    if (fault_is_limit(fault))
        note_limit(checker, fault_name(fault));
    else
        checker_find(checker, REQUIREMENT_NO_FAULT);
    if (fault == FAULT_QUEUE_LIMIT)
        checker_find(checker, REQUIREMENT_SETTLES);
}

void checker_see_deadlock(PropertyChecker *checker)
{
    const Program *program = checker->symbols.program;
    for (int object = 0; object < program->objects.count; object++) {
        const State *state = state_of(checker, object);
        if (state->transitions.count == 0)
            continue;
        LIST_FOR(const int, index, checker->awaiting_deadlock) {
            Finding *finding = checker_find(checker, *index);
            finding->position = state->position;
            finding->detail =
                arena_format(checker->arena,
                             "no input would be taken and no timer is set, but '%s' waits in '%s'",
                             program->objects.items[object].name, state->name);
        }
        checker->awaiting_deadlock.count = 0;
        return;
    }
}
