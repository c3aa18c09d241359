#include "stage0/languages/mpl/compiler/places.h"
#include "stage0/languages/mpl/compiler/scopes.h"
#include "stage0/languages/mpl/compiler/store.h"
#include "stage0/languages/mpl/compiler/translate.h"

/* The operands on the left of a `:=`, which run before its right side. */
typedef struct {
    MplExpression whole, index;
} LeftSide;

static LeftSide run_left_side(Compiler *compiler, const Term *term)
{
    LeftSide left = {0};
    if (term->kind == TERM_ASSIGN)
        return left;
    const Term *right = &term->parts[term->count - 1];
    left.whole = mpl_translate_expression(compiler, &term->parts[0]);
    left.whole = store_keep(compiler, left.whole, right);
    if (term->kind == TERM_ASSIGN_ELEMENT) {
        left.whole = store_keep(compiler, left.whole, &term->parts[1]);
        left.index = mpl_translate_expression(compiler, &term->parts[1].parts[0]);
        left.index = store_keep(compiler, left.index, right);
    }
    return left;
}

static Place find_place(Compiler *compiler, const Term *term, LeftSide left)
{
    switch (term->kind) {
    case TERM_ASSIGN:
        return places_variable(compiler, term_text(&term->parts[0]));
    case TERM_ASSIGN_TARGET:
        return places_target(compiler, left.whole);
    case TERM_ASSIGN_ELEMENT:
        return places_element(compiler, left.whole, left.index);
    default:
        return places_field(compiler, left.whole, term_text(&term->parts[1]));
    }
}

/* A name that is no variable waits for the place, whose type picks the overload. */
static void translate_assignment(Compiler *compiler, const Term *term)
{
    const Term *right = &term->parts[term->count - 1];
    bool is_overload = right->kind == TERM_ID && scopes_find(compiler, term_text(right)) == NULL;
    LeftSide left = run_left_side(compiler, term);
    MplExpression value = is_overload ? GONE_WRONG : mpl_translate_expression(compiler, right);
    Place place = find_place(compiler, term, left);
    if (is_overload && place.type != NULL)
        value = place.type->kind == MPL_FUNCTION
                    ? mpl_translate_function_value(compiler, term_text(right), place.type)
                    : mpl_translate_expression(compiler, right);
    places_write(compiler, place, value);
}

