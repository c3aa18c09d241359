#include "stage0/languages/mpl/compiler/compiler.h"

static Lowered message(Compiler *compiler, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

static Lowered message(Compiler *compiler, const char *format, va_list arguments)
{
    Buffer text = {0};
    buffer_format_list(&text, format, arguments);
    Lowered string = build_string(compiler->builder, buffer_text(&text));
    buffer_free(&text);
    return string;
}

MplExpression compiler_fail(Compiler *compiler, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Lowered why = message(compiler, format, arguments);
    va_end(arguments);
    diagnostics_warning(compiler->builder->diagnostics, compiler->builder->position,
                        "this goes wrong if it is reached: %s", why->value.string->bytes);
    flow_fail(compiler->flow, why);
    return GONE_WRONG;
}

void compiler_require(Compiler *compiler, Lowered condition, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    flow_require(compiler->flow, condition, message(compiler, format, arguments));
    va_end(arguments);
}

bool compiler_need_type(Compiler *compiler, MplExpression operand, const MplType *type,
                        const char *what)
{
    if (operand.type != NULL && operand.type != type)
        compiler_fail(compiler, "%s must have the type %s, not %s", what, type->name,
                      operand.type->name);
    return operand.type == type;
}

/* No jump passes a declaration, so they run once each and in order. Only a function can run at a
 * later rank than it stands at. */
bool compiler_need_declared(Compiler *compiler, int rank, const char *kind, const char *name)
{
#define NOT_YET "the %s '%s' has not been declared yet"
    if (rank <= compiler->rank)
        return true;
    if (compiler->function == NULL) {
        compiler_fail(compiler, NOT_YET, kind, name);
        return false;
    }
    Builder *builder = compiler->builder;
    compiler->declarations[rank].is_awaited = true;
    compiler_require(compiler,
                     build_binary(builder, compiler_shared(compiler, SHARED_DECLARED),
                                  OPERATOR_GREATER_EQUAL, build_integer(builder, rank)),
                     NOT_YET, kind, name);
    return true;
}

MplType *compiler_named_type(Compiler *compiler, const Construct *construct)
{
    const Construct *missing = NULL;
    MplType *type = types_resolve(&compiler->types, construct, &missing);
    if (type == NULL)
        return compiler_fail(compiler, "there is no type '%s'", construct_text(missing)).type;
    const MplType *latest = type->latest;
    bool exists =
        latest == NULL || compiler_need_declared(compiler, latest->rank, "structure", latest->name);
    return exists ? type : NULL;
}

static const char *const shared_hints[SHARED_COUNT] = {
    [SHARED_STACK] = "stack",     [SHARED_FRAME] = "frame",        [SHARED_RESULT] = "result",
    [SHARED_CALLEE] = "callee",   [SHARED_HEAP] = "heap",          [SHARED_HEAP_TOP] = "heapTop",
    [SHARED_CONTENT] = "content", [SHARED_OWNER] = "owner",        [SHARED_FREE] = "free",
    [SHARED_BOXES] = "boxes",     [SHARED_BOX_COUNT] = "boxCount", [SHARED_SURVIVORS] = "survivors",
    [SHARED_DYING] = "dying",     [SHARED_DECLARED] = "declared",
};

Lowered compiler_shared(Compiler *compiler, Shared scalar)
{
    if (compiler->shared[scalar] == NULL)
        compiler->shared[scalar] = flow_variable(compiler->flow, shared_hints[scalar], TYPE_INTEGER,
                                                 build_integer(compiler->builder, 0));
    return build_name(compiler->builder, compiler->shared[scalar]);
}

Lowered compiler_shared_at(Compiler *compiler, Shared array, Lowered index)
{
    if (compiler->shared[array] == NULL)
        compiler->shared[array] =
            flow_array(compiler->flow, shared_hints[array], TYPE_INTEGER, NO_EXPRESSIONS);
    return build_element(compiler->builder, compiler->shared[array], index);
}
