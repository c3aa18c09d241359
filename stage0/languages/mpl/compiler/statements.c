#include "stage0/languages/mpl/compiler/places.h"
#include "stage0/languages/mpl/compiler/scopes.h"
#include "stage0/languages/mpl/compiler/store.h"
#include "stage0/languages/mpl/compiler/translate.h"

/* The operands on the left of a `:=`, which run before its right side. */
typedef struct {
    MplExpression whole, index;
} LeftSide;

static LeftSide run_left_side(Compiler *compiler, const Construct *construct)
{
    LeftSide left = {0};
    if (construct->kind == CONSTRUCT_ASSIGN)
        return left;
    const Construct *right = &construct->parts[construct->count - 1];
    left.whole = mpl_translate_expression(compiler, &construct->parts[0]);
    left.whole = store_keep(compiler, left.whole, right);
    if (construct->kind == CONSTRUCT_ASSIGN_ELEMENT) {
        left.whole = store_keep(compiler, left.whole, &construct->parts[1]);
        left.index = mpl_translate_expression(compiler, &construct->parts[1].parts[0]);
        left.index = store_keep(compiler, left.index, right);
    }
    return left;
}

static MplPlace find_place(Compiler *compiler, const Construct *construct, LeftSide left)
{
    switch (construct->kind) {
    case CONSTRUCT_ASSIGN:
        return places_variable(compiler, construct_text(&construct->parts[0]));
    case CONSTRUCT_ASSIGN_TARGET:
        return places_target(compiler, left.whole);
    case CONSTRUCT_ASSIGN_ELEMENT:
        return places_element(compiler, left.whole, left.index);
    default:
        return places_field(compiler, left.whole, construct_text(&construct->parts[1]));
    }
}

/* A name that is no variable waits for the place, whose type picks the overload. */
static void translate_assignment(Compiler *compiler, const Construct *construct)
{
    const Construct *right = &construct->parts[construct->count - 1];
    bool is_overload =
        right->kind == CONSTRUCT_ID && scopes_find(compiler, construct_text(right)) == NULL;
    LeftSide left = run_left_side(compiler, construct);
    MplExpression value = is_overload ? GONE_WRONG : mpl_translate_expression(compiler, right);
    MplPlace place = find_place(compiler, construct, left);
    if (is_overload && place.type != NULL)
        value = place.type->kind == MPL_FUNCTION
                    ? mpl_translate_function_value(compiler, construct_text(right), place.type)
                    : mpl_translate_expression(compiler, right);
    places_write(compiler, place, value);
}

static void translate_print(Compiler *compiler, const Construct *construct)
{
    Builder *builder = compiler->builder;
    MplExpression value = mpl_translate_expression(compiler, &construct->parts[0]);
    if (value.type == NULL)
        return;
    if (value.type->kind != MPL_INT && value.type->kind != MPL_BOOL) {
        compiler_fail(compiler, "'print' takes an int or a bool, not a value of the type %s",
                      value.type->name);
        return;
    }
    Lowered line = build_binary(builder, build_unary(builder, OPERATOR_TEXT, value.formula),
                                OPERATOR_ADD, build_string(builder, "\n"));
    flow_call(compiler->flow, compiler->print, EXPRESSIONS(builder, line));
}

static void translate_delete(Compiler *compiler, const Construct *construct)
{
    MplExpression pointer =
        store_pin(compiler, mpl_translate_expression(compiler, &construct->parts[0]));
    pointer = places_live_pointer(compiler, pointer);
    if (pointer.type != NULL)
        store_kill_place(compiler, pointer.formula);
}

/* A statement that may be passed by, so nothing is learnt from it. */
static void translate_arm(Compiler *compiler, const Construct *construct)
{
    int known_set = compiler->known_set.count;
    mpl_translate_statement(compiler, construct);
    scopes_forget_set(compiler, known_set);
}

static void translate_if(Compiler *compiler, const Construct *construct)
{
    Flow *flow = compiler->flow;
    Label otherwise = flow_label(flow), end = flow_label(flow);
    mpl_translate_condition(compiler, construct, otherwise);
    translate_arm(compiler, &construct->parts[1]);
    flow_jump(flow, end);
    flow_place(flow, otherwise);
    if (construct->count == 3)
        translate_arm(compiler, &construct->parts[2]);
    flow_place(flow, end);
}

static void translate_while(Compiler *compiler, const Construct *construct)
{
    Flow *flow = compiler->flow;
    const MplLoop *outer = compiler->loop;
    const MplLoop loop = {{.again = flow_mark(flow), .end = flow_label(flow)}, compiler->scope};
    mpl_translate_condition(compiler, construct, loop.labels.end);
    compiler->loop = &loop;
    translate_arm(compiler, &construct->parts[1]);
    compiler->loop = outer;
    flow_end_while(flow, loop.labels);
}

