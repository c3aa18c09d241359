/* The calls that come from outside. The root's object has a public event for each action and
 * routine of the root. It keeps their calls in one array, each as a number and then its arguments,
 * and the controller makes them in the next cycle. */
#include "stage0/languages/monaco/lower/translation.h"

typedef LIST(const Member *) Members;

/* The root's object, or the controller's end of its links. */
typedef struct {
    const char *length; /* how many entries there are */
    const char *entry;  /* the one at an index */
    const char *clear;  /* forgets them all */
} Inbox;

static void keep_call(Flow *flow, Label state, const Member *member, int number,
                      const char *entries, SyntaxExpression *length)
{
    Builder *builder = flow->builder;
    builder->position = member->name.position;
    SyntaxExpressionList arguments = {0};
    LIST_FOR(Datum *const, formal, member->formals) {
        const char *hint =
            arena_format(builder->arena, "%.64s_%.64s", member->name.text, (*formal)->name.text);
        LIST_ADD(builder->arena, arguments, flow_temporary(flow, hint, (*formal)->type));
    }
    flow_on(flow, state, flow_trigger(flow, member->name.text, arguments));
    flow_assign(flow, build_element(builder, entries, length), build_integer(builder, number));
    for (int i = 0; i < arguments.count; i++)
        flow_assign(flow, build_element(builder, entries, build_offset(builder, length, 1 + i)),
                    arguments.items[i]);
    flow_increase(flow, length, 1 + arguments.count);
    flow_jump(flow, state);
}

static Inbox build_root(Builder *builder, const Instance *root, Members members)
{
    builder->position = root->name.position;
    Flow *flow = flow_new(builder, root->component->name.text);
    LIST_FOR(const Member *, member, members)
        flow_declare_interface(
            flow, (SyntaxInterface){INTERFACE_EVENT, (*member)->name,
                                    .parameters = unit_parameters(flow, NULL, *member)});
    SyntaxExpression *zero = build_integer(builder, 0);
    const char *entries = flow_array(flow, "entries", TYPE_VALUE, NO_EXPRESSIONS);
    SyntaxExpression *length = build_name(builder, flow_variable(flow, "used", TYPE_INTEGER, zero));
    Inbox inbox = {flow_assertion(flow, "inbox_length", NO_PARAMETERS, TYPE_INTEGER, length), 0, 0};
    inbox.entry =
        flow_assertion(flow, "inbox", PARAMETERS(flow, {"index", TYPE_INTEGER}), TYPE_VALUE,
                       build_element(builder, entries, build_name(builder, "index")));
    inbox.clear = flow_event(flow, "inbox_clear", NO_PARAMETERS);

    Label collecting = flow_state(flow, "Collecting", "keeps calls for the next cycle");
    for (int i = 0; i < members.count; i++)
        keep_call(flow, collecting, members.items[i], i, entries, length);
    builder->position = root->name.position;
    if (members.count > 0) {
        flow_on(flow, collecting, flow_trigger(flow, inbox.clear, NO_EXPRESSIONS));
        flow_assign(flow, length, zero);
        flow_jump(flow, collecting);
    }

    build_object(builder, root->name.text, flow_add_class(flow), flow_state_name(collecting));
    LIST_FOR(const Member *, member, members)
        build_public(builder, root->name.text, (*member)->name.text);
    if (members.count == 0) /* a scheme that lists nothing lets a script send any event */
        build_public(builder, root->name.text, inbox.length);
    return inbox;
}

static Inbox link_inbox(Controller *controller, const char *root, Inbox provided,
                        PendingLinkList *links)
{
    Flow *flow = controller->flow;
    Inbox inbox = {flow_condition(flow, "inbox_length", NO_PARAMETERS, TYPE_INTEGER), 0, 0};
    inbox.entry =
        flow_condition(flow, "inbox", PARAMETERS(flow, {"index", TYPE_INTEGER}), TYPE_VALUE);
    inbox.clear = flow_effect(flow, "inbox_clear", NO_PARAMETERS);
    LIST_ADD(controller->arena, *links, (PendingLink){inbox.length, root, provided.length});
    LIST_ADD(controller->arena, *links, (PendingLink){inbox.entry, root, provided.entry});
    LIST_ADD(controller->arena, *links, (PendingLink){inbox.clear, root, provided.clear});
    return inbox;
}

static SyntaxExpression *entry_at(Builder *builder, Inbox inbox, SyntaxExpression *taken,
                                  int offset)
{
    return build_query(builder, inbox.entry,
                       EXPRESSIONS(builder, build_offset(builder, taken, offset)));
}

/* Makes the call that starts at the entry `taken`, and moves past it. */
static void make_call(Controller *controller, Inbox inbox, Members members, SyntaxExpression *taken)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    LabelList cases = {0};
    for (int i = 0; i < members.count; i++)
        LIST_ADD(controller->arena, cases, flow_label(flow));
    Label made = flow_label(flow);
    flow_jump_table(flow, entry_at(builder, inbox, taken, 0), 0, cases);
    for (int i = 0; i < members.count; i++) {
        Callee callee = {controller->system->scan.items[0], members.items[i]};
        builder->position = callee.member->name.position;
        flow_place(flow, cases.items[i]);
        SyntaxExpressionList arguments = {0};
        for (int j = 1; j <= callee.member->formals.count; j++)
            LIST_ADD(controller->arena, arguments, entry_at(builder, inbox, taken, j));
        call_unit(controller, unit_of(controller, callee), arguments);
        flow_increase(flow, taken, 1 + arguments.count);
        flow_jump(flow, made);
    }
    flow_place(flow, made);
}

static void make_calls(Controller *controller, Inbox inbox, Members members)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    Position position = builder->position;
    SyntaxExpression *zero = build_integer(builder, 0), *length = build_name(builder, inbox.length);
    SyntaxExpression *taken = build_name(builder, flow_variable(flow, "taken", TYPE_INTEGER, zero));
    Label empty = flow_label(flow);
    flow->topic = "Inbox";
    flow_pattern(flow, "", "whether calls have come from outside");
    flow_test(flow, build_binary(builder, length, OPERATOR_GREATER, zero), NULL, empty);
    Label next = flow_mark(flow);
    make_call(controller, inbox, members, taken);
    builder->position = position;
    flow_pattern(flow, "More", "whether there are more");
    flow_test(flow, build_binary(builder, taken, OPERATOR_LESS, length), next, NULL);
    flow_assign(flow, taken, zero);
    flow_call(flow, inbox.clear, NO_EXPRESSIONS);
    flow_place(flow, empty);
}

void inbox_build(Controller *controller, PendingLinkList *links)
{
    const Instance *root = controller->system->scan.items[0];
    Members members = {0};
    LIST_FOR(Member *const, member, root->component->members)
        if ((*member)->kind == MEMBER_ACTION || (*member)->kind == MEMBER_ROUTINE)
            LIST_ADD(controller->arena, members, *member);
    Inbox provided = build_root(controller->builder, root, members);
    if (members.count > 0)
        make_calls(controller, link_inbox(controller, root->name.text, provided, links), members);
}
