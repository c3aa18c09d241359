/* defer.c - every state that does not wait for a deferred event gets a transition that puts it in a
 * queue of its own. One more queue tells in which order those with handlers came.
 *
 * A queue is two lists that share its arrays, one in the even cells and one in the odd. Rows are
 * added to one list, at `end`, and taken from the other, at `next`; when `next` reaches `limit`,
 * the lists change places. So no index grows past twice the queue's greatest length, and a verifier
 * sees finitely many states wherever the queue is bounded. */
#include "stage0/front/steps/lowering.h"

enum { STRIDE = 2 };

static KeptQueue declare_queue(Lowering *lowering, const char *name)
{
    KeptQueue queue = {0};
    queue.next = lowering_scalar(lowering, name, "next", TYPE_INTEGER, "");
    queue.limit = lowering_scalar(lowering, name, "limit", TYPE_INTEGER, "");
    queue.end = lowering_scalar(lowering, name, "end", TYPE_INTEGER, "");
    return queue;
}

static void add_column(Lowering *lowering, KeptQueue *queue, const char *name, Type type)
{
    const char *column = lowering_array(lowering, name, "kept", type, "");
    LIST_ADD(lowering->builder->arena, queue->columns, column);
}

static void put_row(Builder *builder, SyntaxActionList *actions, const KeptQueue *queue,
                    SyntaxExpressionList row)
{
    SyntaxExpression *end = build_name(builder, queue->end->name);
    for (int i = 0; i < row.count; i++)
        LIST_ADD(builder->arena, *actions,
                 (SyntaxAction){build_word(builder, queue->columns.items[i]), .index = end,
                                .value = row.items[i]});
    LIST_ADD(builder->arena, *actions,
             (SyntaxAction){build_word(builder, end->name),
                            .value = build_offset(builder, end, STRIDE)});
}

/* Takes the oldest row into `places`. If there is none, goes on at `if_empty`, unless that is NULL
 * because there must be one. */
static void take_row(Lowering *lowering, const KeptQueue *queue, SyntaxExpressionList places,
                     Label if_empty)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *next = lowering_use(lowering, queue->next);
    SyntaxExpression *limit = lowering_use(lowering, queue->limit);
    SyntaxExpression *end = lowering_use(lowering, queue->end);
    SyntaxExpression *stride = build_integer(builder, STRIDE);
    SyntaxExpression *is_spent = build_binary(builder, next, OPERATOR_EQUAL, limit);
    if (if_empty != NULL) {
        flow_pattern(flow, "Kept", "deferred events");
        flow_test(flow,
                  build_binary(builder, is_spent, OPERATOR_AND,
                               build_binary(builder, end, OPERATOR_LESS, stride)),
                  if_empty, NULL);
    }
    Choice choice = flow_if(flow, is_spent);
    flow_assign(flow, limit, end);
    flow_assign(flow, next, build_binary(builder, end, OPERATOR_REMAINDER, stride));
    flow_assign(flow, end,
                build_binary(builder, build_integer(builder, 1), OPERATOR_SUBTRACT, next));
    flow_end_if(flow, choice);
    for (int i = 0; i < places.count; i++)
        flow_assign(flow, places.items[i], build_element(builder, queue->columns.items[i], next));
    flow_increase(flow, next, STRIDE);
}

static DeferredEvent *find_deferred(const Lowering *lowering, const char *name)
{
    int index = table_find(&lowering->deferral.names, name);
    return index == NONE ? NULL : &lowering->deferral.events.items[index];
}

static void declare_event(Lowering *lowering, DeferredEvent *event, const SyntaxInterface *declared)
{
    Builder *builder = lowering->builder;
    builder->position = event->name.position;
    event->queue = declare_queue(lowering, event->name.text);
    LIST_FOR(const SyntaxParameter, parameter, declared->parameters) {
        Type type = flow_type_named(parameter->type.text);
        SyntaxExpression *argument =
            lowering_scalar(lowering, event->name.text, parameter->name.text, type, "");
        LIST_ADD(builder->arena, event->arguments, argument);
        add_column(lowering, &event->queue, argument->name, type);
    }
}

void defer_declare(Lowering *lowering, const SyntaxClass *class)
{
    Arena *arena = lowering->builder->arena;
    Deferral *deferral = &lowering->deferral;
    LIST_FOR(const Name, name, lowering->steps->deferred) {
        if (find_deferred(lowering, name->text) != NULL)
            continue;
        table_set(arena, &deferral->names, name->text, deferral->events.count);
        LIST_ADD(arena, deferral->events, (DeferredEvent){.name = *name});
    }
    LIST_FOR(const SyntaxInterface, interface, class->interfaces) {
        DeferredEvent *event = find_deferred(lowering, interface->name.text);
        if (event != NULL && interface->kind == INTERFACE_EVENT)
            declare_event(lowering, event, interface);
    }

    deferral->resume = lowering->idle;
    LIST_FOR(const Handler, handler, lowering->steps->handlers) {
        DeferredEvent *event = find_deferred(lowering, handler->trigger.name.text);
        if (event == NULL || handler->is_timer)
            continue;
        lowering->builder->position = event->name.position;
        if (deferral->handled.count == 0) {
            deferral->order = declare_queue(lowering, "order");
            add_column(lowering, &deferral->order, "order", TYPE_INTEGER);
            deferral->resume = flow_label(lowering->flow);
        }
        event->handler = handler;
        event->number = deferral->handled.count;
        event->awaited = lowering_scalar(lowering, event->name.text, "awaited", TYPE_INTEGER, "");
        LIST_ADD(arena, deferral->handled, event);
    }
}

