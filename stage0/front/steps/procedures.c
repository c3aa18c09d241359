/* procedures.c - a procedure's parameters and locals are plain variables of the class. That is
 * enough unless it can reach itself; then it saves them all as it starts, and restores them as it
 * ends. A call leaves the number of its return point, and the return chooses by that number. */
#include "stage0/front/steps/lowering.h"

enum {
    MAX_CALL_DEPTH = 1000000,
    /* Each call and each `return` leads to the same code, so copies of it add up. */
    PROCEDURE_COPY_LIMIT = 16,
};

static SyntaxExpression *return_number(Lowering *lowering, const Subroutine *subroutine)
{
    if (subroutine->return_number != NULL)
        return lowering_use(lowering, subroutine->return_number);
    return build_element(lowering->builder, lowering->call_stack,
                         lowering_use(lowering, lowering->depth));
}

void subroutine_call(Lowering *lowering, Subroutine *subroutine)
{
    Flow *flow = lowering->flow;
    Label back = flow_label(flow);
    int number = flow_add_point(flow, &subroutine->return_points, back);
    flow_assign(flow, return_number(lowering, subroutine),
                build_integer(lowering->builder, number));
    LIST_ADD(lowering->builder->arena, subroutine->callers, flow->scope);
    flow_jump(flow, subroutine->entry);
    flow_place(flow, back);
}

void subroutine_return(Lowering *lowering, Subroutine *subroutine)
{
    debug_pass_through(lowering, subroutine);
    flow_return_to_point(lowering->flow, &subroutine->return_points,
                         return_number(lowering, subroutine));
}

static void declare_procedure(Lowering *lowering, const SyntaxRoutine *procedure,
                              LoweredProcedure *into)
{
    Builder *builder = lowering->builder;
    const char *name = procedure->name.text;
    builder->position = procedure->name.position;
    lowering->procedure = procedure;
    into->code.entry = flow_label(lowering->flow);
    LIST_FOR(const SyntaxParameter, parameter, procedure->parameters)
        lowering_add_local(lowering, &into->activation, parameter->name, parameter->type);
    if (procedure->result.text != NULL)
        into->activation.result = lowering_scalar(
            lowering, name, "result", lowering_type(lowering, procedure->result.text), name);
    if (!procedure->is_recursive) {
        into->arguments = into->activation.locals;
        into->code.return_number = lowering_scalar(lowering, name, "return", TYPE_INTEGER, "");
        return;
    }

    /* Its parameters may still belong to an earlier call, so the arguments wait beside them. */
    LIST_FOR(const SyntaxParameter, parameter, procedure->parameters) {
        const char *hint = arena_format(builder->arena, "%s_argument", parameter->name.text);
        SyntaxExpression *argument = lowering_scalar(
            lowering, name, hint, lowering_type(lowering, parameter->type.text), "");
        LIST_ADD(builder->arena, into->arguments, argument);
    }
    if (lowering->depth == NULL) {
        lowering->depth = lowering_scalar(lowering, "call", "depth", TYPE_INTEGER, "");
        lowering->call_stack = lowering_array(lowering, "call", "stack", TYPE_INTEGER, "");
    }
}

void procedures_declare(Lowering *lowering)
{
    const Steps *steps = lowering->steps;
    lowering->procedures =
        ARENA_ARRAY(lowering->builder->arena, LoweredProcedure, steps->procedures.count);
    for (int i = 0; i < steps->procedures.count; i++)
        if (steps->procedures.items[i].is_used)
            declare_procedure(lowering, &steps->procedures.items[i], &lowering->procedures[i]);
    lowering->procedure = NULL;
}

SyntaxExpression *procedures_call(Lowering *lowering, int procedure, SyntaxExpressionList arguments)
{
    LoweredProcedure *callee = &lowering->procedures[procedure];
    const SyntaxParameterList *parameters =
        &lowering->steps->procedures.items[procedure].parameters;
    Type *places = ARENA_ARRAY(lowering->builder->arena, Type, arguments.count);
    for (int i = 0; i < arguments.count; i++)
        places[i] = lowering_type(lowering, parameters->items[i].type.text);
    SyntaxExpressionList values = lower_arguments(lowering, arguments, places);
    for (int i = 0; i < values.count; i++)
        flow_assign(lowering->flow, callee->arguments.items[i], values.items[i]);
    subroutine_call(lowering, &callee->code);
    const SyntaxExpression *result = callee->activation.result;
    return result == NULL ? NULL : lowering_use(lowering, result);
}

