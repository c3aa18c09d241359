/* Calls. A frame starts where the caller's slots in use end. Its slot 0 holds the number of the
 * point to go back to, and the arguments follow. The caller moves `frame` there and back. */
#include "stage0/languages/mpl/compiler/scopes.h"
#include "stage0/languages/mpl/compiler/store.h"
#include "stage0/languages/mpl/compiler/translate.h"

/* Joins the calls through values of one type to the functions that are such values. Each call goes
 * to `call`, which picks a function; each function comes back to `back`, which picks the call by
 * the slot before the frame. So the code grows with calls + functions, not with their product. */
typedef struct Dispatcher {
    Label call, back;
    LabelList functions, calls;
} Dispatcher;

static void jump_by(Compiler *compiler, Label from, const char *construct, const LabelList *points,
                    Lowered number)
{
    flow_place(compiler->flow, from);
    flow_pattern(compiler->flow, construct, "value-driven branching");
    flow_jump_to_point(compiler->flow, points, number);
}

static Dispatcher *dispatcher_of(Compiler *compiler, MplType *type)
{
    Flow *flow = compiler->flow;
    if (type->callees != NULL)
        return type->callees;
    Dispatcher *dispatcher = type->callees = ARENA_NEW(compiler->arena, Dispatcher);
    *dispatcher = (Dispatcher){.call = flow_label(flow), .back = flow_label(flow)};
    Label after = flow_label(flow);
    flow_jump(flow, after);
    jump_by(compiler, dispatcher->call, "Callee", &dispatcher->functions,
            compiler_shared(compiler, SHARED_CALLEE));
    jump_by(compiler, dispatcher->back, "Caller", &dispatcher->calls, store_slot(compiler, -1));
    flow_place(flow, after);
    return dispatcher;
}

/* Jumps to `entry` with the frame moved by `distance`, having noted in `slot` where to come back.
 */
static void go_and_return(Compiler *compiler, Label entry, LabelList *returns, int slot,
                          int distance)
{
    Flow *flow = compiler->flow;
    Lowered frame = compiler_shared(compiler, SHARED_FRAME);
    Label back = flow_label(flow);
    flow_assign(flow, store_slot(compiler, slot),
                build_integer(compiler->builder, flow_add_point(flow, returns, back)));
    flow_increase(flow, frame, distance);
    flow_jump(flow, entry);
    flow_place(flow, back);
    flow_increase(flow, frame, -distance);
}

/* The overload, which must be declared by now; or NULL. */
static MplFunction *find_overload(Compiler *compiler, const char *name, MplTypeList parameters)
{
    Types *types = &compiler->types;
    int rank = table_find(&compiler->overloads, types_key(types, name, parameters));
    if (rank == NONE && table_find(&compiler->function_names, name) == NONE)
        compiler_fail(compiler, "there is no function or variable '%s'", name);
    else if (rank == NONE)
        compiler_fail(compiler, "no function '%s' takes (%s)", name,
                      types_spell(types, parameters));
    else if (compiler_need_declared(compiler, rank, "function", name))
        return compiler->declarations[rank].function;
    return NULL;
}

MplExpression mpl_translate_function_value(Compiler *compiler, const char *name,
                                           const MplType *type)
{
    Flow *flow = compiler->flow;
    MplFunction *function = find_overload(compiler, name, type->members);
    if (function == NULL)
        return GONE_WRONG;
    if (function->value == NONE) {
        Dispatcher *dispatcher = dispatcher_of(compiler, function->type);
        Label after = flow_label(flow);
        flow_jump(flow, after);
        function->value = flow_add_point(flow, &dispatcher->functions, flow_mark(flow));
        go_and_return(compiler, function->entry, &function->returns, 0, 0);
        flow_jump(flow, dispatcher->back);
        flow_place(flow, after);
    }
    return (MplExpression){function->type, build_integer(compiler->builder, function->value), true};
}

/* Runs the arguments into the slots after `base`. Returns false if one can only go wrong. */
static bool pass_arguments(Compiler *compiler, const Construct *arguments, int base,
                           MplTypeList *types)
{
    for (int i = 0; i < arguments->count; i++) {
        compiler->slots = base + 1 + i;
        MplExpression argument = mpl_translate_expression(compiler, &arguments->parts[i]);
        if (argument.type == NULL)
            return false;
        store_write(compiler, store_slot(compiler, base + 1 + i), argument);
        LIST_ADD(compiler->arena, *types, argument.type);
    }
    compiler->slots = base + 1 + arguments->count;
    return true;
}

/* These two return the type of the function that is called, or NULL. */

static const MplType *call_by_name(Compiler *compiler, const Construct *construct, int base)
{
    MplTypeList types = {0};
    if (!pass_arguments(compiler, &construct->parts[1], base, &types))
        return NULL;
    MplFunction *function = find_overload(compiler, construct_text(&construct->parts[0]), types);
    if (function == NULL)
        return NULL;
    go_and_return(compiler, function->entry, &function->returns, base, base);
    return function->type;
}

