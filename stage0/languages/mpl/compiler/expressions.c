#include "stage0/languages/mpl/compiler/places.h"
#include "stage0/languages/mpl/compiler/scopes.h"
#include "stage0/languages/mpl/compiler/store.h"
#include "stage0/languages/mpl/compiler/translate.h"

/* The operators that run both sides. */
typedef struct {
    const char *text;
    Operator operation;
    MplKind takes; /* MPL_VOID stands for any two values */
    MplKind gives;
} Strict;

static const Strict stricts[] = {
    {"+", OPERATOR_ADD, MPL_INT, MPL_INT},
    {"-", OPERATOR_SUBTRACT, MPL_INT, MPL_INT},
    {"*", OPERATOR_MULTIPLY, MPL_INT, MPL_INT},
    {"div", OPERATOR_DIVIDE, MPL_INT, MPL_INT},
    {"mod", OPERATOR_REMAINDER, MPL_INT, MPL_INT},
    {"<", OPERATOR_LESS, MPL_INT, MPL_BOOL},
    {"<=", OPERATOR_LESS_EQUAL, MPL_INT, MPL_BOOL},
    {">", OPERATOR_GREATER, MPL_INT, MPL_BOOL},
    {">=", OPERATOR_GREATER_EQUAL, MPL_INT, MPL_BOOL},
    {"<=>", OPERATOR_EQUAL, MPL_BOOL, MPL_BOOL},
    {"=", OPERATOR_EQUAL, MPL_VOID, MPL_BOOL},
    {"!=", OPERATOR_NOT_EQUAL, MPL_VOID, MPL_BOOL},
};

/* NULL for `and`, `or` and `=>`. */
static const Strict *find_strict(const Construct *binary)
{
    for (int i = 0; i < COUNT_OF(stricts); i++)
        if (sexpression_is(binary->parts[1].sexpression, stricts[i].text))
            return &stricts[i];
    return NULL;
}

static MplType *basic_type(const Compiler *compiler, MplKind kind)
{
    return kind == MPL_INT ? compiler->types.integer : compiler->types.boolean;
}

static MplExpression boolean_literal(Compiler *compiler, bool value)
{
    return (MplExpression){compiler->types.boolean, build_boolean(compiler->builder, value), true};
}

static const char *operand_of(const Compiler *compiler, const char *operation)
{
    return arena_format(compiler->arena, "an operand of '%s'", operation);
}

static MplExpression translate_strict(Compiler *compiler, const Construct *construct,
                                      const Strict *strict)
{
    MplExpression left = mpl_translate_expression(compiler, &construct->parts[0]);
    left = store_keep(compiler, left, &construct->parts[2]);
    MplExpression right = mpl_translate_expression(compiler, &construct->parts[2]);
    if (left.type == NULL || right.type == NULL)
        return GONE_WRONG;
    if (strict->takes != MPL_VOID) {
        const MplType *type = basic_type(compiler, strict->takes);
        MplExpression suspect = left.type != type ? left : right;
        if (suspect.type != type &&
            !compiler_need_type(compiler, suspect, type, operand_of(compiler, strict->text)))
            return GONE_WRONG;
    } else if (left.type != right.type) {
        store_pin(compiler, left); /* the values differ, but working them out may still go wrong */
        store_pin(compiler, right);
        return boolean_literal(compiler, strict->operation == OPERATOR_NOT_EQUAL);
    }
    return (MplExpression){
        .type = basic_type(compiler, strict->gives),
        .formula = build_binary(compiler->builder, left.formula, strict->operation, right.formula)};
}

/* What a condition is for: in messages, and in the names and notes of the states that test it. */
typedef struct {
    const char *role, *construct, *pattern;
} Purpose;

static void branch_on(Compiler *compiler, const Construct *construct, Label then, Label otherwise,
                      Purpose purpose);

