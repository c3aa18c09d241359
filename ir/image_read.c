/* The flat sequence of docs/image.md as a Program. This file checks its shape, and validate.c its
 * sense. After a flaw every value reads as zero and every list ends, so no function has to pass the
 * failure on. A list grows item by item: a count alone allocates nothing. */
#include "ir/image.h"

#include <limits.h>

#include "ir/limits.h"
#include "ir/packing.h"
#include "ir/validate.h"

typedef struct {
    Arena *arena;
    Packing packing;
    const char *flaw; /* the first one */
} ImageReader;

/* Reads a count, and then that many items with `get`. */
#define GET_LIST(reader, list, get)                                                              \
    for (int left = get_range((reader), 0, INT_MAX); left > 0 && (reader)->flaw == NULL; left--) \
    LIST_ADD((reader)->arena, list, get(reader))

static bool shape_holds(ImageReader *reader, bool holds, const char *flaw)
{
    if (!holds && reader->flaw == NULL)
        reader->flaw = flaw;
    return reader->flaw == NULL;
}

static Value get_value(ImageReader *reader)
{
    Value value = value_unset();
    if (reader->flaw == NULL && !packing_next(reader->arena, &reader->packing, &value))
        reader->flaw = "a value is missing or malformed";
    return value;
}

static int get_range(ImageReader *reader, int least, int most)
{
    Value value = get_value(reader);
    bool fits = value.type == TYPE_INTEGER && value.integer >= least && value.integer <= most;
    return shape_holds(reader, fits, "a number is out of range") ? (int)value.integer : 0;
}

static int get_number(ImageReader *reader)
{
    return get_range(reader, INT_MIN, INT_MAX);
}

static bool get_flag(ImageReader *reader)
{
    return get_range(reader, 0, 1) == 1;
}

static Type get_type(ImageReader *reader)
{
    return (Type)get_range(reader, TYPE_UNSET, TYPE_VALUE);
}

static const char *get_optional_text(ImageReader *reader)
{
    Value value = get_value(reader);
    if (value.type == TYPE_UNSET)
        return NULL;
    bool is_text = value.type == TYPE_STRING && strlen(value.string->bytes) == value.string->length;
    shape_holds(reader, is_text, "a text is malformed");
    return is_text ? value.string->bytes : NULL;
}

static const char *get_text(ImageReader *reader)
{
    const char *text = get_optional_text(reader);
    return shape_holds(reader, text != NULL, "a name is missing") ? text : "";
}

static Position get_position(ImageReader *reader)
{
    Position position = {.file = get_number(reader)};
    position.line = get_number(reader);
    position.column = get_number(reader);
    position.width = get_number(reader);
    return position;
}

static Expression *get_nested_expression(ImageReader *reader, int depth)
{
    shape_holds(reader, depth <= MAX_NESTING, "an expression is nested past the limit");
    Expression *expression = ARENA_NEW(reader->arena, Expression);
    expression->kind = (ExpressionKind)get_range(reader, 0, EXPRESSION_OPERATION);
    expression->type = get_type(reader);
    expression->position = get_position(reader);
    if (expression->kind == EXPRESSION_LITERAL)
        expression->value = get_value(reader);
    else if (expression->kind == EXPRESSION_OPERATION)
        expression->operation = (Operator)get_range(reader, 0, OPERATOR_COUNT - 1);
    else
        expression->index = get_number(reader);
    for (int left = get_range(reader, 0, INT_MAX); left > 0 && reader->flaw == NULL; left--)
        LIST_ADD(reader->arena, expression->operands, get_nested_expression(reader, depth + 1));
    return expression;
}

static Expression *get_expression(ImageReader *reader)
{
    return get_nested_expression(reader, 1);
}

static Expression *get_optional(ImageReader *reader)
{
    return get_flag(reader) ? get_expression(reader) : NULL;
}

static Parameter get_parameter(ImageReader *reader)
{
    Parameter parameter = {.name = get_text(reader)};
    parameter.type = get_type(reader);
    return parameter;
}

