/* lower_steps.c - writes primitives and macros in place. None reaches itself, so one variable for
 * each slot serves all its uses, and the trail keeps what a backward block will read. */
#include "stage0/languages/cinnamons/lowering.h"

static Expansion expansion_of(NetworkLowering *lowering, const Routine *routine)
{
    return (Expansion){
        lowering, routine,
        ARENA_ARRAY(lowering->builder->arena, TypedExpression, routine->slots.count)};
}

/* Gives the slot its own variable, which starts at `value`. */
static void bind_copy(Expansion *inner, int index, TypedExpression value)
{
    Slot *slot = &inner->routine->slots.items[index];
    cnp_widen(inner->lowering, slot, value.type);
    inner->bindings[index] = cnp_variable(inner->lowering, inner->routine, slot);
    cnp_assign(inner->lowering, inner->bindings[index], value);
}

static bool is_own_variable(const Expansion *inner, int index)
{
    return inner->bindings[index].slot == &inner->routine->slots.items[index];
}

/* Primitives. */

/* Whether the argument itself may stand for a parameter, which then needs no copy. */
static bool may_stand_for(const Routine *primitive, const Slot *parameter,
                          const SyntaxExpression *argument, TypedExpression value)
{
    if (parameter->is_written || !type_fits(value.type, parameter->declared) ||
        type_needs_conversion(value.type, parameter->declared))
        return false;
    if (value.expression->kind == SYNTAX_LITERAL)
        return true;
    bool is_cheap = value.expression->kind == SYNTAX_NAME || parameter->reads <= 1;
    return argument->kind == SYNTAX_NAME && is_cheap && !primitive->writes_early &&
           !parameter->is_read_backward;
}

/* All arguments are evaluated before any is checked against its parameter's type. */
static void evaluate_first(NetworkLowering *lowering, const Step *step, TypedExpressionList values)
{
    int last = values.count - 1;
    while (last > 0 && step->arguments.items[last]->height == 1)
        last--;
    bool may_mismatch = false;
    for (int i = 0; i < last; i++) {
        Type declared = step->callee->slots.items[i].declared, given = values.items[i].type;
        may_mismatch |= declared != TYPE_VALUE && given != declared;
    }
    for (int i = 0; may_mismatch && i <= last; i++) {
        if (step->arguments.items[i]->height == 1 && i < last)
            continue;
        TypedExpression *value = &values.items[i];
        SyntaxExpression *kept = flow_temporary(
            lowering->flow, "argument", value->type == TYPE_UNSET ? TYPE_VALUE : value->type);
        flow_assign(lowering->flow, kept, value->expression);
        value->expression = kept;
    }
}

static void bind_primitive(Expansion *inner, const Step *step, TypedExpressionList values)
{
    NetworkLowering *lowering = inner->lowering;
    const Routine *primitive = inner->routine;
    evaluate_first(lowering, step, values);
    for (int i = 0; i < primitive->arity; i++) {
        const Slot *parameter = &primitive->slots.items[i];
        if (parameter->is_var ||
            may_stand_for(primitive, parameter, step->arguments.items[i], values.items[i]))
            inner->bindings[i] = values.items[i];
        else
            bind_copy(inner, i, values.items[i]);
    }
    for (int i = primitive->arity; i < primitive->slots.count - primitive->tests_last; i++) {
        Slot *local = &primitive->slots.items[i];
        if (local->needs_initial)
            bind_copy(inner, i, cnp_literal(lowering, local->initial));
        else if (local->is_written)
            inner->bindings[i] = cnp_variable(lowering, primitive, local);
    }
}

static void lower_forward(const Expansion *inner, const Step *step, Label undo)
{
    NetworkLowering *lowering = inner->lowering;
    const Routine *primitive = inner->routine;
    Block block = primitive->forward;
    const Statement *last = block.items[block.count - 1];
    block.count -= primitive->tests_last;
    cnp_block(inner, block);
    if (!primitive->can_fail)
        return;
    Label failed = cnp_show_on_way(lowering, "fails", (SearchMove){.step = step}, undo);
    cnp_move_to(inner, last->position);
    TypedExpression failure = cnp_expression(
        inner, primitive->tests_last
                   ? last->action.value
                   : syntax_name(lowering->builder->arena, (Name){"FAILURE", last->position}));
    cnp_describe(lowering, "", "does it fail");
    flow_test(lowering->flow, cnp_fit(lowering, failure, TYPE_BOOLEAN), failed, NULL);
}