/* (a => b) is ((not a) or b). */
static void branch_lazily(Compiler *compiler, const Construct *construct, Label then,
                          Label otherwise, Purpose purpose)
{
    const char *operation = construct_text(&construct->parts[1]);
    purpose.role = operand_of(compiler, operation);
    Label after = flow_label(compiler->flow);
    Label if_true = then != NULL ? then : after, if_false = otherwise != NULL ? otherwise : after;
    if (strcmp(operation, "or") == 0)
        branch_on(compiler, &construct->parts[0], if_true, NULL, purpose);
    else
        branch_on(compiler, &construct->parts[0], NULL,
                  strcmp(operation, "and") == 0 ? if_false : if_true, purpose);
    int known_set = compiler->known_set.count;
    branch_on(compiler, &construct->parts[2], if_true, if_false, purpose);
    scopes_forget_set(compiler, known_set);
    flow_place(compiler->flow, after);
}

static void branch_on(Compiler *compiler, const Construct *construct, Label then, Label otherwise,
                      Purpose purpose)
{
    if (construct->kind == CONSTRUCT_NOT) {
        purpose.role = "the operand of 'not'";
        branch_on(compiler, &construct->parts[0], otherwise, then, purpose);
    } else if (construct->kind == CONSTRUCT_BINARY && find_strict(construct) == NULL) {
        branch_lazily(compiler, construct, then, otherwise, purpose);
    } else {
        MplExpression value = mpl_translate_expression(compiler, construct);
        compiler_at(compiler, construct);
        if (!compiler_need_type(compiler, value, compiler->types.boolean, purpose.role))
            return;
        flow_pattern(compiler->flow, purpose.construct, purpose.pattern);
        flow_test(compiler->flow, value.formula, then, otherwise);
    }
}

void mpl_translate_condition(Compiler *compiler, const Construct *statement, Label otherwise)
{
    Purpose purpose = statement->kind == CONSTRUCT_IF
                          ? (Purpose){"a condition", "If", "conditional branching"}
                          : (Purpose){"a condition", "While", "precondition loop"};
    branch_on(compiler, &statement->parts[0], NULL, otherwise, purpose);
}

/* The right side may need checks and calls of its own, so it takes a jump to pass it by. */
static MplExpression translate_lazy(Compiler *compiler, const Construct *construct)
{
    Flow *flow = compiler->flow;
    Lowered truth = store_variable(compiler, "truth", compiler->types.boolean);
    Label otherwise = flow_label(flow), end = flow_label(flow);
    Position position = compiler->builder->position;
    branch_lazily(compiler, construct, NULL, otherwise,
                  (Purpose){NULL, "Logic", "conditional branching"});
    compiler->builder->position = position;
    flow_assign(flow, truth, build_boolean(compiler->builder, true));
    flow_jump(flow, end);
    flow_place(flow, otherwise);
    flow_assign(flow, truth, build_boolean(compiler->builder, false));
    flow_place(flow, end);
    return (MplExpression){.type = compiler->types.boolean, .formula = truth};
}

static MplExpression translate_not(Compiler *compiler, const Construct *construct)
{
    MplExpression value = mpl_translate_expression(compiler, &construct->parts[0]);
    if (!compiler_need_type(compiler, value, compiler->types.boolean, "the operand of 'not'"))
        return GONE_WRONG;
    value.formula = build_not(compiler->builder, value.formula);
    return value;
}

static MplExpression translate_literal(Compiler *compiler, const Sexpression *sexpression)
{
    if (sexpression->kind != SEXPRESSION_INTEGER)
        return boolean_literal(compiler, sexpression_is(sexpression, "true"));
    return (MplExpression){compiler->types.integer,
                           build_integer(compiler->builder, sexpression->integer), true};
}

static MplExpression translate_address(Compiler *compiler, const Construct *construct)
{
    const MplVariable *variable =
        places_declared_variable(compiler, construct_text(&construct->parts[0]));
    if (variable == NULL)
        return GONE_WRONG;
    return (MplExpression){types_of(&compiler->types, MPL_POINTER, variable->type), variable->home,
                           true};
}

