/* Each function returns whether its part is sound, and looks only at what was found sound before
 * it: declarations come before code, and classes before the scheme. */
#include "ir/program/validate.h"

#include "ir/program/cycle.h"
#include "ir/program/spelling.h"
#include "ir/support/limits.h"
#include "ir/support/table.h"

typedef struct {
    Arena scratch;
    const Program *program;
    const Class *class;         /* being checked, or NULL */
    const Interface *assertion; /* whose body is being checked, or NULL */
    const char *flaw;

    /* Of the class, by interface. */
    bool *is_hidden;    /* an event that shares its name with an effect */
    bool *is_called;    /* by some action */
    const State **last; /* the latest state seen to have a transition for it */

    /* By class: the effects that need a link, since their arguments do not fit their own event. */
    IndexList *need_links;
} Validator;

static bool demand(Validator *validator, bool holds, const char *flaw)
{
    if (!holds)
        validator->flaw = flaw;
    return holds;
}

static bool valid_index(Validator *validator, int index, int count)
{
    return demand(validator, index >= 0 && index < count, "an index is out of range");
}

static bool valid_position(Validator *validator, Position position)
{
    return demand(validator,
                  position.file >= NONE && position.file < validator->program->files.count &&
                      position.line >= 0 && position.column >= 0 && position.width >= 0,
                  "a position is out of range");
}

static bool valid_name(Validator *validator, const char *name)
{
    return demand(validator, spelling_is_name(name), "a name is malformed");
}

static bool valid_new_name(Validator *validator, Table *names, const char *name, int index)
{
    bool is_new = table_find(names, name) == NONE;
    table_set(&validator->scratch, names, name, index);
    return valid_name(validator, name) && demand(validator, is_new, "a name is declared twice");
}

static bool valid_place_type(Validator *validator, Type type)
{
    return demand(validator, type > TYPE_UNSET && type <= TYPE_VALUE, "a type is unknown");
}

static bool valid_fit(Validator *validator, Type given, Type place)
{
    return demand(validator, type_fits(given, place), "a value does not fit its place");
}

static bool parameters_fit(const ParameterList *given, const ParameterList *places)
{
    if (given->count != places->count)
        return false;
    for (int i = 0; i < given->count; i++)
        if (!type_fits(given->items[i].type, places->items[i].type))
            return false;
    return true;
}

/* Expressions. `depth` is 1 at the root. */

static bool valid_expression(Validator *validator, const Expression *expression, int depth);

static bool valid_count(Validator *validator, int count, int wanted)
{
    return demand(validator, count == wanted, "the number of operands is wrong");
}

static bool valid_as(Validator *validator, const Expression *expression, Type place, int depth)
{
    return valid_expression(validator, expression, depth) &&
           valid_fit(validator, expression->type, place);
}

static bool valid_arguments(Validator *validator, ExpressionList arguments,
                            const Interface *interface, int depth)
{
    bool sound = valid_count(validator, arguments.count, interface->parameters.count);
    for (int i = 0; sound && i < arguments.count; i++)
        sound = valid_as(validator, arguments.items[i], interface->parameters.items[i].type, depth);
    return sound;
}

static bool valid_variable_use(Validator *validator, int index, bool is_array)
{
    return valid_index(validator, index, validator->class->variables.count) &&
           demand(validator, validator->class->variables.items[index].is_array == is_array,
                  "an array and a scalar are confused");
}

static bool valid_type(Validator *validator, const Expression *expression, Type type)
{
    return demand(validator, expression->type == type, "an expression has the wrong type");
}

static bool valid_operation(Validator *validator, const Expression *expression, int depth)
{
    ExpressionList operands = expression->operands;
    if (!valid_index(validator, (int)expression->operation, OPERATOR_COUNT) ||
        !valid_count(validator, operands.count, operator_syntax(expression->operation)->arity))
        return false;
    Type types[MAX_OPERANDS] = {TYPE_UNSET};
    for (int i = 0; i < operands.count; i++) {
        if (!valid_expression(validator, operands.items[i], depth + 1))
            return false;
        types[i] = operands.items[i]->type;
    }
    Type result = TYPE_UNSET;
    return demand(validator, operator_type(expression->operation, types, &result),
                  "an operator does not take its operands") &&
           valid_type(validator, expression, result);
}

static bool valid_query(Validator *validator, const Expression *expression, int depth)
{
    if (!valid_index(validator, expression->index, validator->class->interfaces.count))
        return false;
    const Interface *interface = &validator->class->interfaces.items[expression->index];
    return demand(validator, interface->kind >= INTERFACE_CONDITION,
                  "an expression names an event or an effect") &&
           valid_arguments(validator, expression->operands, interface, depth + 1) &&
           valid_type(validator, expression, interface->result);
}

