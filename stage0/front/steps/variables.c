/* variables.c - the variables that the lowering adds to a class. */
#include "stage0/front/steps/lowering.h"

Type lowering_type(const Lowering *lowering, const char *type)
{
    return table_find(&lowering->record_names, type) != NONE ? TYPE_INTEGER : flow_type_named(type);
}

static const char *join_hint(const Lowering *lowering, const char *owner, const char *name)
{
    return owner == NULL ? name : arena_format(lowering->builder->arena, "%s_%s", owner, name);
}

/* No program can see this value, but a variable that is never `?` is faster in native code. */
static SyntaxExpression *zero_of(Builder *builder, Type type)
{
    switch (type) {
    case TYPE_INTEGER:
        return build_integer(builder, 0);
    case TYPE_REAL:
        return build_literal(builder, value_real(0));
    case TYPE_BOOLEAN:
        return build_boolean(builder, false);
    case TYPE_STRING:
        return build_string(builder, "");
    default:
        return NULL;
    }
}

SyntaxExpression *lowering_scalar(Lowering *lowering, const char *owner, const char *name,
                                  Type type, const char *shown)
{
    Builder *builder = lowering->builder;
    SyntaxVariable variable = {.initial = EXPRESSIONS(builder, zero_of(builder, type)),
                               .shown_name = shown};
    return build_name(builder, flow_add_variable(lowering->flow, join_hint(lowering, owner, name),
                                                 type, variable));
}

const char *lowering_array(Lowering *lowering, const char *owner, const char *name, Type type,
                           const char *shown)
{
    return flow_add_variable(lowering->flow, join_hint(lowering, owner, name), type,
                             (SyntaxVariable){.is_array = true, .shown_name = shown});
}

static const char *current_owner(const Lowering *lowering)
{
    return lowering->procedure != NULL ? lowering->procedure->name.text : NULL;
}

void lowering_add_local(Lowering *lowering, Activation *activation, Name name, Name type)
{
    SyntaxExpression *local = lowering_scalar(lowering, current_owner(lowering), name.text,
                                              lowering_type(lowering, type.text), name.text);
    LIST_ADD(lowering->builder->arena, activation->locals, local);
}

SyntaxExpression *lowering_temporary(Lowering *lowering, Type type)
{
    type = type == TYPE_UNSET ? TYPE_VALUE : type;
    SyntaxExpressionList *variables = &lowering->temporaries[type].variables;
    int index = lowering->temporaries[type].in_use++;
    if (index == variables->count) {
        SyntaxExpression *added =
            lowering_scalar(lowering, current_owner(lowering), "temporary", type, "");
        LIST_ADD(lowering->builder->arena, *variables, added);
    }
    return lowering_use(lowering, variables->items[index]);
}

void lowering_release_temporaries(Lowering *lowering)
{
    for (int type = 0; type < COUNT_OF(lowering->temporaries); type++)
        lowering->temporaries[type].in_use = 0;
}

SyntaxExpression *lowering_use(const Lowering *lowering, const SyntaxExpression *variable)
{
    return build_name(lowering->builder, variable->name);
}
