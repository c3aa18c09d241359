/* A Program as the flat sequence of docs/image.md. image_read.c mirrors this file. */
#include "ir/image.h"

#include "ir/packing.h"

typedef struct {
    Arena *arena;
    Buffer *packed; /* where the values go; if NULL, they go to `values` */
    ValueList values;
} ImageWriter;

static void put_value(ImageWriter *writer, Value value)
{
    if (writer->packed != NULL)
        packing_add(writer->packed, value);
    else
        LIST_ADD(writer->arena, writer->values, value);
}

static void put_number(ImageWriter *writer, int number)
{
    put_value(writer, value_integer(number));
}

static void put_text(ImageWriter *writer, const char *text)
{
    put_value(writer, text != NULL ? value_string(string_new(writer->arena, text, strlen(text)))
                                   : value_unset());
}

static void put_position(ImageWriter *writer, Position position)
{
    put_number(writer, position.file);
    put_number(writer, position.line);
    put_number(writer, position.column);
    put_number(writer, position.width);
}

static void put_expression(ImageWriter *writer, const Expression *expression);

static void put_operands(ImageWriter *writer, ExpressionList operands)
{
    put_number(writer, operands.count);
    for (int i = 0; i < operands.count; i++)
        put_expression(writer, operands.items[i]);
}

static void put_expression(ImageWriter *writer, const Expression *expression)
{
    put_number(writer, (int)expression->kind);
    put_number(writer, (int)expression->type);
    put_position(writer, expression->position);
    if (expression->kind == EXPRESSION_LITERAL)
        put_value(writer, expression->value);
    else if (expression->kind == EXPRESSION_OPERATION)
        put_number(writer, (int)expression->operation);
    else
        put_number(writer, expression->index);
    put_operands(writer, expression->operands);
}

static void put_optional(ImageWriter *writer, const Expression *expression)
{
    put_number(writer, expression != NULL);
    if (expression != NULL)
        put_expression(writer, expression);
}

static void put_interface(ImageWriter *writer, const Interface *interface)
{
    put_text(writer, interface->name);
    put_position(writer, interface->position);
    put_number(writer, (int)interface->kind);
    put_number(writer,
               interface->kind >= INTERFACE_CONDITION ? (int)interface->result : TYPE_UNSET);
    put_number(writer, interface->own_event);
    put_number(writer, interface->parameters.count);
    LIST_FOR(const Parameter, parameter, interface->parameters) {
        put_text(writer, parameter->name);
        put_number(writer, (int)parameter->type);
    }
    put_optional(writer, interface->body);
}

static void put_variable(ImageWriter *writer, const Variable *variable)
{
    put_text(writer, variable->name);
    put_position(writer, variable->position);
    put_number(writer, (int)variable->type);
    put_number(writer, variable->is_array);
    put_number(writer, variable->initial.count);
    LIST_FOR(const Value, value, variable->initial)
        put_value(writer, *value);
}

static void put_branch(ImageWriter *writer, const Branch *branch)
{
    put_number(writer, branch->actions.count);
    LIST_FOR(const Action, action, branch->actions) {
        put_number(writer, (int)action->kind);
        put_position(writer, action->position);
        put_number(writer, action->kind == ACTION_FAIL ? NONE : action->index);
        put_operands(writer, action->operands);
    }
    put_number(writer, branch->target);
}

static void put_transition(ImageWriter *writer, const Transition *transition)
{
    put_number(writer, transition->event);
    put_position(writer, transition->position);
    put_number(writer, transition->variables.count);
    LIST_FOR(const int, variable, transition->variables)
        put_number(writer, *variable);
    put_optional(writer, transition->delay);
    put_optional(writer, transition->guard);
    put_branch(writer, &transition->then);
    if (transition->guard != NULL)
        put_branch(writer, &transition->otherwise);
}

static void put_state(ImageWriter *writer, const State *state)
{
    put_text(writer, state->name);
    put_position(writer, state->position);
    put_text(writer, state->note);
    put_number(writer, state->transitions.count);
    LIST_FOR(const Transition, transition, state->transitions)
        put_transition(writer, transition);
}

static void put_class(ImageWriter *writer, const Class *class)
{
    put_text(writer, class->name);
    put_position(writer, class->position);
    put_number(writer, class->variables.count);
    LIST_FOR(const Variable, variable, class->variables)
        put_variable(writer, variable);
    put_number(writer, class->interfaces.count);
    LIST_FOR(const Interface, interface, class->interfaces)
        put_interface(writer, interface);
    put_number(writer, class->states.count);
    LIST_FOR(const State, state, class->states)
        put_state(writer, state);
}

static void put_object(ImageWriter *writer, const Object *object)
{
    put_text(writer, object->name);
    put_position(writer, object->position);
    put_number(writer, object->class);
    put_number(writer, object->initial_state);
    put_number(writer, object->links.count);
    LIST_FOR(const Link, link, object->links) {
        put_number(writer, link->interface);
        put_position(writer, link->position);
        put_number(writer, link->object);
        put_number(writer, link->served_by);
    }
    put_number(writer, object->exposures.count);
    LIST_FOR(const Exposure, exposure, object->exposures) {
        put_number(writer, exposure->interface);
        put_number(writer, exposure->is_private);
    }
}

static void put_program(ImageWriter *writer, const Program *program)
{
    put_text(writer, program->name);
    put_number(writer, program->raw);
    put_text(writer, program->question);
    put_number(writer, program->lists_interfaces);
    put_number(writer, program->files.count);
    LIST_FOR(const ProgramFile, file, program->files)
        put_text(writer, file->name);
    put_number(writer, program->constants.count);
    LIST_FOR(const Constant, constant, program->constants) {
        put_text(writer, constant->name);
        put_value(writer, constant->value);
    }
    put_number(writer, program->classes.count);
    LIST_FOR(const Class, class, program->classes)
        put_class(writer, class);
    put_number(writer, program->objects.count);
    LIST_FOR(const Object, object, program->objects)
        put_object(writer, object);
}

ValueList image_values(Arena *arena, const Program *program)
{
    ImageWriter writer = {.arena = arena};
    put_program(&writer, program);
    return writer.values;
}

void image_write(const Program *program, Buffer *out)
{
    Arena arena = {0};
    size_t start = packing_begin(out);
    put_program(&(ImageWriter){.arena = &arena, .packed = out}, program);
    packing_end(out, start);
    arena_free(&arena);
}
