/* The builder itself, its limit, constants and the scheme. expressions.c has the rest. */
#include "stage0/front/lower/build.h"

#include "ir/support/limits.h"

Name build_word(const Builder *builder, const char *text)
{
    return (Name){text, builder->position};
}

/* Only what spares a variable is needed of this: `10`, `LIMIT - 1`. */
static Type plain_type(const Builder *builder, const SyntaxExpression *expression)
{
    if (expression->kind == SYNTAX_LITERAL)
        return expression->value.type;
    if (expression->kind == SYNTAX_NAME) {
        int type = build_constant_type(builder, expression->name);
        return type == NONE ? TYPE_VALUE : (Type)type;
    }
    if (expression->kind != SYNTAX_OPERATION || expression->height > MAX_NESTING)
        return TYPE_VALUE;
    Type operands[MAX_OPERANDS] = {0}, result = TYPE_VALUE;
    for (int i = 0; i < expression->operands.count; i++)
        operands[i] = plain_type(builder, expression->operands.items[i]);
    return operator_type(expression->operation, operands, &result) ? result : TYPE_VALUE;
}

static void note_constant(Builder *builder, const SyntaxConstant *constant)
{
    naming_claim(builder->arena, &builder->constants, constant->name.text);
    table_set(builder->arena, &builder->constant_types, constant->name.text,
              (int)plain_type(builder, constant->value));
}

Builder *build_upon(Diagnostics *diagnostics, SyntaxProgram *program)
{
    Builder *builder = ARENA_NEW(diagnostics->arena, Builder);
    *builder = (Builder){.diagnostics = diagnostics,
                         .arena = diagnostics->arena,
                         .program = program,
                         .position = program->name.position};
    LIST_FOR(SyntaxConstant, constant, program->constants)
        note_constant(builder, constant);
    LIST_FOR(SyntaxClass, class, program->classes)
        naming_claim(builder->arena, &builder->classes, class->name.text);
    LIST_FOR(SyntaxObject, object, program->objects)
        naming_claim(builder->arena, &builder->objects, object->name.text);
    return builder;
}

Builder *build_program(Diagnostics *diagnostics, int file, const char *hint)
{
    SyntaxProgram *program = ARENA_NEW(diagnostics->arena, SyntaxProgram);
    program->name.text = naming_fresh(diagnostics->arena, &(NameSpace){0}, NULL, hint);
    program->name.position = (Position){.file = file, .line = 1, .column = 1, .width = 1};
    program->generated = true;
    return build_upon(diagnostics, program);
}

bool build_spend(Builder *builder, int parts)
{
    if (builder->failed)
        return false;
    if (parts <= MAX_LOWERED_PARTS - builder->parts) {
        builder->parts += parts;
        return true;
    }
    diagnostics_error(builder->diagnostics, builder->position,
                      "the program is too large: once expanded, it passes the limit of %d parts",
                      MAX_LOWERED_PARTS);
    builder->failed = true;
    return false;
}

int build_spend_on(Builder *builder, const SyntaxExpression *expression)
{
    if (expression->height > MAX_NESTING && !builder->failed) {
        diagnostics_error(builder->diagnostics, expression->position,
                          "this expression nests deeper than the limit of %d", MAX_NESTING);
        builder->failed = true;
    }
    if (!build_spend(builder, 1))
        return 0;
    int parts = 1;
    for (int i = 0; i < expression->operands.count; i++)
        parts += build_spend_on(builder, expression->operands.items[i]);
    return parts;
}

const char *build_constant(Builder *builder, const char *hint, SyntaxExpression *value)
{
    const char *name = naming_fresh(builder->arena, &builder->constants, &builder->members, hint);
    SyntaxConstant constant = {build_word(builder, name), value};
    build_spend_on(builder, value);
    if (!builder->failed)
        note_constant(builder, &constant);
    LIST_ADD(builder->arena, builder->program->constants, constant);
    return name;
}

int build_constant_type(const Builder *builder, const char *name)
{
    return table_find(&builder->constant_types, name);
}

void build_object(Builder *builder, const char *name, const char *class, const char *state)
{
    SyntaxObject object = {build_word(builder, name), build_word(builder, class),
                           build_word(builder, state)};
    naming_claim(builder->arena, &builder->objects, name);
    builder->program->has_scheme = true;
    LIST_ADD(builder->arena, builder->program->objects, object);
}

const char *build_object_name(Builder *builder, const char *hint)
{
    return naming_fresh(builder->arena, &builder->objects, NULL, hint);
}

static SyntaxPort port(const Builder *builder, const char *object, const char *interface)
{
    return (SyntaxPort){.object = build_word(builder, object),
                        .interface = build_word(builder, interface)};
}

void build_link(Builder *builder, const char *object, const char *required, const char *server,
                const char *provided)
{
    SyntaxLink link = {port(builder, object, required), port(builder, server, provided)};
    LIST_ADD(builder->arena, builder->program->links, link);
}

void build_public(Builder *builder, const char *object, const char *event)
{
    SyntaxExposure exposure = {.port = port(builder, object, event)};
    LIST_ADD(builder->arena, builder->program->exposures, exposure);
}