/* Goes on at `within` unless the calls are nested too deeply. */
static void check_depth(Lowering *lowering, Label within)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *depth = lowering_use(lowering, lowering->depth);
    flow_pattern(flow, "Enter", "recursive call");
    flow_test(flow,
              build_binary(builder, depth, OPERATOR_LESS, build_integer(builder, MAX_CALL_DEPTH)),
              within, NULL);
    if (!flow_has_action(flow, "fail")) {
        const char *message = arena_format(
            builder->arena, LIMIT_PREFIX "recursion is more than %d calls deep", MAX_CALL_DEPTH);
        flow_fail(flow, build_string(builder, message));
        return;
    }
    /* The class's own `fail` hides the built-in, so the stack runs into the limit of an array. */
    SyntaxExpression *beyond = build_integer(builder, MAX_ARRAY_ELEMENTS);
    flow_assign(flow, build_element(builder, lowering->call_stack, beyond), depth);
    flow_jump(flow, within);
}

static void add_to_frame(Lowering *lowering, LoweredProcedure *procedure, const char *name)
{
    Builder *builder = lowering->builder;
    Type type = flow_type_named(flow_find_variable(lowering->flow, name)->type.text);
    const char *stack = lowering_array(lowering, name, "saved", type, "");
    LIST_ADD(builder->arena, procedure->frame,
             (SavedVariable){build_name(builder, name),
                             build_element(builder, stack, procedure->depth)});
}

/* The body comes first, since only then are all its variables known. */
static void lower_recursive(Lowering *lowering, const SyntaxRoutine *procedure,
                            LoweredProcedure *lowered)
{
    Flow *flow = lowering->flow;
    Label prologue = flow_label(flow), body = flow_label(flow);
    int scope = flow->scope;
    debug_pass_through(lowering, &lowered->code);
    check_depth(lowering, prologue);
    flow->scope = scope;
    flow_place(flow, body);
    int first = flow->class.variables.count;
    lower_routine_body(lowering, procedure);
    int end = flow->class.variables.count;

    lowering->builder->position = procedure->name.position;
    SyntaxExpression *depth = lowered->depth =
        lowering_scalar(lowering, procedure->name.text, "depth", TYPE_INTEGER, "");
    for (int i = 0; i < procedure->parameters.count; i++)
        add_to_frame(lowering, lowered, lowered->activation.locals.items[i]->name);
    for (int i = first; i < end; i++)
        add_to_frame(lowering, lowered, flow->class.variables.items[i].name.text);

    flow_place(flow, lowered->activation.exit);
    flow_pattern(flow, "Leave", "end of a recursive call");
    flow_increase(flow, lowering_use(lowering, lowering->depth), -1);
    flow_increase(flow, depth, -1);
    LIST_FOR(SavedVariable, saved, lowered->frame)
        flow_assign(flow, saved->variable, saved->slot);
    subroutine_return(lowering, &lowered->code);

    flow_place(flow, prologue);
    LIST_FOR(SavedVariable, saved, lowered->frame)
        flow_assign(flow, saved->slot, saved->variable);
    flow_increase(flow, depth, 1);
    flow_increase(flow, lowering_use(lowering, lowering->depth), 1);
    for (int i = 0; i < procedure->parameters.count; i++)
        flow_assign(flow, lowered->activation.locals.items[i],
                    lowering_use(lowering, lowered->arguments.items[i]));
    flow_jump(flow, body);
}

static void lower_procedure(Lowering *lowering, const SyntaxRoutine *procedure,
                            LoweredProcedure *lowered)
{
    Flow *flow = lowering->flow;
    lowering->builder->position = procedure->name.position;
    lowering->procedure = procedure;
    lowering->activation = &lowered->activation;
    memset(lowering->temporaries, 0, sizeof lowering->temporaries);
    flow->topic = naming_title(lowering->builder->arena, procedure->name.text);
    lowered->activation.exit = flow_label(flow);
    debug_open_routine(lowering, "procedure", procedure->name.text, &lowered->code);
    flow_place(flow, lowered->code.entry);
    if (procedure->is_recursive) {
        lower_recursive(lowering, procedure, lowered);
        return;
    }
    lower_routine_body(lowering, procedure);
    lowering->builder->position = procedure->name.position;
    flow_place(flow, lowered->activation.exit);
    subroutine_return(lowering, &lowered->code);
}

void procedures_lower(Lowering *lowering)
{
    const Steps *steps = lowering->steps;
    lowering->flow->copy_limit = PROCEDURE_COPY_LIMIT;
    for (int i = 0; i < steps->procedures.count; i++)
        if (steps->procedures.items[i].is_used)
            lower_procedure(lowering, &steps->procedures.items[i], &lowering->procedures[i]);
    lowering->flow->copy_limit = DEFAULT_COPY_LIMIT;
}
