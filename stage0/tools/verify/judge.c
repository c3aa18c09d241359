#include "stage0/tools/verify/judge.h"

#include "stage0/engine/interpreter/evaluate.h"

/* How many sets of answers an expression that asks is tried with, in one state. */
enum { MAX_EVALUATIONS = 64 * 1024 };

void judge_init(Judge *judge, Arena *arena, Budget *budget, const Requirements *requirements,
                Machine *machine, const Move *move)
{
    int count = requirements->list.count;
    const Program *program = requirements->plain->program;
    *judge = (Judge){.arena = arena,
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
            LIST_ADD(arena, judge->expressions, i);
        } else if (kind == REQUIREMENT_PROTOCOL || kind == REQUIREMENT_ORDER) {
            Watch watch = {.requirement = i};
            monitor_init(&watch.monitor, arena, budget, program, &requirement->pattern);
            LIST_ADD(arena, judge->watches, watch);
        } else if (kind == REQUIREMENT_HANDLED) {
            LIST_ADD(arena, judge->awaiting_drop, i);
        } else if (kind == REQUIREMENT_LIVE) {
            LIST_ADD(arena, judge->awaiting_deadlock, i);
        }
    }
}

void judge_free(Judge *judge)
{
    LIST_FOR(Watch, watch, judge->watches)
        monitor_free(&watch->monitor);
}

Finding *judge_find(Judge *judge, int requirement)
{
    Finding *finding = &judge->findings[requirement];
    if (finding->is_found)
        return NULL;
    const Move *move = judge->move;
    *finding = (Finding){.is_found = true,
                         .node = move->origin.node,
                         .opening = move->opening,
                         .steps = move->steps,
                         .may_be_longer = judge->is_out_of_order,
                         .position = NOWHERE};
    choices_copy(&move->choices, judge->arena, &finding->picks);
    judge->open--;
    return finding;
}

static void note_limit(Judge *judge, const char *limit)
{
    if (judge->limit == NULL)
        judge->limit = limit;
}

/* Expressions. */

/* Evaluates with one set of answers. One that faults is not true. */
static void judge_evaluation(Judge *judge, int index)
{
    Machine *machine = judge->machine;
    const Requirement *requirement = &judge->requirements->list.items[index];
    StoredFormula formula = storage_formula(&machine->storage, requirement->formula);
    bool has_value = evaluate(machine, &formula);
    bool is_true = has_value && formula.result->integer;
    if (!has_value && fault_is_limit(machine->outcome.fault)) {
        note_limit(judge, fault_name(machine->outcome.fault));
    } else if (requirement->kind == REQUIREMENT_REACHABLE) {
        if (is_true && judge->move->steps == 0)
            judge->true_at_start[index] = true;
        else if (is_true)
            judge_find(judge, index);
    } else if (!is_true) {
        Finding *finding = judge_find(judge, index);
        if (!has_value) {
            finding->position = machine->outcome.position;
            finding->detail = arena_format(judge->arena, "the expression has the fault '%s'",
                                           fault_name(machine->outcome.fault));
        }
    }
}

void judge_state(Judge *judge)
{
    judge->is_evaluating = true;
    LIST_FOR(const int, index, judge->expressions) {
        choices_clear(&judge->answers);
        for (int tried = 1; !judge->findings[*index].is_found; tried++) {
            judge_evaluation(judge, *index);
            if (!choices_advance(&judge->answers))
                break;
            if (tried == MAX_EVALUATIONS) {
                note_limit(judge, "limit on the answers to one requirement");
                break;
            }
        }
    }
    judge->is_evaluating = false;
}

/* Protocols. */

static const char *describe_misfit(Judge *judge, const Monitor *monitor, uint32_t state,
                                   Symbol symbol)
{
    Buffer text = {0}, expected = {0};
    buffer_add_text(&text, "the protocol goes on with '");
    symbol_print(&text, judge->symbols.program, symbol, true);
    monitor_list_expected(monitor, state, &expected);
    const char *detail =
        arena_format(judge->arena, "%s', where the expression %s%s", buffer_text(&text),
                     expected.length > 0 ? "wants " : "ends", buffer_text(&expected));
    buffer_free(&text);
    buffer_free(&expected);
    return detail;
}

void judge_record(Judge *judge, const Record *record)
{
    Symbol symbol;
    if (!symbol_read(&judge->symbols, record, &symbol))
        return;
    for (int i = 0; i < judge->watches.count; i++) {
        Watch *watch = &judge->watches.items[i];
        uint32_t *state = &judge->marks[i];
        if (judge->findings[watch->requirement].is_found)
            *state = 0; /* it need no longer tell states apart */
        else if (!monitor_step(&watch->monitor, state, symbol))
            judge_find(judge, watch->requirement)->detail =
                describe_misfit(judge, &watch->monitor, *state, symbol);
    }
}

/* Drops, faults and deadlocks. */

static const State *state_of(const Judge *judge, int object)
{
    const Class *class = program_class(judge->symbols.program, object);
    return &class->states.items[machine_state(judge->machine, object)];
}

void judge_drop(Judge *judge, const Event *event)
{
    const Program *program = judge->symbols.program;
    LIST_FOR(const int, index, judge->awaiting_drop) {
        const State *state = state_of(judge, event->object);
        Finding *finding = judge_find(judge, *index);
        finding->position = state->position;
        finding->detail = arena_format(
            judge->arena, "object '%s' has no transition for '%s' in state '%s'",
            program->objects.items[event->object].name,
            program_interface(program, event->object, event->interface)->name, state->name);
    }
    judge->awaiting_drop.count = 0;
}

void judge_fault(Judge *judge)
{
    Fault fault = judge->machine->outcome.fault;
    if (fault_is_limit(fault))
        note_limit(judge, fault_name(fault));
    else
        judge_find(judge, REQUIREMENT_NO_FAULT);
    if (fault == FAULT_QUEUE_LIMIT)
        judge_find(judge, REQUIREMENT_SETTLES);
}

void judge_standstill(Judge *judge)
{
    const Program *program = judge->symbols.program;
    for (int object = 0; object < program->objects.count; object++) {
        const State *state = state_of(judge, object);
        if (state->transitions.count == 0)
            continue;
        LIST_FOR(const int, index, judge->awaiting_deadlock) {
            Finding *finding = judge_find(judge, *index);
            finding->position = state->position;
            finding->detail = arena_format(
                judge->arena, "no input would be taken and no timer is set, but '%s' waits in '%s'",
                program->objects.items[object].name, state->name);
        }
        judge->awaiting_deadlock.count = 0;
        return;
    }
}
