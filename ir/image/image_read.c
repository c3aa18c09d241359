/* The flat sequence of docs/image.md as a Program. This file checks its shape, and validate.c its
 * sense. After a flaw every value reads as zero and every list ends, so no function has to pass the
 * failure on. A list grows item by item: a count alone allocates nothing. */
#include "ir/image/image.h"

#include <limits.h>

#include "ir/image/packing.h"
#include "ir/program/validate.h"
#include "ir/support/limits.h"

typedef struct {
    Arena *arena;
    Packing packing;
    const char *flaw; /* the first one */
} ImageReader;

/* Reads a count, and then that many items with `load`. */
#define LOAD_LIST(reader, list, load)                                                             \
    for (int left = load_range((reader), 0, INT_MAX); left > 0 && (reader)->flaw == NULL; left--) \
    LIST_ADD((reader)->arena, list, load(reader))

static bool shape_holds(ImageReader *reader, bool holds, const char *flaw)
{
    if (!holds && reader->flaw == NULL)
        reader->flaw = flaw;
    return reader->flaw == NULL;
}

static Value load_value(ImageReader *reader)
{
    Value value = value_unset();
    if (reader->flaw == NULL && !packing_next(reader->arena, &reader->packing, &value))
        reader->flaw = "a value is missing or malformed";
    return value;
}

static int load_range(ImageReader *reader, int least, int most)
{
    Value value = load_value(reader);
    bool fits = value.type == TYPE_INTEGER && value.integer >= least && value.integer <= most;
    return shape_holds(reader, fits, "a number is out of range") ? (int)value.integer : 0;
}

static int load_number(ImageReader *reader)
{
    return load_range(reader, INT_MIN, INT_MAX);
}

static bool load_flag(ImageReader *reader)
{
    return load_range(reader, 0, 1) == 1;
}

static Type load_type(ImageReader *reader)
{
    return (Type)load_range(reader, TYPE_UNSET, TYPE_VALUE);
}

static const char *load_optional_text(ImageReader *reader)
{
    Value value = load_value(reader);
    if (value.type == TYPE_UNSET)
        return NULL;
    bool is_text = value.type == TYPE_STRING && strlen(value.string->bytes) == value.string->length;
    shape_holds(reader, is_text, "a text is malformed");
    return is_text ? value.string->bytes : NULL;
}

static const char *load_text(ImageReader *reader)
{
    const char *text = load_optional_text(reader);
    return shape_holds(reader, text != NULL, "a name is missing") ? text : "";
}

static Position load_position(ImageReader *reader)
{
    Position position = {.file = load_number(reader)};
    position.line = load_number(reader);
    position.column = load_number(reader);
    position.width = load_number(reader);
    return position;
}

static Expression *load_nested_expression(ImageReader *reader, int depth)
{
    shape_holds(reader, depth <= MAX_NESTING, "an expression is nested past the limit");
    Expression *expression = ARENA_NEW(reader->arena, Expression);
    expression->kind = (ExpressionKind)load_range(reader, 0, EXPRESSION_OPERATION);
    expression->type = load_type(reader);
    expression->position = load_position(reader);
    if (expression->kind == EXPRESSION_LITERAL)
        expression->value = load_value(reader);
    else if (expression->kind == EXPRESSION_OPERATION)
        expression->operation = (Operator)load_range(reader, 0, OPERATOR_COUNT - 1);
    else
        expression->index = load_number(reader);
    for (int left = load_range(reader, 0, INT_MAX); left > 0 && reader->flaw == NULL; left--)
        LIST_ADD(reader->arena, expression->operands, load_nested_expression(reader, depth + 1));
    return expression;
}

static Expression *load_expression(ImageReader *reader)
{
    return load_nested_expression(reader, 1);
}

static Expression *load_optional(ImageReader *reader)
{
    return load_flag(reader) ? load_expression(reader) : NULL;
}

static Parameter load_parameter(ImageReader *reader)
{
    Parameter parameter = {.name = load_text(reader)};
    parameter.type = load_type(reader);
    return parameter;
}

static Interface load_interface(ImageReader *reader)
{
    Interface interface = {.name = load_text(reader)};
    interface.position = load_position(reader);
    interface.kind = (InterfaceKind)load_range(reader, 0, INTERFACE_ASSERTION);
    interface.result = load_type(reader);
    interface.own_event = load_number(reader);
    LOAD_LIST(reader, interface.parameters, load_parameter);
    interface.body = load_optional(reader);
    return interface;
}

