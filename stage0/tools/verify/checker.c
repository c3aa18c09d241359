#include "stage0/tools/verify/checker.h"

#include "stage0/engine/interpreter/evaluate.h"
#include "stage0/tools/verify/origin.h"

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
                                 .was_awaited = ARENA_ARRAY(arena, bool, count),
                                 .readers = ARENA_ARRAY(arena, IndexList, program->objects.count),
                                 .answers.arena = arena,
                                 .symbols.program = program};
    for (int i = 0; i < count; i++) {
        const Requirement *requirement = &requirements->list.items[i];
        RequirementKind kind = requirement->kind;
        if (requirement_has_expression(requirement)) {
            LIST_ADD(arena, checker->expressions, i);
            LIST_FOR(const int, object, requirement->objects)
                LIST_ADD(arena, checker->readers[*object], i);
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

typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNKNOWN } Truth;

/* Tries each set of answers to what the formula asks, until it comes out as `sought`. Returns that
 * if it does, and else the opposite. A formula that faults is false; `*has_faulted` tells. */
static Truth evaluate_for(PropertyChecker *checker, Formula code, bool sought, bool *has_faulted)
{
    Machine *machine = checker->machine;
    StoredFormula formula = storage_formula(&machine->storage, code);
    bool is_known = true;
    choices_clear(&checker->answers);
    for (int tried = 1;; tried++) {
        *has_faulted = !evaluate(machine, &formula);
        if (*has_faulted && fault_is_limit(machine->outcome.fault)) {
            note_limit(checker, fault_name(machine->outcome.fault));
            is_known = false;
        } else if ((!*has_faulted && formula.result->integer) == sought) {
            return (Truth)sought;
        }
        if (!choices_advance(&checker->answers))
            return is_known ? (Truth)!sought : TRUTH_UNKNOWN;
        if (tried == MAX_EVALUATIONS) {
            note_limit(checker, "limit on the answers to one requirement");
            return TRUTH_UNKNOWN;
        }
    }
}

static void check_always(PropertyChecker *checker, int index, const Requirement *requirement)
{
    bool has_faulted = false;
    if (evaluate_for(checker, requirement->formula, false, &has_faulted) != TRUTH_FALSE)
        return;
    Finding *finding = checker_find(checker, index);
    if (has_faulted) {
        const Outcome *outcome = &checker->machine->outcome;
        finding->position = outcome->position;
        finding->detail = arena_format(checker->arena, "the expression has the fault '%s'",
                                       fault_name(outcome->fault));
    }
}

static void check_reachable(PropertyChecker *checker, int index, const Requirement *requirement)
{
    bool has_faulted = false;
    if (evaluate_for(checker, requirement->formula, true, &has_faulted) != TRUTH_TRUE)
        return;
    if (checker->move->steps == 0)
        checker->true_at_start[index] = true;
    else
        checker_find(checker, index);
}

/* One state decides no liveness requirement. This marks the move, for lasso.h. */
static void mark_liveness(PropertyChecker *checker, int index, const Requirement *requirement)
{
    const Move *move = checker->move;
    bool has_faulted = false;
    bool awaits =
        requirement->kind == REQUIREMENT_EVENTUALLY
            ? move->steps == 0
            : evaluate_for(checker, requirement->premise, true, &has_faulted) == TRUTH_TRUE;
    checker->was_awaited[index] |= awaits;
    if (evaluate_for(checker, requirement->formula, false, &has_faulted) != TRUTH_FALSE) {
        marks_add(move->marks, requirement->goal_mark);
        marks_remove(move->marks, requirement->awaits_mark);
    } else if (awaits) {
        marks_add(move->marks, requirement->awaits_mark);
    }
}

void checker_see_state(PropertyChecker *checker, IndexList expressions)
{
    checker->is_evaluating = true;
    LIST_FOR(const int, index, expressions) {
        const Requirement *requirement = &checker->requirements->list.items[*index];
        if (checker->findings[*index].is_found)
            continue;
        if (requirement->kind == REQUIREMENT_ALWAYS)
            check_always(checker, *index, requirement);
        else if (requirement->kind == REQUIREMENT_REACHABLE)
            check_reachable(checker, *index, requirement);
        else
            mark_liveness(checker, *index, requirement);
    }
    checker->is_evaluating = false;
}

/* Protocols. */

static const char *describe_mismatch(PropertyChecker *checker, const Monitor *monitor,
                                     uint32_t state, Symbol symbol)
{
    Buffer text = {0}, expected = {0};
    const Program *program = checker->symbols.program;
    if (origin_is_users_interface(program, symbol.object, symbol.interface)) {
        buffer_add_byte(&text, '\'');
        symbol_print(&text, program, symbol, true);
        buffer_add_byte(&text, '\'');
    } else {
        buffer_add_text(&text, "an inner step, which counts as 'A'");
    }
    monitor_list_expected(monitor, state, &expected);
    const char *detail = arena_format(
        checker->arena, "the protocol goes on with %s, where the expression %s%s",
        buffer_text(&text), expected.length > 0 ? "wants " : "ends", buffer_text(&expected));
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

static const char *describe_drop(const PropertyChecker *checker, const Event *event)
{
    const Program *program = checker->symbols.program;
    const State *state = state_of(checker, event->object);
    const char *object = program->objects.items[event->object].name;
    const char *name = program_interface(program, event->object, event->interface)->name;
    if (program->notation != NULL ||
        !origin_is_users_interface(program, event->object, event->interface))
        return "an event is dropped here";
    if (origin_is_users_state(program, state))
        return arena_format(checker->arena, "object '%s' has no transition for '%s' in state '%s'",
                            object, name, state->name);
    return arena_format(checker->arena,
                        "object '%s' drops '%s' while it is here; 'defer %s' would keep it", object,
                        name, name);
}

void checker_see_drop(PropertyChecker *checker, const Event *event)
{
    LIST_FOR(const int, index, checker->awaiting_drop) {
        Finding *finding = checker_find(checker, *index);
        finding->position = state_of(checker, event->object)->position;
        finding->detail = describe_drop(checker, event);
    }
    checker->awaiting_drop.count = 0;
}

void checker_see_fault(PropertyChecker *checker)
{
    Fault fault = checker->machine->outcome.fault;
    if (fault_is_limit(fault) && checker->limit == NULL) {
        checker->at_limit = checker->machine->outcome;
        checker->at_limit.message = (Buffer){0};
    }
    if (fault_is_limit(fault))
        note_limit(checker, fault_name(fault));
    else
        checker_find(checker, REQUIREMENT_NO_FAULT);
    if (fault == FAULT_QUEUE_LIMIT)
        checker_find(checker, REQUIREMENT_SETTLES);
}

static const char *describe_waiting(const PropertyChecker *checker, int object)
{
    const Program *program = checker->symbols.program;
    const State *state = state_of(checker, object);
    const char *name = program->objects.items[object].name;
    if (program->notation != NULL)
        return "the program has not ended";
    return origin_is_users_state(program, state)
               ? arena_format(checker->arena, "'%s' waits in '%s'", name, state->name)
               : arena_format(checker->arena, "'%s' waits here", name);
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
                arena_format(checker->arena, "no input would be taken and no timer is set, but %s",
                             describe_waiting(checker, object));
        }
        checker->awaiting_deadlock.count = 0;
        return;
    }
}