static bool valid_leaf(Validator *validator, const Expression *leaf)
{
    const Program *program = validator->program;
    const Class *class = validator->class;
    const Interface *assertion = validator->assertion;
    int index = leaf->index;
    switch (leaf->kind) {
    case EXPRESSION_LITERAL:
        return valid_type(validator, leaf, leaf->value.type);
    case EXPRESSION_CONSTANT:
        return valid_index(validator, index, program->constants.count) &&
               valid_type(validator, leaf, program->constants.items[index].value.type);
    case EXPRESSION_VARIABLE:
        return valid_variable_use(validator, index, false) &&
               valid_type(validator, leaf, class->variables.items[index].type);
    case EXPRESSION_PARAMETER:
        if (assertion == NULL)
            return demand(validator, false, "a parameter stands outside an assertion");
        return valid_index(validator, index, assertion->parameters.count) &&
               valid_type(validator, leaf, assertion->parameters.items[index].type);
    case EXPRESSION_ARRAY_LENGTH:
        return valid_variable_use(validator, index, true) &&
               valid_type(validator, leaf, TYPE_INTEGER);
    case EXPRESSION_IN_STATE:
        return valid_index(validator, index, class->states.count) &&
               valid_type(validator, leaf, TYPE_BOOLEAN);
    default:
        return demand(validator, false, "an expression is of no known kind");
    }
}

static bool valid_expression(Validator *validator, const Expression *expression, int depth)
{
    if (!demand(validator, depth <= MAX_NESTING, "an expression is nested past the limit") ||
        !valid_position(validator, expression->position))
        return false;
    switch (expression->kind) {
    case EXPRESSION_OPERATION:
        return valid_operation(validator, expression, depth);
    case EXPRESSION_QUERY:
        return valid_query(validator, expression, depth);
    case EXPRESSION_ELEMENT:
        return valid_variable_use(validator, expression->index, true) &&
               valid_count(validator, expression->operands.count, 1) &&
               valid_as(validator, expression->operands.items[0], TYPE_INTEGER, depth + 1) &&
               valid_type(validator, expression,
                          validator->class->variables.items[expression->index].type);
    default:
        return valid_count(validator, expression->operands.count, 0) &&
               valid_leaf(validator, expression);
    }
}

/* Transitions. */

static bool valid_call(Validator *validator, const Action *action)
{
    if (!valid_index(validator, action->index, validator->class->interfaces.count))
        return false;
    const Interface *called = &validator->class->interfaces.items[action->index];
    validator->is_called[action->index] = true;
    return demand(validator,
                  called->kind <= INTERFACE_EFFECT && !validator->is_hidden[action->index],
                  "an action calls what cannot be called") &&
           valid_arguments(validator, action->operands, called, 1);
}

static bool valid_action(Validator *validator, const Action *action)
{
    ExpressionList operands = action->operands;
    bool stores = action->kind == ACTION_STORE;
    switch (action->kind) {
    case ACTION_CALL:
        return valid_call(validator, action);
    case ACTION_ASSIGN:
    case ACTION_STORE:
        return valid_variable_use(validator, action->index, stores) &&
               valid_count(validator, operands.count, 1 + stores) &&
               (!stores || valid_as(validator, operands.items[0], TYPE_INTEGER, 1)) &&
               valid_as(validator, operands.items[stores],
                        validator->class->variables.items[action->index].type, 1);
    case ACTION_FAIL:
        return valid_count(validator, operands.count, 1) &&
               valid_as(validator, operands.items[0], TYPE_STRING, 1);
    default:
        return demand(validator, false, "an action is of no known kind");
    }
}

static bool valid_branch(Validator *validator, const Branch *branch)
{
    LIST_FOR(const Action, action, branch->actions)
        if (!valid_position(validator, action->position) || !valid_action(validator, action))
            return false;
    return valid_index(validator, branch->target, validator->class->states.count);
}

static bool valid_trigger(Validator *validator, const Transition *transition)
{
    const Class *class = validator->class;
    bool is_timer = transition->event == EVENT_AFTER;
    if (!demand(validator, is_timer == (transition->delay != NULL), "a delay is misplaced"))
        return false;
    if (is_timer)
        return valid_count(validator, transition->variables.count, 0) &&
               valid_as(validator, transition->delay, TYPE_INTEGER, 1);
    if (!valid_index(validator, transition->event, class->interfaces.count))
        return false;
    const Interface *event = &class->interfaces.items[transition->event];
    bool sound = demand(validator, event->kind == INTERFACE_EVENT, "a trigger is no event") &&
                 valid_count(validator, transition->variables.count, event->parameters.count);
    for (int i = 0; sound && i < event->parameters.count; i++) {
        int variable = transition->variables.items[i];
        sound = valid_variable_use(validator, variable, false) &&
                valid_fit(validator, event->parameters.items[i].type,
                          class->variables.items[variable].type);
    }
    return sound;
}

