/* dataflow.c - follows `?` through a program. Each variable, parameter and result is a place, and
 * an arrow says that one place's value may be copied into another. What `?` cannot reach is never
 * `?`.
 */
#include "stage0/native/dataflow.h"

#include "stage0/native/liveness.h"

/* The place that stands for every `?` that is not copied from another. */
enum { ORIGIN = 0 };

typedef struct {
    IndexList receivers;
    bool is_reached;
} FlowPlace;

typedef struct {
    int first_variable;
    int *results; /* by interface; its parameters follow its result */
    bool *starts; /* by state: whether an object starts in it */
    Liveness *liveness;
} ClassPlaces;

typedef struct {
    Arena *arena;
    const Program *program;
    ClassPlaces *classes;
    FlowPlace *places;
} UnsetFlow;

/* Whose expression is being followed. */
typedef struct {
    UnsetFlow *flow;
    const ClassPlaces *class;
    int assertion;
} FlowScope;

static int parameter_place(const ClassPlaces *class, int interface, int parameter)
{
    return class->results[interface] + 1 + parameter;
}

/* `to` is NONE for a value that is used rather than kept. */
static void add_arrow(UnsetFlow *flow, int from, int to)
{
    if (to != NONE)
        LIST_ADD(flow->arena, flow->places[from].receivers, to);
}

static void follow(FlowScope scope, const Expression *expression, int to);

static void follow_arguments(FlowScope scope, ExpressionList arguments, int interface)
{
    for (int i = 0; i < arguments.count; i++)
        follow(scope, arguments.items[i], parameter_place(scope.class, interface, i));
}

/* Of the operators, only `if` and `type` hand on a `?`. */
static bool hands_on(const Expression *expression, int operand)
{
    return expression->kind == EXPRESSION_OPERATION &&
           (expression->operation == OPERATOR_TYPE ||
            (expression->operation == OPERATOR_IF && operand > 0));
}

static void follow(FlowScope scope, const Expression *expression, int to)
{
    UnsetFlow *flow = scope.flow;
    if (expression == NULL)
        return;
    if (expression->kind == EXPRESSION_QUERY) {
        add_arrow(flow, scope.class->results[expression->index], to);
        follow_arguments(scope, expression->operands, expression->index);
        return;
    }
    if (expression->type == TYPE_UNSET || expression->kind == EXPRESSION_ELEMENT ||
        (expression->kind == EXPRESSION_OPERATION && expression->operation == OPERATOR_NUMBER) ||
        (expression->kind == EXPRESSION_LITERAL && expression->value.type == TYPE_UNSET) ||
        (expression->kind == EXPRESSION_CONSTANT &&
         flow->program->constants.items[expression->index].value.type == TYPE_UNSET))
        add_arrow(flow, ORIGIN, to);
    else if (expression->kind == EXPRESSION_VARIABLE)
        add_arrow(flow, scope.class->first_variable + expression->index, to);
    else if (expression->kind == EXPRESSION_PARAMETER)
        add_arrow(flow, parameter_place(scope.class, scope.assertion, expression->index), to);
    for (int i = 0; i < expression->operands.count; i++)
        follow(scope, expression->operands.items[i], hands_on(expression, i) ? to : NONE);
}

static void follow_branch(FlowScope scope, const Branch *branch)
{
    LIST_FOR(const Action, action, branch->actions) {
        int to = action->kind == ACTION_ASSIGN ? scope.class->first_variable + action->index : NONE;
        if (action->kind == ACTION_CALL)
            follow_arguments(scope, action->operands, action->index);
        else
            for (int i = 0; i < action->operands.count; i++)
                follow(scope, action->operands.items[i], to);
    }
}

static void follow_transition(FlowScope scope, const Transition *transition)
{
    for (int i = 0; i < transition->variables.count; i++)
        add_arrow(scope.flow, parameter_place(scope.class, transition->event, i),
                  scope.class->first_variable + transition->variables.items[i]);
    follow(scope, transition->delay, NONE);
    follow(scope, transition->guard, NONE);
    follow_branch(scope, &transition->then);
    if (transition->guard != NULL)
        follow_branch(scope, &transition->otherwise);
}

static void follow_class(UnsetFlow *flow, const Class *class, ClassPlaces *places)
{
    places->liveness = liveness_find(flow->arena, class, places->starts);
    for (int i = 0; i < class->variables.count; i++) {
        ValueList initial = class->variables.items[i].initial;
        if (places->liveness[i].at_start &&
            (initial.count == 0 || initial.items[0].type == TYPE_UNSET))
            add_arrow(flow, ORIGIN, places->first_variable + i);
    }
    for (int i = 0; i < class->interfaces.count; i++)
        follow((FlowScope){flow, places, i}, class->interfaces.items[i].body, places->results[i]);
    LIST_FOR(const State, state, class->states)
        LIST_FOR(const Transition, transition, state->transitions)
            follow_transition((FlowScope){flow, places, NONE}, transition);
}