static MplExpression translate_new_pointer(Compiler *compiler, const Construct *construct)
{
    MplType *target = compiler_named_type(compiler, &construct->parts[0]);
    if (target == NULL)
        return GONE_WRONG;
    MplType *type = types_of(&compiler->types, MPL_POINTER, target);
    Lowered pointer = store_variable(compiler, "newPointer", type);
    store_new_place(compiler, pointer);
    return (MplExpression){.type = type, .formula = pointer};
}

static MplExpression translate_new_array(Compiler *compiler, const Construct *construct)
{
    Builder *builder = compiler->builder;
    MplExpression length =
        store_pin(compiler, mpl_translate_expression(compiler, &construct->parts[1]));
    MplType *target = compiler_named_type(compiler, &construct->parts[0]);
    if (target == NULL ||
        !compiler_need_type(compiler, length, compiler->types.integer, "a length"))
        return GONE_WRONG;
    compiler_require(
        compiler,
        build_binary(builder, length.formula, OPERATOR_GREATER_EQUAL, build_integer(builder, 0)),
        "the length of an array cannot be negative");
    return store_new_array(compiler, types_of(&compiler->types, MPL_ARRAY, target), length.formula);
}

static MplExpression translate_new_struct(Compiler *compiler, const Construct *construct)
{
    MplType *type = compiler_named_type(compiler, &construct->parts[0]);
    return type != NULL ? store_new_struct(compiler, type) : GONE_WRONG;
}

static MplPlace translate_place(Compiler *compiler, const Construct *construct)
{
    if (construct->kind == CONSTRUCT_ID)
        return places_variable(compiler, construct_text(construct));
    MplExpression whole = mpl_translate_expression(compiler, &construct->parts[0]);
    if (construct->kind == CONSTRUCT_TARGET)
        return places_target(compiler, whole);
    if (construct->kind == CONSTRUCT_FIELD)
        return places_field(compiler, whole, construct_text(&construct->parts[1]));
    const Construct *index = &construct->parts[1].parts[0];
    whole = store_keep(compiler, whole, index);
    return places_element(compiler, whole, mpl_translate_expression(compiler, index));
}

static MplExpression translate_form(Compiler *compiler, const Construct *construct)
{
    switch (construct->kind) {
    case CONSTRUCT_LITERAL:
        return translate_literal(compiler, construct->sexpression);
    case CONSTRUCT_BINARY: {
        const Strict *strict = find_strict(construct);
        return strict != NULL ? translate_strict(compiler, construct, strict)
                              : translate_lazy(compiler, construct);
    }
    case CONSTRUCT_NOT:
        return translate_not(compiler, construct);
    case CONSTRUCT_CALL:
        return mpl_translate_call(compiler, construct);
    case CONSTRUCT_ADDRESS:
        return translate_address(compiler, construct);
    case CONSTRUCT_NEW_POINTER:
        return translate_new_pointer(compiler, construct);
    case CONSTRUCT_NEW_ARRAY:
        return translate_new_array(compiler, construct);
    case CONSTRUCT_NEW_STRUCT:
        return translate_new_struct(compiler, construct);
    default:
        return places_read(compiler, translate_place(compiler, construct));
    }
}

/* Leaves the position as it was, so that what follows belongs to the construct around it. */
MplExpression mpl_translate_expression(Compiler *compiler, const Construct *construct)
{
    enum { MAX_HEIGHT = 32 }; /* so that no nesting of MPL comes near CIAO's limit */
    Position outer = compiler->builder->position;
    compiler_at(compiler, construct);
    MplExpression value = translate_form(compiler, construct);
    if (value.type != NULL && value.formula->height > MAX_HEIGHT)
        value = store_pin(compiler, value);
    compiler->builder->position = outer;
    return value;
}