static bool valid_transition(Validator *validator, const State *state, const Transition *transition)
{
    if (!valid_position(validator, transition->position) || !valid_trigger(validator, transition))
        return false;
    int slot =
        transition->event == EVENT_AFTER ? validator->class->interfaces.count : transition->event;
    bool is_first = validator->last[slot] != state;
    validator->last[slot] = state;
    return demand(validator, is_first, "a state has two transitions for one event") &&
           valid_branch(validator, &transition->then) &&
           (transition->guard == NULL || (valid_as(validator, transition->guard, TYPE_BOOLEAN, 1) &&
                                          valid_branch(validator, &transition->otherwise)));
}

/* Classes. */

static bool valid_variables(Validator *validator, const Class *class)
{
    Table names = {0};
    LIST_FOR(const Variable, variable, class->variables) {
        if (!valid_new_name(validator, &names, variable->name, 0) ||
            !valid_position(validator, variable->position) ||
            !valid_place_type(validator, variable->type) ||
            !demand(validator, variable->is_array || variable->initial.count <= 1,
                    "a scalar has several initial values"))
            return false;
        LIST_FOR(const Value, value, variable->initial)
            if (!demand(validator, !type_needs_conversion(value->type, variable->type),
                        "an initial value has the wrong type"))
                return false;
    }
    return true;
}

static bool valid_signature(Validator *validator, const Interface *interface)
{
    LIST_FOR(const Parameter, parameter, interface->parameters)
        if (!valid_name(validator, parameter->name) ||
            !valid_place_type(validator, parameter->type))
            return false;
    return valid_index(validator, (int)interface->kind, INTERFACE_ASSERTION + 1) &&
           valid_position(validator, interface->position) &&
           (interface->kind < INTERFACE_CONDITION ||
            valid_place_type(validator, interface->result)) &&
           demand(validator, (interface->kind == INTERFACE_ASSERTION) == (interface->body != NULL),
                  "an assertion's body is missing or misplaced");
}

static bool valid_interfaces(Validator *validator, const Class *class)
{
    Table names[INTERFACE_ASSERTION + 1] = {0};
    for (int i = 0; i < class->interfaces.count; i++) {
        const Interface *interface = &class->interfaces.items[i];
        if (!valid_signature(validator, interface) ||
            !valid_new_name(validator, &names[interface->kind], interface->name, i))
            return false;
    }
    LIST_FOR(const Interface, interface, class->interfaces) {
        int event = interface->kind <= INTERFACE_EFFECT
                        ? table_find(&names[INTERFACE_EVENT], interface->name)
                        : NONE;
        if (!demand(validator, interface->own_event == event,
                    "an interface has the wrong own event"))
            return false;
        if (interface->kind == INTERFACE_EFFECT && event != NONE)
            validator->is_hidden[event] = true;
    }
    return true;
}

static bool valid_assertions(Validator *validator, const Class *class)
{
    LIST_FOR(const Interface, interface, class->interfaces) {
        validator->assertion = interface;
        if (interface->body != NULL && !valid_as(validator, interface->body, interface->result, 1))
            return false;
    }
    validator->assertion = NULL;
    return true;
}

static bool valid_states(Validator *validator, const Class *class)
{
    Table names = {0};
    LIST_FOR(const State, state, class->states) {
        if (!valid_new_name(validator, &names, state->name, 0) ||
            !valid_position(validator, state->position))
            return false;
        LIST_FOR(const Transition, transition, state->transitions)
            if (!valid_transition(validator, state, transition))
                return false;
    }
    return true;
}

static bool valid_class(Validator *validator, const Class *class, IndexList *need_links)
{
    Arena *scratch = &validator->scratch;
    int count = class->interfaces.count;
    validator->class = class;
    validator->is_hidden = ARENA_ARRAY(scratch, bool, count);
    validator->is_called = ARENA_ARRAY(scratch, bool, count);
    validator->last = ARENA_ARRAY(scratch, const State *, count + 1);
    if (!valid_position(validator, class->position) || !valid_variables(validator, class) ||
        !valid_interfaces(validator, class) || !valid_assertions(validator, class) ||
        !valid_states(validator, class))
        return false;
    const Interface *interfaces = class->interfaces.items;
    for (int i = 0; i < count; i++)
        if (validator->is_called[i] && interfaces[i].own_event != NONE &&
            !parameters_fit(&interfaces[i].parameters,
                            &interfaces[interfaces[i].own_event].parameters))
            LIST_ADD(scratch, *need_links, i);
    validator->class = NULL;
    return true;
}

