/* debug.c - notes what the added variables stand for, so that tools can speak of the source. The
 * lowered class is the same with or without it. */
#include "stage0/front/steps/lowering.h"

static int index_of(const Lowering *lowering, const char *variable)
{
    const Flow *flow = lowering->flow;
    if (variable == NULL)
        return NONE;
    return (int)(flow_find_variable(flow, variable) - flow->class.variables.items);
}

static int scalar_index(const Lowering *lowering, const SyntaxExpression *variable)
{
    return index_of(lowering, variable == NULL ? NULL : variable->name);
}

static DebugVariable describe(const Lowering *lowering, Name name, Name type, int variable)
{
    return (DebugVariable){name.text, variable, table_find(&lowering->record_names, type.text),
                           NONE};
}

static void enter_scope(Lowering *lowering, DebugScope scope)
{
    lowering->flow->scope = lowering->debug->scopes.count;
    LIST_ADD(lowering->builder->arena, lowering->debug->scopes, scope);
}

void debug_open(Lowering *lowering, const SyntaxClass *class)
{
    Arena *arena = lowering->builder->arena;
    DebugInfo *debug = lowering->debug = ARENA_NEW(arena, DebugInfo);
    LIST_ADD(arena, debug->scopes, (DebugScope){.routine = NONE});
    for (int i = 0; i < class->variables.count; i++) {
        const SyntaxVariable *variable = &class->variables.items[i];
        LIST_ADD(arena, debug->variables, describe(lowering, variable->name, variable->type, i));
    }
}

void debug_open_routine(Lowering *lowering, const char *word, const char *name, Subroutine *code)
{
    Arena *arena = lowering->builder->arena;
    DebugInfo *debug = lowering->debug;
    DebugRoutine routine = {.return_number = NONE, .depth = NONE};
    if (word != NULL)
        routine.title = arena_format(arena, "%s %s", word, name);
    if (code != NULL)
        code->routine = debug->routines.count;
    enter_scope(lowering, (DebugScope){debug->routines.count, .is_in_passing = word == NULL});
    LIST_ADD(arena, debug->routines, routine);
}

void debug_pass_through(Lowering *lowering, const Subroutine *code)
{
    enter_scope(lowering, (DebugScope){code->routine, .is_in_passing = true});
}

void debug_move_array(Lowering *lowering)
{
    DebugScope scope = lowering->debug->scopes.items[lowering->flow->scope];
    scope.is_moving = true;
    enter_scope(lowering, scope);
}

void debug_add_local(Lowering *lowering, Name name, Name type, const SyntaxExpression *variable)
{
    int outer = lowering->flow->scope;
    enter_scope(lowering, (DebugScope){lowering->debug->scopes.items[outer].routine, outer,
                                       .local = describe(lowering, name, type,
                                                         scalar_index(lowering, variable))});
}

static void describe_subroutine(Lowering *lowering, const Subroutine *code)
{
    DebugRoutine *routine = &lowering->debug->routines.items[code->routine];
    routine->callers = code->callers;
    routine->return_number = scalar_index(lowering, code->return_number);
}

static void describe_record(Lowering *lowering, const SyntaxRecord *record,
                            const LoweredRecord *lowered)
{
    Arena *arena = lowering->builder->arena;
    DebugRecord described = {.name = record->name.text};
    for (int i = 0; i < record->fields.count; i++) {
        const SyntaxVariable *declared = &record->fields.items[i].declared;
        const LoweredField *field = &lowered->fields[i];
        DebugVariable variable =
            describe(lowering, declared->name, declared->type, index_of(lowering, field->array));
        variable.cells = index_of(lowering, field->cells);
        LIST_ADD(arena, described.fields, variable);
        if (declared->is_array)
            describe_subroutine(lowering, &field->store);
    }
    LIST_ADD(arena, lowering->debug->records, described);
}

static void describe_procedure(Lowering *lowering, const LoweredProcedure *procedure)
{
    DebugInfo *debug = lowering->debug;
    describe_subroutine(lowering, &procedure->code);
    debug->routines.items[procedure->code.routine].depth = scalar_index(lowering, procedure->depth);
    LIST_FOR(const SavedVariable, saved, procedure->frame)
        debug->saved_in[scalar_index(lowering, saved->variable)] =
            index_of(lowering, saved->slot->name);
}

static void describe_queue(Lowering *lowering, const DeferredEvent *event)
{
    Arena *arena = lowering->builder->arena;
    const KeptQueue *queue = &event->queue;
    DebugQueue described = {event->name.text, scalar_index(lowering, queue->next),
                            scalar_index(lowering, queue->limit),
                            .end = scalar_index(lowering, queue->end)};
    LIST_FOR(const char *const, column, queue->columns)
        LIST_ADD(arena, described.columns, index_of(lowering, *column));
    LIST_ADD(arena, lowering->debug->queues, described);
}

const DebugInfo *debug_finish(Lowering *lowering, const SyntaxClass *class)
{
    Arena *arena = lowering->builder->arena;
    const Steps *steps = lowering->steps;
    DebugInfo *debug = lowering->debug;
    if (!lowering->has_locals &&
        steps->procedures.count + steps->records.count + steps->deferred.count == 0)
        return NULL;
    debug->array_start = index_of(lowering, lowering->arrays.start);
    debug->array_length = index_of(lowering, lowering->arrays.length);
    debug->moving_handle = scalar_index(lowering, lowering->arrays.handle);
    debug->moving_start = scalar_index(lowering, lowering->arrays.old_start);
    debug->call_depth = scalar_index(lowering, lowering->depth);
    debug->call_stack = index_of(lowering, lowering->call_stack);
    debug->saved_in = ARENA_ARRAY(arena, int, class->variables.count);
    for (int i = 0; i < class->variables.count; i++)
        debug->saved_in[i] = NONE;
    for (int i = 0; i < steps->records.count; i++)
        describe_record(lowering, &steps->records.items[i], &lowering->records[i]);
    for (int i = 0; i < steps->procedures.count; i++)
        if (steps->procedures.items[i].is_used)
            describe_procedure(lowering, &lowering->procedures[i]);
    LIST_FOR(const DeferredEvent, event, lowering->deferral.events)
        describe_queue(lowering, event);
    LIST_FOR(const SyntaxState, state, class->states)
        LIST_ADD(arena, debug->state_scopes, state->scope);
    return debug;
}