/* break and continue. */
static void translate_loop_jump(Compiler *compiler, const Construct *construct)
{
    const MplLoop *loop = compiler->loop;
    if (loop == NULL) {
        compiler_fail(compiler, "'%s' must be in a loop", construct->sexpression->items[0].text);
        return;
    }
    scopes_leave_for(compiler, loop->scope);
    flow_jump(compiler->flow,
              construct->kind == CONSTRUCT_BREAK ? loop->labels.end : loop->labels.again);
}

static const MplLabel *find_label(const MplScope *scope, const Construct *construct)
{
    int number = table_find(&scope->label_numbers, construct_text(&construct->parts[0]));
    return number == NONE ? NULL : &scope->labels.items[number];
}

static void translate_goto(Compiler *compiler, const Construct *construct)
{
    const char *name = construct_text(&construct->parts[0]);
    for (const MplScope *scope = compiler->scope; scope != NULL; scope = scope->outer) {
        const MplLabel *label = find_label(scope, construct);
        if (label == NULL)
            continue;
        if (label->stretch != scope->stretch) {
            compiler_fail(compiler, "a declaration stands between this goto and the label '%s'",
                          name);
            return;
        }
        scopes_leave_for(compiler, scope);
        flow_jump(compiler->flow, label->label);
        return;
    }
    compiler_fail(compiler, "no block around this goto has the label '%s'", name);
}

void mpl_translate_statement(Compiler *compiler, const Construct *construct)
{
    int slots = compiler->slots;
    compiler_at(compiler, construct);
    switch (construct->kind) {
    case CONSTRUCT_PRINT:
        translate_print(compiler, construct);
        break;
    case CONSTRUCT_IF:
        translate_if(compiler, construct);
        break;
    case CONSTRUCT_WHILE:
        translate_while(compiler, construct);
        break;
    case CONSTRUCT_BLOCK:
        mpl_translate_items(compiler, construct);
        break;
    case CONSTRUCT_CALL:
        mpl_translate_call(compiler, construct);
        break;
    case CONSTRUCT_RETURN:
        mpl_translate_return(compiler, construct);
        break;
    case CONSTRUCT_DELETE:
        translate_delete(compiler, construct);
        break;
    case CONSTRUCT_BREAK:
    case CONSTRUCT_CONTINUE:
        translate_loop_jump(compiler, construct);
        break;
    case CONSTRUCT_GOTO:
        translate_goto(compiler, construct);
        break;
    default:
        translate_assignment(compiler, construct);
        break;
    }
    compiler->slots = slots; /* its kept operands are done with */
}

/* A top-level declaration, which declare.h has already looked into. */
static void run_declaration(Compiler *compiler, const Construct *construct)
{
    const MplDeclaration *declaration = &compiler->declarations[compiler->rank];
    if (declaration->fault != NULL)
        compiler_fail(compiler, "%s", declaration->fault);
    if (declaration->is_awaited)
        flow_assign(compiler->flow, compiler_shared(compiler, SHARED_DECLARED),
                    build_integer(compiler->builder, compiler->rank));
    if (declaration->variable != NULL && declaration->variable->is_boxed)
        store_new_place(compiler, declaration->variable->home);
    if (declaration->function != NULL)
        mpl_translate_function(compiler, declaration->function, construct);
}

static void collect_labels(Compiler *compiler, MplScope *scope, const Construct *list)
{
    for (int i = 0, stretch = 0; i < list->count; i++) {
        const Construct *item = &list->parts[i];
        stretch += construct_is_declaration(item);
        if (item->kind != CONSTRUCT_LABEL)
            continue;
        table_set(compiler->arena, &scope->label_numbers, construct_text(&item->parts[0]),
                  scope->labels.count);
        LIST_ADD(compiler->arena, scope->labels, (MplLabel){flow_label(compiler->flow), stretch});
    }
}

/* The declarations cut a block into stretches, and a goto stays within one. So at a label, what was
 * known at the start of its stretch still holds. */
void mpl_translate_items(Compiler *compiler, const Construct *list)
{
    bool is_top_level = list->kind == CONSTRUCT_LIST;
    int known_set = compiler->known_set.count;
    MplScope scope;
    scopes_open(compiler, &scope);
    collect_labels(compiler, &scope, list);
    for (int i = 0; i < list->count && !compiler->builder->failed; i++) {
        const Construct *item = &list->parts[i];
        compiler_at(compiler, item);
        compiler->rank += is_top_level;
        if (item->kind == CONSTRUCT_LABEL) {
            scopes_forget_set(compiler, known_set);
            flow_place(compiler->flow, find_label(&scope, item)->label);
        } else if (construct_is_declaration(item)) {
            if (is_top_level)
                run_declaration(compiler, item);
            else
                scopes_declare_local(compiler, item);
            scope.stretch++;
            known_set = compiler->known_set.count;
        } else {
            mpl_translate_statement(compiler, item);
        }
    }
    scopes_close(compiler);
}