void defer_note_handler(Lowering *lowering, const Handler *handler)
{
    DeferredEvent *event = find_deferred(lowering, handler->trigger.name.text);
    if (event != NULL)
        event->body = flow_mark(lowering->flow);
}

/* To keep an event is a transition, which would set the object's own timer afresh. So another
 * object keeps the time: see timers.c. */
static void await_timer(Lowering *lowering, SyntaxTrigger trigger)
{
    Flow *flow = lowering->flow;
    Deferral *deferral = &lowering->deferral;
    if (deferral->set_timer == NULL) {
        deferral->set_timer = flow_generated(
            flow, "set_timer",
            (SyntaxInterface){.kind = INTERFACE_EFFECT,
                              .parameters = PARAMETERS(flow, {"delay", TYPE_INTEGER})});
        deferral->timer_rings =
            flow_generated(flow, "timer_rings", (SyntaxInterface){.kind = INTERFACE_EVENT});
        deferral->timer_position = lowering->builder->position;
    }
    flow_call(flow, deferral->set_timer, trigger.arguments);
    flow_await(flow, flow_trigger(flow, deferral->timer_rings, NO_EXPRESSIONS));
}

void defer_await(Lowering *lowering, SyntaxTrigger trigger, bool is_timer)
{
    Flow *flow = lowering->flow;
    const DeferredEvent *event = find_deferred(lowering, trigger.name.text);
    if (is_timer && lowering->deferral.events.count > 0) {
        await_timer(lowering, trigger);
    } else if (event == NULL) {
        flow_await(flow, trigger);
    } else {
        Choice choice = {.otherwise = flow_label(flow), .end = flow_label(flow)};
        take_row(lowering, &event->queue, trigger.arguments, choice.otherwise);
        if (event->handler != NULL)
            flow_increase(flow, lowering_use(lowering, event->awaited), 1);
        flow_else(flow, &choice);
        flow_await(flow, trigger);
        flow_end_if(flow, choice);
    }
}

static void resume_handler(Lowering *lowering, const DeferredEvent *event)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    builder->position = event->handler->trigger.name.position;
    SyntaxExpression *awaited = lowering_use(lowering, event->awaited);
    Choice choice =
        flow_if(flow, build_binary(builder, awaited, OPERATOR_GREATER, build_integer(builder, 0)));
    flow_increase(flow, awaited, -1);
    flow_jump(flow, lowering->deferral.resume);
    flow_end_if(flow, choice);
    take_row(lowering, &event->queue, event->handler->trigger.arguments, NULL);
    flow_jump(flow, event->body);
}

void defer_lower(Lowering *lowering)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    Deferral *deferral = &lowering->deferral;
    if (deferral->handled.count == 0)
        return;
    builder->position = deferral->handled.items[0]->name.position;
    flow->topic = "Resume";
    flow->scope = 0;
    flow_place(flow, deferral->resume);
    SyntaxExpression *oldest = lowering_scalar(lowering, "order", "oldest", TYPE_INTEGER, "");
    take_row(lowering, &deferral->order, EXPRESSIONS(builder, oldest), lowering->idle);
    LabelList labels = {0};
    for (int i = 0; i < deferral->handled.count; i++)
        LIST_ADD(builder->arena, labels, flow_label(flow));
    flow_jump_table(flow, oldest, 0, labels);
    for (int i = 0; i < labels.count; i++) {
        flow_place(flow, labels.items[i]);
        resume_handler(lowering, deferral->handled.items[i]);
    }
}

/* Nothing is kept for a handler while the object is idle, so a handler that is over in one step
 * need not look. Its last action is the tick. */
static void skip_resume(const Lowering *lowering, SyntaxBranch *branch)
{
    if (branch->target.text != NULL &&
        branch->target.text == flow_state_name(lowering->deferral.resume)) {
        branch->target.text = flow_state_name(lowering->idle);
        branch->actions.count--;
    }
}

static SyntaxTransition keeping_transition(Lowering *lowering, const DeferredEvent *event)
{
    Builder *builder = lowering->builder;
    builder->position = event->name.position;
    SyntaxTransition transition = {.trigger = {event->name, event->arguments}};
    put_row(builder, &transition.then.actions, &event->queue, event->arguments);
    if (event->handler != NULL)
        put_row(builder, &transition.then.actions, &lowering->deferral.order,
                EXPRESSIONS(builder, build_integer(builder, event->number)));
    return transition;
}

static void keep_in_every_state(Lowering *lowering, SyntaxClass *class, const DeferredEvent *event)
{
    enum { PARTS_OF_A_COLUMN = 8 };
    Builder *builder = lowering->builder;
    SyntaxTransition keeping = keeping_transition(lowering, event);
    for (int i = 0; i < class->states.count; i++) {
        SyntaxState *state = &class->states.items[i];
        /* State 0 is Idle. Any other waits for the trigger of its first transition alone. */
        bool waits_for_it =
            i == 0 ? event->handler != NULL
                   : strcmp(state->transitions.items[0].trigger.name.text, event->name.text) == 0;
        keeping.then.target = state->name;
        if (!build_spend(builder, PARTS_OF_A_COLUMN * (1 + event->arguments.count)))
            return;
        if (!waits_for_it)
            LIST_ADD(builder->arena, state->transitions, keeping);
    }
}

void defer_finish(Lowering *lowering, SyntaxClass *class)
{
    if (lowering->deferral.handled.count > 0) {
        LIST_FOR(SyntaxTransition, transition, class->states.items[0].transitions) {
            skip_resume(lowering, &transition->then);
            skip_resume(lowering, &transition->otherwise);
        }
    }
    LIST_FOR(const DeferredEvent, event, lowering->deferral.events)
        keep_in_every_state(lowering, class, event);
}