static Variable load_variable(ImageReader *reader)
{
    Variable variable = {.name = load_text(reader)};
    variable.position = load_position(reader);
    variable.type = load_type(reader);
    variable.is_array = load_flag(reader);
    LOAD_LIST(reader, variable.initial, load_value);
    return variable;
}

static Action load_action(ImageReader *reader)
{
    Action action = {.kind = (ActionKind)load_range(reader, 0, ACTION_FAIL)};
    action.position = load_position(reader);
    action.index = load_number(reader);
    LOAD_LIST(reader, action.operands, load_expression);
    return action;
}

static Branch load_branch(ImageReader *reader)
{
    Branch branch = {0};
    LOAD_LIST(reader, branch.actions, load_action);
    branch.target = load_number(reader);
    return branch;
}

static Transition load_transition(ImageReader *reader)
{
    Transition transition = {.event = load_number(reader)};
    transition.position = load_position(reader);
    LOAD_LIST(reader, transition.variables, load_number);
    transition.delay = load_optional(reader);
    transition.guard = load_optional(reader);
    transition.then = load_branch(reader);
    if (transition.guard != NULL)
        transition.otherwise = load_branch(reader);
    return transition;
}

static State load_state(ImageReader *reader)
{
    State state = {.name = load_text(reader)};
    state.position = load_position(reader);
    state.note = load_optional_text(reader);
    LOAD_LIST(reader, state.transitions, load_transition);
    return state;
}

static Class load_class(ImageReader *reader)
{
    Class class = {.name = load_text(reader)};
    class.position = load_position(reader);
    LOAD_LIST(reader, class.variables, load_variable);
    LOAD_LIST(reader, class.interfaces, load_interface);
    LOAD_LIST(reader, class.states, load_state);
    return class;
}

static Link load_link(ImageReader *reader)
{
    Link link = {.interface = load_number(reader)};
    link.position = load_position(reader);
    link.object = load_number(reader);
    link.served_by = load_number(reader);
    return link;
}

static Exposure load_exposure(ImageReader *reader)
{
    Exposure exposure = {.interface = load_number(reader)};
    exposure.is_private = load_flag(reader);
    return exposure;
}

static Object load_object(ImageReader *reader)
{
    Object object = {.name = load_text(reader)};
    object.position = load_position(reader);
    object.class = load_number(reader);
    object.initial_state = load_number(reader);
    LOAD_LIST(reader, object.links, load_link);
    LOAD_LIST(reader, object.exposures, load_exposure);
    return object;
}

static ProgramFile load_file(ImageReader *reader)
{
    const char *name = load_text(reader);
    return (ProgramFile){.name = name, .path = name};
}

static Constant load_constant(ImageReader *reader)
{
    Constant constant = {.name = load_text(reader)};
    constant.value = load_value(reader);
    return constant;
}

static void load_origin(ImageReader *reader, Program *program)
{
    program->notation = load_optional_text(reader);
    Value cycle = load_value(reader);
    if (shape_holds(reader, cycle.type == TYPE_INTEGER && cycle.integer >= 0,
                    "a number is out of range"))
        program->cycle = cycle.integer;
    LIST_FOR(ProgramFile, file, program->files)
        file->context = load_optional_text(reader);
    LIST_FOR(Class, class, program->classes) {
        LIST_FOR(Variable, variable, class->variables)
            variable->shown_name = load_optional_text(reader);
        LIST_FOR(Interface, interface, class->interfaces)
            interface->is_generated = load_flag(reader);
    }
}

static Program *load_program(ImageReader *reader)
{
    Program *program = ARENA_NEW(reader->arena, Program);
    program->name = load_text(reader);
    program->raw = load_flag(reader);
    program->question = load_optional_text(reader);
    program->lists_interfaces = load_flag(reader);
    LOAD_LIST(reader, program->files, load_file);
    LOAD_LIST(reader, program->constants, load_constant);
    LOAD_LIST(reader, program->classes, load_class);
    LOAD_LIST(reader, program->objects, load_object);
    if (reader->packing.version >= 2 && reader->packing.next != reader->packing.end)
        load_origin(reader, program);
    shape_holds(reader, reader->packing.next == reader->packing.end, "values follow its end");
    return program;
}

Program *image_read(Arena *arena, const char *bytes, size_t length, const char **why)
{
    ImageReader reader = {.arena = arena};
    *why = packing_open(arena, bytes, length, &reader.packing);
    if (*why != NULL)
        return NULL;
    Program *program = load_program(&reader);
    const char *flaw = reader.flaw != NULL ? reader.flaw : validate_program(arena, program);
    if (flaw == NULL)
        return program;
    *why = arena_format(arena, "the image is damaged: %s", flaw);
    return NULL;
}