static Interface get_interface(ImageReader *reader)
{
    Interface interface = {.name = get_text(reader)};
    interface.position = get_position(reader);
    interface.kind = (InterfaceKind)get_range(reader, 0, INTERFACE_ASSERTION);
    interface.result = get_type(reader);
    interface.own_event = get_number(reader);
    GET_LIST(reader, interface.parameters, get_parameter);
    interface.body = get_optional(reader);
    return interface;
}

static Variable get_variable(ImageReader *reader)
{
    Variable variable = {.name = get_text(reader)};
    variable.position = get_position(reader);
    variable.type = get_type(reader);
    variable.is_array = get_flag(reader);
    GET_LIST(reader, variable.initial, get_value);
    return variable;
}

static Action get_action(ImageReader *reader)
{
    Action action = {.kind = (ActionKind)get_range(reader, 0, ACTION_FAIL)};
    action.position = get_position(reader);
    action.index = get_number(reader);
    GET_LIST(reader, action.operands, get_expression);
    return action;
}

static Branch get_branch(ImageReader *reader)
{
    Branch branch = {0};
    GET_LIST(reader, branch.actions, get_action);
    branch.target = get_number(reader);
    return branch;
}

static Transition get_transition(ImageReader *reader)
{
    Transition transition = {.event = get_number(reader)};
    transition.position = get_position(reader);
    GET_LIST(reader, transition.variables, get_number);
    transition.delay = get_optional(reader);
    transition.guard = get_optional(reader);
    transition.then = get_branch(reader);
    if (transition.guard != NULL)
        transition.otherwise = get_branch(reader);
    return transition;
}

static State get_state(ImageReader *reader)
{
    State state = {.name = get_text(reader)};
    state.position = get_position(reader);
    state.note = get_optional_text(reader);
    GET_LIST(reader, state.transitions, get_transition);
    return state;
}

static Class get_class(ImageReader *reader)
{
    Class class = {.name = get_text(reader)};
    class.position = get_position(reader);
    GET_LIST(reader, class.variables, get_variable);
    GET_LIST(reader, class.interfaces, get_interface);
    GET_LIST(reader, class.states, get_state);
    return class;
}

static Link get_link(ImageReader *reader)
{
    Link link = {.interface = get_number(reader)};
    link.position = get_position(reader);
    link.object = get_number(reader);
    link.served_by = get_number(reader);
    return link;
}

static Exposure get_exposure(ImageReader *reader)
{
    Exposure exposure = {.interface = get_number(reader)};
    exposure.is_private = get_flag(reader);
    return exposure;
}

static Object get_object(ImageReader *reader)
{
    Object object = {.name = get_text(reader)};
    object.position = get_position(reader);
    object.class = get_number(reader);
    object.initial_state = get_number(reader);
    GET_LIST(reader, object.links, get_link);
    GET_LIST(reader, object.exposures, get_exposure);
    return object;
}

static ProgramFile get_file(ImageReader *reader)
{
    const char *name = get_text(reader);
    return (ProgramFile){.name = name, .path = name};
}

static Constant get_constant(ImageReader *reader)
{
    Constant constant = {.name = get_text(reader)};
    constant.value = get_value(reader);
    return constant;
}

static Program *get_program(ImageReader *reader)
{
    Program *program = ARENA_NEW(reader->arena, Program);
    program->name = get_text(reader);
    program->raw = get_flag(reader);
    program->question = get_optional_text(reader);
    program->lists_interfaces = get_flag(reader);
    GET_LIST(reader, program->files, get_file);
    GET_LIST(reader, program->constants, get_constant);
    GET_LIST(reader, program->classes, get_class);
    GET_LIST(reader, program->objects, get_object);
    shape_holds(reader, reader->packing.next == reader->packing.end, "values follow its end");
    return program;
}

Program *image_read(Arena *arena, const char *bytes, size_t length, const char **why)
{
    ImageReader reader = {.arena = arena};
    *why = packing_open(arena, bytes, length, &reader.packing);
    if (*why != NULL)
        return NULL;
    Program *program = get_program(&reader);
    const char *flaw = reader.flaw != NULL ? reader.flaw : validate_program(arena, program);
    if (flaw == NULL)
        return program;
    *why = arena_format(arena, "the image is damaged: %s", flaw);
    return NULL;
}