/* The variables of an expansion that must be as it left them when the search comes back. */
static TypedExpressionList kept_variables(const Expansion *inner)
{
    const Routine *routine = inner->routine;
    TypedExpressionList kept = {0};
    for (int i = 0; i < routine->slots.count; i++) {
        Slot *slot = &routine->slots.items[i];
        if (is_own_variable(inner, i) && (routine->kind == ROUTINE_MACRO || slot->is_read_backward))
            LIST_ADD(inner->lowering->builder->arena, kept,
                     cnp_variable(inner->lowering, routine, slot));
    }
    return kept;
}

/* Saves those variables. Returns where they are restored on the way to `back`. */
static Label keep_variables(const Expansion *inner, Label back)
{
    Flow *flow = inner->lowering->flow;
    TypedExpressionList kept = kept_variables(inner);
    if (kept.count == 0)
        return back;
    Label onward = flow_label(flow);
    cnp_push(inner->lowering, kept.items, kept.count);
    flow_jump(flow, onward);
    Label reentry = flow_mark(flow);
    cnp_pop(inner->lowering, kept.items, kept.count);
    flow_jump(flow, back);
    flow_place(flow, onward);
    return reentry;
}

static Label lower_primitive(const Expansion *caller, const Step *step, Label back,
                             bool is_reentered)
{
    NetworkLowering *lowering = caller->lowering;
    Flow *flow = lowering->flow;
    const Routine *primitive = step->callee;
    SearchMove move = {.step = step};
    cnp_show_forward(lowering, move);
    TypedExpressionList values = cnp_expressions(caller, step->arguments);
    bool is_undone = primitive->has_backward && (is_reentered || primitive->can_fail);
    if (!is_undone)
        back = cnp_show_on_way(lowering, "backward", move, back);
    if (routine_is_print(primitive)) {
        cnp_print(lowering, values);
        return back;
    }
    Expansion inner = expansion_of(lowering, primitive);
    bind_primitive(&inner, step, values);
    if (!is_undone) {
        lower_forward(&inner, step, back);
        return back;
    }

    Label backward = flow_label(flow), onward = flow_label(flow);
    Label undo = cnp_show_on_way(lowering, "backward", move, backward);
    lower_forward(&inner, step, undo);
    flow_jump(flow, onward);
    flow_place(flow, backward);
    flow->topic = arena_format(lowering->builder->arena, "Undo%s", flow->topic);
    cnp_block(&inner, primitive->backward);
    flow_jump(flow, back);
    flow_place(flow, onward);
    return is_reentered ? keep_variables(&inner, undo) : undo;
}

/* Macros. */

static void bind_macro(Expansion *inner, const Expansion *caller, const Step *step)
{
    const Routine *macro = inner->routine;
    TypedExpressionList values = cnp_expressions(caller, step->arguments);
    for (int i = 0; i < macro->slots.count; i++) {
        const Slot *slot = &macro->slots.items[i];
        bool is_parameter = i < macro->arity;
        TypedExpression value =
            is_parameter ? values.items[i] : cnp_literal(inner->lowering, slot->initial);
        if ((is_parameter && argument_slot(caller->routine, step->arguments.items[i]) != NULL) ||
            (value.expression->kind == SYNTAX_LITERAL && !slot->is_written &&
             slot->required != TYPE_REAL))
            inner->bindings[i] = value;
        else
            bind_copy(inner, i, value);
    }
}

static Label lower_macro(const Expansion *caller, const Step *step, Label back, bool is_reentered)
{
    const Routine *macro = step->callee;
    Expansion inner = expansion_of(caller->lowering, macro);
    bind_macro(&inner, caller, step);
    int last_test = macro->steps.count - 1;
    while (last_test > 0 && !macro->steps.items[last_test].callee->can_fail)
        last_test--;
    for (int i = 0; i < macro->steps.count; i++)
        back = cnp_step(&inner, &macro->steps.items[i], back, is_reentered || i < last_test);
    return is_reentered && macro->has_backward ? keep_variables(&inner, back) : back;
}

Label cnp_step(const Expansion *caller, const Step *step, Label back, bool is_reentered)
{
    Builder *builder = caller->lowering->builder;
    Flow *flow = caller->lowering->flow;
    cnp_move_to(caller, step->name.position);
    if (!build_spend(builder, step->callee->slots.count + step->arguments.count + 1))
        return back;
    if (step->callee->kind == ROUTINE_MACRO)
        return lower_macro(caller, step, back, is_reentered);
    const char *topic = flow->topic;
    flow->topic =
        arena_format(builder->arena, "%s%s", topic, naming_title(builder->arena, step->name.text));
    back = lower_primitive(caller, step, back, is_reentered);
    flow->topic = topic;
    return back;
}