/* Arguments go along a link, and the result comes back. */
static void follow_link(UnsetFlow *flow, int owner, Link link)
{
    const Program *program = flow->program;
    int asker = flow->classes[program->objects.items[owner].class].results[link.interface];
    int server = flow->classes[program->objects.items[link.object].class].results[link.served_by];
    add_arrow(flow, server, asker);
    for (int i = 1; i <= program_interface(program, owner, link.interface)->parameters.count; i++)
        add_arrow(flow, asker + i, server + i);
}

/* The environment may send `?`, and answer with it. */
static void follow_object(UnsetFlow *flow, int object)
{
    const Program *program = flow->program;
    const Class *class = program_class(program, object);
    const ClassPlaces *places = &flow->classes[program->objects.items[object].class];
    LIST_FOR(const Link, link, program->objects.items[object].links)
        follow_link(flow, object, *link);
    for (int i = 0; i < class->interfaces.count; i++) {
        const Interface *interface = &class->interfaces.items[i];
        int links = 0;
        object_links(&program->objects.items[object], i, &links);
        if (links == 0 && interface->kind == INTERFACE_EFFECT && interface->own_event != NONE)
            follow_link(
                flow, object,
                (Link){.interface = i, .object = object, .served_by = interface->own_event});
        if (program_asks(program, object, i))
            add_arrow(flow, ORIGIN, places->results[i]);
        for (int k = 0; k < interface->parameters.count && program_may_send(program, object, i);
             k++)
            add_arrow(flow, ORIGIN, parameter_place(places, i, k));
    }
}

static void number_places(UnsetFlow *flow)
{
    const Program *program = flow->program;
    int count = ORIGIN + 1;
    flow->classes = ARENA_ARRAY(flow->arena, ClassPlaces, program->classes.count);
    for (int i = 0; i < program->classes.count; i++) {
        const Class *class = &program->classes.items[i];
        ClassPlaces *places = &flow->classes[i];
        places->first_variable = count;
        count += class->variables.count;
        places->results = ARENA_ARRAY(flow->arena, int, class->interfaces.count);
        for (int k = 0; k < class->interfaces.count; k++) {
            places->results[k] = count;
            count += 1 + class->interfaces.items[k].parameters.count;
        }
        places->starts = ARENA_ARRAY(flow->arena, bool, class->states.count);
    }
    LIST_FOR(const Object, object, program->objects)
        flow->classes[object->class].starts[object->initial_state] = true;
    flow->places = ARENA_ARRAY(flow->arena, FlowPlace, count);
}

static void spread_unset(UnsetFlow *flow)
{
    IndexList pending = {0};
    LIST_ADD(flow->arena, pending, ORIGIN);
    while (pending.count > 0) {
        const FlowPlace *place = &flow->places[pending.items[--pending.count]];
        LIST_FOR(const int, receiver, place->receivers) {
            if (!flow->places[*receiver].is_reached)
                LIST_ADD(flow->arena, pending, *receiver);
            flow->places[*receiver].is_reached = true;
        }
    }
}

static void add_facts(UnsetFlow *flow, const Class *class, const ClassPlaces *places,
                      ValueList *facts)
{
    for (int i = 0; i < class->variables.count; i++) {
        bool is_reached = flow->places[places->first_variable + i].is_reached;
        LIST_ADD(flow->arena, *facts, value_boolean(!is_reached));
        LIST_ADD(flow->arena, *facts, value_boolean(!places->liveness[i].anywhere));
    }
    for (int i = 0; i < class->interfaces.count; i++)
        for (int k = 0; k <= class->interfaces.items[i].parameters.count; k++)
            LIST_ADD(flow->arena, *facts,
                     value_boolean(!flow->places[places->results[i] + k].is_reached));
}

ValueList facts_values(Arena *arena, const Program *program)
{
    UnsetFlow flow = {.arena = arena, .program = program};
    number_places(&flow);
    for (int i = 0; i < program->classes.count; i++)
        follow_class(&flow, &program->classes.items[i], &flow.classes[i]);
    for (int i = 0; i < program->objects.count; i++)
        follow_object(&flow, i);
    spread_unset(&flow);

    ValueList facts = {0};
    for (int i = 0; i < program->classes.count; i++)
        add_facts(&flow, &program->classes.items[i], &flow.classes[i], &facts);
    return facts;
}
