#include "stage0/tools/verify/inspector.h"

/* OBJECT.NAME, taken apart. */
typedef struct {
    int object;
    SyntaxExpression *local; /* the same node as the object's own class would write it */
} Member;

static bool is_member(const SyntaxExpression *syntax)
{
    return syntax->kind != SYNTAX_LITERAL && syntax->kind != SYNTAX_OPERATION &&
           strchr(syntax->name, '.') != NULL;
}

int inspector_find_object(Inspector *inspector, Name name)
{
    int object = names_object(&inspector->names, name.text);
    if (object != NONE || diagnostics_full(inspector->scope.diagnostics))
        return object;
    Suggestion suggestion = {.written = name.text};
    LIST_FOR(const Object, each, inspector->program->objects)
        suggest_offer(&suggestion, each->name, each->position);
    diagnostics_error(inspector->scope.diagnostics, name.position, "there is no object '%s'",
                      name.text);
    suggest_note(&suggestion, inspector->scope.diagnostics, name.position);
    return NONE;
}

void inspector_report_no_input(Inspector *inspector, int object, Name name)
{
    const Program *program = inspector->names.program;
    const Class *class = program_class(program, object);
    Suggestion suggestion = {.written = name.text};
    suggest_interfaces(&suggestion, class, INTERFACE_EVENT);
    suggest_interfaces(&suggestion, class, INTERFACE_CONDITION);
    scope_report_missing(&inspector->scope, class,
                         &inspector->members[program->objects.items[object].class],
                         "event or condition", name, &suggestion);
}

static SyntaxExpression *copy_node(Arena *arena, const SyntaxExpression *syntax)
{
    SyntaxExpression *copy = ARENA_NEW(arena, SyntaxExpression);
    *copy = *syntax;
    copy->operands = (SyntaxExpressionList){0};
    return copy;
}

static Member split_member(Inspector *inspector, const SyntaxExpression *syntax)
{
    Arena *arena = inspector->scope.arena;
    const char *dot = strchr(syntax->name, '.');
    Name object = {arena_text(arena, syntax->name, (size_t)(dot - syntax->name)), syntax->position};
    Member member = {inspector_find_object(inspector, object), copy_node(arena, syntax)};
    member.local->name = dot + 1;
    return member;
}

/* Checks `member.local` inside its object, as the body of a new assertion. Returns the inspector's
 * query of that assertion, or NULL after reporting. */
static Expression *query_object(Inspector *inspector, Member member, ParameterList parameters,
                                ExpressionList arguments)
{
    Arena *arena = inspector->scope.arena;
    int index = inspector->program->objects.items[member.object].class;
    Class *class = &inspector->program->classes.items[index];
    Scope inside = scope_empty(inspector->scope.diagnostics);
    scope_enter(&inside, program_class(inspector->names.program, member.object),
                &inspector->members[index]);
    inside.parameters = parameters;
    for (int i = 0; i < parameters.count; i++)
        scope_declare(&inside, &inside.parameter_names, parameters.items[i].name, i);
    Expression *body = check_expression(&inside, member.local);
    if (body == NULL)
        return NULL;

    Expression *query = ARENA_NEW(arena, Expression);
    *query = (Expression){.kind = EXPRESSION_QUERY,
                          .type = body->type,
                          .position = body->position,
                          .index = inspector->class.interfaces.count,
                          .operands = arguments};
    LIST_ADD(arena, inspector->object.links,
             (Link){query->index, member.object, class->interfaces.count, query->position});
    Interface interface = {.name = "",
                           .kind = INTERFACE_CONDITION,
                           .parameters = parameters,
                           .result = body->type,
                           .own_event = NONE};
    LIST_ADD(arena, inspector->class.interfaces, interface);
    interface.kind = INTERFACE_ASSERTION;
    interface.body = body;
    LIST_ADD(arena, class->interfaces, interface);
    return query;
}

/* OBJECT.NAME, with any arguments or index. Those may name other objects, so the inspector works
 * them out and passes them in as parameters. */
static Expression *check_member(Inspector *inspector, const SyntaxExpression *syntax)
{
    Arena *arena = inspector->scope.arena;
    Member member = split_member(inspector, syntax);
    if (member.object == NONE)
        return NULL;
    ParameterList parameters = {0};
    ExpressionList arguments = {0};
    LIST_FOR(SyntaxExpression *, operand, syntax->operands) {
        Expression *argument = check_expression(&inspector->scope, *operand);
        if (argument == NULL)
            return NULL;
        Name name = {arena_format(arena, "(argument %d)", parameters.count), (*operand)->position};
        LIST_ADD(arena, parameters, (Parameter){.name = name.text, .type = argument->type});
        LIST_ADD(arena, arguments, argument);
        LIST_ADD(arena, member.local->operands, syntax_name(arena, name));
    }
    return query_object(inspector, member, parameters, arguments);
}

/* Whether this is `OBJECT.state = S` or `len(OBJECT.NAME)`, whose first operand is no value. */
static bool belongs_to_object(const SyntaxExpression *syntax)
{
    if (syntax->operands.count == 0 || is_member(syntax))
        return false;
    const SyntaxExpression *first = syntax->operands.items[0];
    if (first->kind != SYNTAX_NAME || !is_member(first))
        return false;
    if (syntax->kind != SYNTAX_OPERATION)
        return syntax->kind == SYNTAX_CALL && strcmp(syntax->name, "len") == 0;
    if (syntax->operation != OPERATOR_EQUAL && syntax->operation != OPERATOR_NOT_EQUAL)
        return false;

    /* The class's own rule then tells the built-in from a variable called `state`. */
    const SyntaxExpression *second = syntax->operands.items[1];
    return strcmp(strchr(first->name, '.'), ".state") == 0 && second->kind == SYNTAX_NAME &&
           !is_member(second);
}