/* The scheme. */

static bool valid_port(Validator *validator, int object, int interface)
{
    const Program *program = validator->program;
    return valid_index(validator, object, program->objects.count) &&
           valid_index(validator, interface, program_class(program, object)->interfaces.count);
}

/* `previous` is the interface of the owner's link before this one, or NONE. */
static bool valid_link(Validator *validator, int owner, const Link *link, int previous)
{
    if (!valid_position(validator, link->position) ||
        !valid_port(validator, owner, link->interface) ||
        !valid_port(validator, link->object, link->served_by))
        return false;
    const Interface *required = program_interface(validator->program, owner, link->interface);
    const Interface *provided =
        program_interface(validator->program, link->object, link->served_by);
    bool is_query = required->kind == INTERFACE_CONDITION;
    bool kinds_match =
        is_query ? provided->kind == INTERFACE_ASSERTION
                 : required->kind <= INTERFACE_EFFECT && provided->kind == INTERFACE_EVENT;
    return demand(validator, kinds_match, "a link joins the wrong kinds of interface") &&
           demand(validator, link->interface >= previous, "links are out of order") &&
           demand(validator, !is_query || link->interface != previous,
                  "a condition has two links") &&
           demand(validator, parameters_fit(&required->parameters, &provided->parameters),
                  "the parameters of a link do not match") &&
           (!is_query || valid_fit(validator, provided->result, required->result));
}

static bool valid_links(Validator *validator, int owner)
{
    const Object *object = &validator->program->objects.items[owner];
    int previous = NONE;
    LIST_FOR(const Link, link, object->links) {
        if (!valid_link(validator, owner, link, previous))
            return false;
        previous = link->interface;
    }
    int count = 0;
    LIST_FOR(const int, effect, validator->need_links[object->class])
        if (object_links(object, *effect, &count) == NULL)
            return demand(validator, false, "an effect does not match the event of its name");
    return true;
}

static bool valid_exposures(Validator *validator, int owner)
{
    int previous = NONE;
    LIST_FOR(const Exposure, exposure, validator->program->objects.items[owner].exposures) {
        if (!valid_port(validator, owner, exposure->interface) ||
            !demand(validator, exposure->interface > previous, "exposures are out of order"))
            return false;
        previous = exposure->interface;
    }
    return true;
}

static bool valid_scheme(Validator *validator, const Program *program)
{
    Table names = {0};
    bool lists_interfaces = false;
    LIST_FOR(const Object, object, program->objects) {
        if (!valid_new_name(validator, &names, object->name, 0) ||
            !valid_position(validator, object->position) ||
            !valid_index(validator, object->class, program->classes.count) ||
            !valid_index(validator, object->initial_state,
                         program->classes.items[object->class].states.count))
            return false;
        lists_interfaces = lists_interfaces || object->exposures.count > 0;
    }
    for (int i = 0; i < program->objects.count; i++)
        if (!valid_links(validator, i) || !valid_exposures(validator, i))
            return false;
    return demand(validator, program->lists_interfaces == lists_interfaces,
                  "the scheme is wrong about listing interfaces") &&
           demand(validator, cycle_find(&validator->scratch, program).count == 0,
                  "assertions form a cycle");
}

static bool valid_program(Validator *validator, const Program *program)
{
    Table constants = {0};
    LIST_FOR(const Constant, constant, program->constants)
        if (!valid_new_name(validator, &constants, constant->name, 0))
            return false;
    Table classes = {0};
    validator->need_links = ARENA_ARRAY(&validator->scratch, IndexList, program->classes.count);
    for (int i = 0; i < program->classes.count; i++) {
        const Class *class = &program->classes.items[i];
        if (!valid_new_name(validator, &classes, class->name, i) ||
            !valid_class(validator, class, &validator->need_links[i]))
            return false;
    }
    return valid_name(validator, program->name) &&
           demand(validator, program->files.count > 0, "the main file has no name") &&
           valid_scheme(validator, program);
}

const char *validate_program(Arena *arena, const Program *program)
{
    Validator validator = {.program = program};
    bool sound = valid_program(&validator, program);
    arena_free(&validator.scratch);
    if (sound || validator.class == NULL)
        return validator.flaw;
    return arena_format(arena, "%s in class '%s'", validator.flaw, validator.class->name);
}
