#include "stage0/tools/lsp/names/declarations.h"

#include "ir/support/table.h"

typedef struct {
    Arena *arena;
    DeclarationList list;
} Collector;

/* Returns its index. Its parameters follow it. */
static int add(Collector *collector, Declaration declaration)
{
    int index = collector->list.count;
    LIST_ADD(collector->arena, collector->list, declaration);
    LIST_FOR(const SyntaxParameter, parameter, declaration.parameters)
        add(collector, (Declaration){DECLARES_PARAMETER, parameter->name, index,
                                     .type = parameter->type.text});
    return index;
}

static void add_variable(Collector *collector, DeclarationKind kind, const SyntaxVariable *variable,
                         int owner)
{
    add(collector, (Declaration){kind, variable->name, owner, .type = variable->type.text,
                                 .is_array = variable->is_array});
}

static void add_locals(Collector *collector, Block block, int routine)
{
    LIST_FOR(Statement *, each, block) {
        const Statement *statement = *each;
        if (statement->kind == STATEMENT_LOCAL)
            add_variable(collector, DECLARES_LOCAL, statement->local, routine);
        add_locals(collector, statement->body, routine);
        LIST_FOR(const SwitchCase, arm, statement->cases)
            add_locals(collector, arm->body, routine);
        add_locals(collector, statement->otherwise, routine);
    }
}

static void add_routine(Collector *collector, const SyntaxRoutine *routine, int class)
{
    DeclarationKind kind = routine->is_refinement ? DECLARES_REFINEMENT : DECLARES_PROCEDURE;
    int index =
        add(collector, (Declaration){kind, routine->name, class, .parameters = routine->parameters,
                                     .type = routine->result.text});
    add_locals(collector, routine->body, index);
}

static void add_steps(Collector *collector, const Steps *steps, int class)
{
    add(collector,
        (Declaration){DECLARES_STATE, {IDLE_STATE, steps->position}, class, .is_implicit = true});
    LIST_FOR(const SyntaxRecord, record, steps->records) {
        int index = add(collector, (Declaration){DECLARES_RECORD, record->name, .owner = class});
        LIST_FOR(const SyntaxField, field, record->fields)
            add_variable(collector, DECLARES_FIELD, &field->declared, index);
    }
    LIST_FOR(const Handler, handler, steps->handlers) {
        int index =
            add(collector, (Declaration){DECLARES_HANDLER, handler->trigger.name, .owner = class});
        add_locals(collector, handler->body, index);
    }
    LIST_FOR(const SyntaxRoutine, refinement, steps->refinements)
        add_routine(collector, refinement, class);
    LIST_FOR(const SyntaxRoutine, procedure, steps->procedures)
        add_routine(collector, procedure, class);
}

static void add_state(Collector *collector, Table *states, Name name, int class, bool is_final)
{
    if (name.text == NULL || table_find(states, name.text) != NONE)
        return;
    int index = add(collector, (Declaration){DECLARES_STATE, name, class, .is_final = is_final});
    table_set(collector->arena, states, name.text, index);
}

/* A state is declared where it is first a source, or else where it is first a target. */
static void add_states(Collector *collector, const SyntaxClass *syntax, int class)
{
    Table states = {0};
    LIST_FOR(const SyntaxState, state, syntax->states)
        add_state(collector, &states, state->name, class, false);
    LIST_FOR(const SyntaxState, state, syntax->states) {
        LIST_FOR(const SyntaxTransition, transition, state->transitions) {
            add_state(collector, &states, transition->then.target, class, true);
            add_state(collector, &states, transition->otherwise.target, class, true);
        }
    }
}

static void add_class(Collector *collector, const SyntaxClass *syntax)
{
    int class = add(collector, (Declaration){DECLARES_CLASS, syntax->name, .owner = NONE});
    LIST_FOR(const SyntaxInterface, interface, syntax->interfaces)
        add(collector,
            (Declaration){(DeclarationKind)interface->kind, interface->name, class,
                          .parameters = interface->parameters, .type = interface->result.text});
    LIST_FOR(const SyntaxVariable, variable, syntax->variables)
        add_variable(collector, DECLARES_VARIABLE, variable, class);
    add_states(collector, syntax, class);
    if (syntax->steps != NULL)
        add_steps(collector, syntax->steps, class);
}

DeclarationList declarations_collect(Arena *arena, const SyntaxProgram *program)
{
    Collector collector = {.arena = arena};
    LIST_FOR(const SyntaxConstant, constant, program->constants)
        add(&collector, (Declaration){DECLARES_CONSTANT, constant->name, .owner = NONE});
    LIST_FOR(const SyntaxClass, class, program->classes)
        add_class(&collector, class);
    LIST_FOR(const SyntaxObject, object, program->objects)
        add(&collector, (Declaration){DECLARES_OBJECT, object->name, NONE,
                                      .type = object->class.text, .value = object->state.text});
    return collector.list;
}

const char *declaration_kind_name(DeclarationKind kind)
{
    static const char *const names[] = {
        "event",  "effect",   "condition", "assertion", "constant",   "class",
        "object", "variable", "state",     "procedure", "refinement", "handler",
        "record", "field",    "parameter", "local",
    };
    return names[kind];
}

const char *declaration_signature(Arena *arena, const Declaration *declaration)
{
    if (declaration->kind == DECLARES_OBJECT)
        return arena_format(arena, " = new %s(%s)", declaration->type, declaration->value);
    Buffer text = {0};
    LIST_FOR(const SyntaxParameter, parameter, declaration->parameters)
        buffer_format(&text, "%s%s : %s", text.length == 0 ? "(" : ", ", parameter->name.text,
                      parameter->type.text);
    if (text.length > 0)
        buffer_add_byte(&text, ')');
    if (declaration->type != NULL)
        buffer_format(&text, " : %s%s", declaration->is_array ? "array of " : "",
                      declaration->type);
    if (declaration->value != NULL)
        buffer_format(&text, " = %s", declaration->value);
    const char *signature = arena_text(arena, text.bytes, text.length);
    buffer_free(&text);
    return signature;
}

const char *declaration_spelling(Arena *arena, const Declaration *declaration)
{
    const char *name = declaration->name.text;
    return declaration->kind == DECLARES_REFINEMENT ? arena_format(arena, "<%s>", name) : name;
}
