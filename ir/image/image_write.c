/* A Program as the flat sequence of docs/image.md. image_read.c mirrors this file. */
#include "ir/image/image.h"

#include "ir/image/packing.h"

typedef struct {
    Arena *arena;
    Buffer *packed; /* where the values go; if NULL, they go to `values` */
    ValueList values;
} ImageWriter;

static void save_value(ImageWriter *writer, Value value)
{
    if (writer->packed != NULL)
        packing_add(writer->packed, value);
    else
        LIST_ADD(writer->arena, writer->values, value);
}

static void save_number(ImageWriter *writer, int number)
{
    save_value(writer, value_integer(number));
}

static void save_text(ImageWriter *writer, const char *text)
{
    save_value(writer, text != NULL ? value_string(string_new(writer->arena, text, strlen(text)))
                                    : value_unset());
}

static void save_position(ImageWriter *writer, Position position)
{
    save_number(writer, position.file);
    save_number(writer, position.line);
    save_number(writer, position.column);
    save_number(writer, position.width);
}

static void save_expression(ImageWriter *writer, const Expression *expression);

static void save_operands(ImageWriter *writer, ExpressionList operands)
{
    save_number(writer, operands.count);
    for (int i = 0; i < operands.count; i++)
        save_expression(writer, operands.items[i]);
}

static void save_expression(ImageWriter *writer, const Expression *expression)
{
    save_number(writer, (int)expression->kind);
    save_number(writer, (int)expression->type);
    save_position(writer, expression->position);
    if (expression->kind == EXPRESSION_LITERAL)
        save_value(writer, expression->value);
    else if (expression->kind == EXPRESSION_OPERATION)
        save_number(writer, (int)expression->operation);
    else
        save_number(writer, expression->index);
    save_operands(writer, expression->operands);
}

static void save_optional(ImageWriter *writer, const Expression *expression)
{
    save_number(writer, expression != NULL);
    if (expression != NULL)
        save_expression(writer, expression);
}

static void save_interface(ImageWriter *writer, const Interface *interface)
{
    save_text(writer, interface->name);
    save_position(writer, interface->position);
    save_number(writer, (int)interface->kind);
    save_number(writer,
                interface->kind >= INTERFACE_CONDITION ? (int)interface->result : TYPE_UNSET);
    save_number(writer, interface->own_event);
    save_number(writer, interface->parameters.count);
    LIST_FOR(const Parameter, parameter, interface->parameters) {
        save_text(writer, parameter->name);
        save_number(writer, (int)parameter->type);
    }
    save_optional(writer, interface->body);
}

static void save_variable(ImageWriter *writer, const Variable *variable)
{
    save_text(writer, variable->name);
    save_position(writer, variable->position);
    save_number(writer, (int)variable->type);
    save_number(writer, variable->is_array);
    save_number(writer, variable->initial.count);
    LIST_FOR(const Value, value, variable->initial)
        save_value(writer, *value);
}

static void save_branch(ImageWriter *writer, const Branch *branch)
{
    save_number(writer, branch->actions.count);
    LIST_FOR(const Action, action, branch->actions) {
        save_number(writer, (int)action->kind);
        save_position(writer, action->position);
        save_number(writer, action->kind == ACTION_FAIL ? NONE : action->index);
        save_operands(writer, action->operands);
    }
    save_number(writer, branch->target);
}

static void save_transition(ImageWriter *writer, const Transition *transition)
{
    save_number(writer, transition->event);
    save_position(writer, transition->position);
    save_number(writer, transition->variables.count);
    LIST_FOR(const int, variable, transition->variables)
        save_number(writer, *variable);
    save_optional(writer, transition->delay);
    save_optional(writer, transition->guard);
    save_branch(writer, &transition->then);
    if (transition->guard != NULL)
        save_branch(writer, &transition->otherwise);
}

static void save_state(ImageWriter *writer, const State *state)
{
    save_text(writer, state->name);
    save_position(writer, state->position);
    save_text(writer, state->note);
    save_number(writer, state->transitions.count);
    LIST_FOR(const Transition, transition, state->transitions)
        save_transition(writer, transition);
}

static void save_class(ImageWriter *writer, const Class *class)
{
    save_text(writer, class->name);
    save_position(writer, class->position);
    save_number(writer, class->variables.count);
    LIST_FOR(const Variable, variable, class->variables)
        save_variable(writer, variable);
    save_number(writer, class->interfaces.count);
    LIST_FOR(const Interface, interface, class->interfaces)
        save_interface(writer, interface);
    save_number(writer, class->states.count);
    LIST_FOR(const State, state, class->states)
        save_state(writer, state);
}

static void save_object(ImageWriter *writer, const Object *object)
{
    save_text(writer, object->name);
    save_position(writer, object->position);
    save_number(writer, object->class);
    save_number(writer, object->initial_state);
    save_number(writer, object->links.count);
    LIST_FOR(const Link, link, object->links) {
        save_number(writer, link->interface);
        save_position(writer, link->position);
        save_number(writer, link->object);
        save_number(writer, link->served_by);
    }
    save_number(writer, object->exposures.count);
    LIST_FOR(const Exposure, exposure, object->exposures) {
        save_number(writer, exposure->interface);
        save_number(writer, exposure->is_private);
    }
}

static void save_program(ImageWriter *writer, const Program *program)
{
    save_text(writer, program->name);
    save_number(writer, program->raw);
    save_text(writer, program->question);
    save_number(writer, program->lists_interfaces);
    save_number(writer, program->files.count);
    LIST_FOR(const ProgramFile, file, program->files)
        save_text(writer, file->name);
    save_number(writer, program->constants.count);
    LIST_FOR(const Constant, constant, program->constants) {
        save_text(writer, constant->name);
        save_value(writer, constant->value);
    }
    save_number(writer, program->classes.count);
    LIST_FOR(const Class, class, program->classes)
        save_class(writer, class);
    save_number(writer, program->objects.count);
    LIST_FOR(const Object, object, program->objects)
        save_object(writer, object);
}

/* Whether a lowering has left anything for messages to use. */
static bool has_origin(const Program *program)
{
    LIST_FOR(const Class, class, program->classes) {
        LIST_FOR(const Variable, variable, class->variables)
            if (variable->shown_name != NULL)
                return true;
        LIST_FOR(const Interface, interface, class->interfaces)
            if (interface->is_generated)
                return true;
    }
    return program->notation != NULL;
}

static void save_origin(ImageWriter *writer, const Program *program)
{
    save_text(writer, program->notation);
    save_value(writer, value_integer(program->cycle));
    LIST_FOR(const ProgramFile, file, program->files)
        save_text(writer, file->context);
    LIST_FOR(const Class, class, program->classes) {
        LIST_FOR(const Variable, variable, class->variables)
            save_text(writer, variable->shown_name);
        LIST_FOR(const Interface, interface, class->interfaces)
            save_number(writer, interface->is_generated);
    }
}

ValueList image_values(Arena *arena, const Program *program)
{
    ImageWriter writer = {.arena = arena};
    save_program(&writer, program);
    if (has_origin(program))
        save_origin(&writer, program);
    return writer.values;
}

void image_write(const Program *program, Buffer *out)
{
    Arena arena = {0};
    ImageWriter writer = {.arena = &arena, .packed = out};
    /* The earliest version that can hold the program, so that older releases read what they can. */
    size_t start = packing_begin(out, has_origin(program) ? 2 : 1);
    save_program(&writer, program);
    if (has_origin(program))
        save_origin(&writer, program);
    packing_end(out, start);
    arena_free(&arena);
}
