#include "stage0/front/steps/macros.h"

/* In `state = S`, S is a state even if a parameter has that name. */
static bool tests_state(const MacroScope *scope, const SyntaxExpression *expression)
{
    if (expression->kind != SYNTAX_OPERATION ||
        (expression->operation != OPERATOR_EQUAL && expression->operation != OPERATOR_NOT_EQUAL))
        return false;
    const SyntaxExpression *left = expression->operands.items[0];
    return left->kind == SYNTAX_NAME && strcmp(left->name, "state") == 0 &&
           table_find(&scope->current->parameters, "state") == NONE &&
           flow_find_variable(scope->block.flow, "state") == NULL &&
           table_find(&scope->block.flow->queries, "state") == NONE &&
           build_constant_type(scope->block.flow->builder, "state") == NONE;
}

static SyntaxExpression *rename_parameter(void *client, SyntaxExpression *expression)
{
    const MacroScope *scope = client;
    if (scope->current == NULL || tests_state(scope, expression))
        return expression;
    int index =
        expression->name == NULL ? NONE : table_find(&scope->current->parameters, expression->name);
    if (index == NONE)
        return NULL;
    Builder *builder = scope->block.flow->builder;
    SyntaxExpression *renamed = ARENA_NEW(builder->arena, SyntaxExpression);
    *renamed = *expression;
    renamed->name = scope->current->variables.items[index];
    renamed->operands = build_substitute_all(builder, renamed->operands, rename_parameter, client);
    return renamed;
}

MacroScope *macros_new(Builder *builder, const SyntaxClass *class,
                       void (*refinement)(void *scope, const Statement *statement))
{
    Arena *arena = builder->arena;
    MacroScope *scope = ARENA_NEW(arena, MacroScope);
    builder->position = class->steps->position;
    scope->block = (BlockScope){.flow = flow_upon(builder, class),
                                .client = scope,
                                .substitution = rename_parameter,
                                .refinement = refinement};
    scope->macros = ARENA_ARRAY(arena, Macro, class->steps->refinements.count);
    for (int i = class->steps->refinements.count - 1; i >= 0; i--) {
        Macro *macro = &scope->macros[i];
        macro->refinement = &class->steps->refinements.items[i];
        table_set(arena, &scope->names, macro->refinement->name.text, i);
        for (int j = macro->refinement->parameters.count - 1; j >= 0; j--)
            table_set(arena, &macro->parameters, macro->refinement->parameters.items[j].name.text,
                      j);
    }
    return scope;
}

Macro *macros_find(const MacroScope *scope, const char *name)
{
    int index = table_find(&scope->names, name);
    return index == NONE ? NULL : &scope->macros[index];
}