static void translate_print(Compiler *compiler, const Term *term)
{
    Builder *builder = compiler->builder;
    MplExpression value = mpl_translate_expression(compiler, &term->parts[0]);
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

static void translate_delete(Compiler *compiler, const Term *term)
{
    MplExpression pointer =
        store_pin(compiler, mpl_translate_expression(compiler, &term->parts[0]));
    pointer = places_live_pointer(compiler, pointer);
    if (pointer.type != NULL)
        store_kill_place(compiler, pointer.formula);
}

/* A statement that may be passed by, so nothing is learnt from it. */
static void translate_arm(Compiler *compiler, const Term *term)
{
    int facts = compiler->facts.count;
    mpl_translate_statement(compiler, term);
    scopes_forget_facts(compiler, facts);
}

static void translate_if(Compiler *compiler, const Term *term)
{
    Flow *flow = compiler->flow;
    Label otherwise = flow_label(flow), end = flow_label(flow);
    mpl_translate_condition(compiler, term, otherwise);
    translate_arm(compiler, &term->parts[1]);
    flow_jump(flow, end);
    flow_place(flow, otherwise);
    if (term->count == 3)
        translate_arm(compiler, &term->parts[2]);
    flow_place(flow, end);
}

static void translate_while(Compiler *compiler, const Term *term)
{
    Flow *flow = compiler->flow;
    const MplLoop *outer = compiler->loop;
    const MplLoop loop = {{.again = flow_mark(flow), .end = flow_label(flow)}, compiler->scope};
    mpl_translate_condition(compiler, term, loop.labels.end);
    compiler->loop = &loop;
    translate_arm(compiler, &term->parts[1]);
    compiler->loop = outer;
    flow_end_while(flow, loop.labels);
}

/* break and continue. */
static void translate_loop_jump(Compiler *compiler, const Term *term)
{
    const MplLoop *loop = compiler->loop;
    if (loop == NULL) {
        compiler_fail(compiler, "'%s' must be in a loop", term->sexpression->items[0].text);
        return;
    }
    scopes_leave_for(compiler, loop->scope);
    flow_jump(compiler->flow, term->kind == TERM_BREAK ? loop->labels.end : loop->labels.again);
}

static const MplLabel *find_label(const MplScope *scope, const Term *term)
{
    int number = table_find(&scope->label_numbers, term_text(&term->parts[0]));
    return number == NONE ? NULL : &scope->labels.items[number];
}

static void translate_goto(Compiler *compiler, const Term *term)
{
    const char *name = term_text(&term->parts[0]);
    for (const MplScope *scope = compiler->scope; scope != NULL; scope = scope->outer) {
        const MplLabel *label = find_label(scope, term);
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

void mpl_translate_statement(Compiler *compiler, const Term *term)
{
    int slots = compiler->slots;
    compiler_at(compiler, term);
    switch (term->kind) {
    case TERM_PRINT:
        translate_print(compiler, term);
        break;
    case TERM_IF:
        translate_if(compiler, term);
        break;
    case TERM_WHILE:
        translate_while(compiler, term);
        break;
    case TERM_BLOCK:
        mpl_translate_items(compiler, term);
        break;
    case TERM_CALL:
        mpl_translate_call(compiler, term);
        break;
    case TERM_RETURN:
        mpl_translate_return(compiler, term);
        break;
    case TERM_DELETE:
        translate_delete(compiler, term);
        break;
    case TERM_BREAK:
    case TERM_CONTINUE:
        translate_loop_jump(compiler, term);
        break;
    case TERM_GOTO:
        translate_goto(compiler, term);
        break;
    default:
        translate_assignment(compiler, term);
        break;
    }
    compiler->slots = slots; /* its kept operands are done with */
}

/* A top-level declaration, which declare.h has already looked into. */
static void run_declaration(Compiler *compiler, const Term *term)
{
    const Declaration *declaration = &compiler->declarations[compiler->rank];
    if (declaration->fault != NULL)
        compiler_fail(compiler, "%s", declaration->fault);
    if (declaration->is_awaited)
        flow_assign(compiler->flow, compiler_shared(compiler, SHARED_DECLARED),
                    build_integer(compiler->builder, compiler->rank));
    if (declaration->variable != NULL && declaration->variable->is_boxed)
        store_new_place(compiler, declaration->variable->home);
    if (declaration->function != NULL)
        mpl_translate_function(compiler, declaration->function, term);
}

static void collect_labels(Compiler *compiler, MplScope *scope, const Term *list)
{
    for (int i = 0, stretch = 0; i < list->count; i++) {
        const Term *item = &list->parts[i];
        stretch += term_is_declaration(item);
        if (item->kind != TERM_LABEL)
            continue;
        table_set(compiler->arena, &scope->label_numbers, term_text(&item->parts[0]),
                  scope->labels.count);
        LIST_ADD(compiler->arena, scope->labels, (MplLabel){flow_label(compiler->flow), stretch});
    }
}

/* The declarations cut a block into stretches, and a goto stays within one. So at a label, what was
 * known at the start of its stretch still holds. */
void mpl_translate_items(Compiler *compiler, const Term *list)
{
    bool is_top_level = list->kind == TERM_LIST;
    int facts = compiler->facts.count;
    MplScope scope;
    scopes_open(compiler, &scope);
    collect_labels(compiler, &scope, list);
    for (int i = 0; i < list->count && !compiler->builder->failed; i++) {
        const Term *item = &list->parts[i];
        compiler_at(compiler, item);
        compiler->rank += is_top_level;
        if (item->kind == TERM_LABEL) {
            scopes_forget_facts(compiler, facts);
            flow_place(compiler->flow, find_label(&scope, item)->label);
        } else if (term_is_declaration(item)) {
            if (is_top_level)
                run_declaration(compiler, item);
            else
                scopes_declare_local(compiler, item);
            scope.stretch++;
            facts = compiler->facts.count;
        } else {
            mpl_translate_statement(compiler, item);
        }
    }
    scopes_close(compiler);
}