static Expression *check_in_object(Inspector *inspector, const SyntaxExpression *syntax)
{
    Arena *arena = inspector->scope.arena;
    Member first = split_member(inspector, syntax->operands.items[0]);
    if (first.object == NONE)
        return NULL;
    SyntaxExpression *whole = copy_node(arena, syntax);
    for (int i = 0; i < syntax->operands.count; i++)
        LIST_ADD(arena, whole->operands, i == 0 ? first.local : syntax->operands.items[i]);
    return query_object(inspector, (Member){first.object, whole}, (ParameterList){0},
                        (ExpressionList){0});
}

/* Reports a name that lacks its object, if some object has it. */
static bool lacks_object(Inspector *inspector, const SyntaxExpression *syntax)
{
    Scope *scope = &inspector->scope;
    if (syntax->kind != SYNTAX_NAME || table_find(&scope->constant_names, syntax->name) != NONE ||
        diagnostics_full(scope->diagnostics))
        return false;
    LIST_FOR(const Object, object, inspector->program->objects) {
        const ClassNames *names = &inspector->members[object->class];
        if (strcmp(syntax->name, "state") != 0 &&
            table_find(&names->variables, syntax->name) == NONE &&
            table_find(&names->interfaces[INTERFACE_ASSERTION], syntax->name) == NONE)
            continue;
        diagnostics_error(scope->diagnostics, syntax->position,
                          "a requirement must say whose '%s' it means, as in '%s.%s'", syntax->name,
                          object->name, syntax->name);
        return true;
    }
    return false;
}

static bool resolve(Scope *scope, const SyntaxExpression *syntax, Expression **result)
{
    Inspector *inspector = scope->context;
    *result = NULL;
    if (scope->wants_constant)
        return false;
    if (is_member(syntax))
        *result = check_member(inspector, syntax);
    else if (belongs_to_object(syntax))
        *result = check_in_object(inspector, syntax);
    else
        return lacks_object(inspector, syntax);
    return true;
}

/* A shallow copy. Its lists are made full, so that the next LIST_ADD reallocates and the original
 * is never written to. */
static Program *copy_program(Arena *arena, const Program *program)
{
    Program *copy = ARENA_NEW(arena, Program);
    *copy = *program;
    copy->objects.capacity = copy->objects.count;
    copy->classes.count = copy->classes.capacity = 0;
    LIST_FOR(const Class, original, program->classes) {
        Class class = *original;
        class.interfaces.capacity = class.interfaces.count;
        LIST_ADD(arena, copy->classes, class);
    }
    return copy;
}

Inspector *inspector_new(Diagnostics *diagnostics, const Program *program)
{
    Arena *arena = diagnostics->arena;
    Inspector *inspector = ARENA_NEW(arena, Inspector);
    *inspector = (Inspector){.scope = scope_empty(diagnostics),
                             .names = names_new(arena, program),
                             .members = ARENA_ARRAY(arena, ClassNames, program->classes.count),
                             .program = copy_program(arena, program),
                             .class.name = "Inspector",
                             .object = {.name = "inspector", .class = program->classes.count},
                             .state.name = "Watching"};
    for (int i = 0; i < program->classes.count; i++)
        inspector->members[i] = scope_class_names(arena, &program->classes.items[i]);

    Scope *scope = &inspector->scope;
    scope->resolve = resolve;
    scope->context = inspector;
    LIST_FOR(const Constant, constant, program->constants) {
        scope_declare(scope, &scope->constant_names, constant->name, scope->constants.count);
        LIST_ADD(arena, scope->constants,
                 (DefinedConstant){.constant = *constant, .position = NOWHERE});
    }
    return inspector;
}

bool inspector_add_guard(Inspector *inspector, const SyntaxExpression *syntax, IndexList *objects)
{
    int first_link = inspector->object.links.count;
    Arena *arena = inspector->scope.arena;
    Expression *guard = check_typed(&inspector->scope, syntax, TYPE_BOOLEAN, "a requirement");
    if (guard == NULL)
        return false;
    for (int i = first_link; i < inspector->object.links.count; i++)
        LIST_ADD(arena, *objects, inspector->object.links.items[i].object);
    int event = inspector->class.interfaces.count;
    LIST_ADD(arena, inspector->class.interfaces,
             (Interface){.name = "", .kind = INTERFACE_EVENT, .own_event = event});
    LIST_ADD(arena, inspector->state.transitions, (Transition){.event = event, .guard = guard});
    return true;
}

const Bytecode *inspector_finish(Inspector *inspector)
{
    Arena *arena = inspector->scope.arena;
    LIST_ADD(arena, inspector->class.states, inspector->state);
    LIST_ADD(arena, inspector->program->classes, inspector->class);
    LIST_ADD(arena, inspector->program->objects, inspector->object);
    const Bytecode *code = bytecode_expand(arena, inspector->program);
    if (code == NULL)
        diagnostics_error(inspector->scope.diagnostics, NOWHERE,
                          "with its requirements, the program is over the size limit");
    return code;
}

Formula inspector_guard(const Inspector *inspector, const Bytecode *code, int index)
{
    int state = (int)code->cells.items[code->objects.count - 1].integer;
    return code->transitions.items[state + inspector->state.transitions.items[index].event].guard;
}