static const MplType *call_value(Compiler *compiler, const Construct *construct, int base)
{
    MplTypeList types = {0};
    if (!pass_arguments(compiler, &construct->parts[1], base + 1, &types))
        return NULL;
    MplExpression callee = mpl_translate_expression(compiler, &construct->parts[0]);
    if (callee.type == NULL)
        return NULL;
    if (callee.type->kind != MPL_FUNCTION ||
        callee.type != types_function(&compiler->types, types, callee.type->target))
        return compiler_fail(compiler, "a value of the type %s cannot be called with (%s)",
                             callee.type->name, types_spell(&compiler->types, types))
            .type;
    Dispatcher *dispatcher = dispatcher_of(compiler, callee.type);
    flow_assign(compiler->flow, compiler_shared(compiler, SHARED_CALLEE), callee.formula);
    go_and_return(compiler, dispatcher->call, &dispatcher->calls, base, base + 1);
    return callee.type;
}

MplExpression mpl_translate_call(Compiler *compiler, const Construct *construct)
{
    const Construct *callee = &construct->parts[0];
    int base = compiler->slots;
    bool is_by_name =
        callee->kind == CONSTRUCT_ID && scopes_find(compiler, construct_text(callee)) == NULL;
    const MplType *type = is_by_name ? call_by_name(compiler, construct, base)
                                     : call_value(compiler, construct, base);
    compiler->slots = base;
    if (type == NULL)
        return GONE_WRONG;
    if (type->target->kind == MPL_VOID) /* all such values are equal */
        return (MplExpression){type->target, build_integer(compiler->builder, 0), true};
    return store_decode(compiler, type->target, compiler_shared(compiler, SHARED_RESULT));
}

/* `value` is NULL for (return), and for the end of the body. */
static void leave_function(Compiler *compiler, const MplExpression *value)
{
    const MplFunction *function = compiler->function;
    const MplType *result = function->type->target;
    if (value == NULL && result->kind != MPL_VOID) {
        compiler_fail(compiler, "the function '%s' must return a value of the type %s",
                      function->name, result->name);
    } else if (value != NULL && result->kind == MPL_VOID) {
        compiler_fail(compiler, "the void function '%s' cannot return a value", function->name);
    } else if (value == NULL || compiler_need_type(compiler, *value, result, "the result")) {
        if (value != NULL)
            flow_assign(compiler->flow, compiler_shared(compiler, SHARED_RESULT),
                        store_encode(compiler, *value));
        scopes_leave_for(compiler, NULL);
        flow_jump(compiler->flow, function->exit);
    }
}

void mpl_translate_return(Compiler *compiler, const Construct *construct)
{
    MplExpression value = construct->count > 0
                              ? mpl_translate_expression(compiler, &construct->parts[0])
                              : GONE_WRONG;
    if (compiler->function == NULL)
        compiler_fail(compiler, "'return' must be in a function");
    else
        leave_function(compiler, construct->count > 0 ? &value : NULL);
}

static void translate_body(Compiler *compiler, MplFunction *function, const Construct *construct)
{
    const Construct *parameters = &construct->parts[1];
    MplScope scope;
    scopes_open(compiler, &scope);
    for (int i = 0; i < parameters->count; i++)
        scopes_declare_parameter(compiler, construct_text(&parameters->parts[i].parts[0]),
                                 function->type->members.items[i], 1 + i);
    mpl_translate_statement(compiler, &construct->parts[3]);
    compiler_at(compiler, construct);
    if (function->type->target->kind != MPL_VOID) /* no warning: most bodies never get here */
        compiler_require(compiler, build_boolean(compiler->builder, false),
                         "the function '%s' has ended without returning a value", function->name);
    scopes_close(compiler);
    jump_by(compiler, function->exit, "Return", &function->returns, store_slot(compiler, 0));
}

/* What is known here still holds whenever the function runs, since that can only be later. */
void mpl_translate_function(Compiler *compiler, MplFunction *function, const Construct *construct)
{
    Flow *flow = compiler->flow;
    const char *topic = flow->topic;
    MplScope *top_level = compiler->scope;
    int known_set = compiler->known_set.count;
    Label after = flow_label(flow);
    flow_jump(flow, after);

    flow->topic = naming_title(compiler->arena, function->name);
    compiler->function = function;
    compiler->uses_frame = construct->has_call;
    compiler->scope = NULL;
    compiler->slots = 1;
    flow_place(flow, function->entry);
    translate_body(compiler, function, construct);

    flow->topic = topic;
    compiler->function = NULL;
    compiler->uses_frame = false;
    compiler->scope = top_level;
    compiler->slots = 0;
    scopes_forget_set(compiler, known_set);
    flow_place(flow, after);
}
