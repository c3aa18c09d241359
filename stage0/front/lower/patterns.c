#include "stage0/front/lower/patterns.h"

#include "stage0/front/lower/graph.h"

/* A pure subject no higher than `n % 5` is cheaper to work out again than a tick is. */
enum { MAX_REPEATED_HEIGHT = 2 };

static void open_branch(Flow *flow, Choice *choice, SyntaxExpression *condition)
{
    choice->otherwise = flow_label(flow);
    flow_test(flow, condition, NULL, choice->otherwise);
}

Choice flow_if(Flow *flow, SyntaxExpression *condition)
{
    Choice choice = {.end = flow_label(flow)};
    flow_pattern(flow, "If", "conditional branching");
    open_branch(flow, &choice, condition);
    return choice;
}

void flow_else(Flow *flow, Choice *choice)
{
    if (choice->otherwise == NULL) /* a switch before its first case */
        return;
    flow_jump(flow, choice->end);
    flow_place(flow, choice->otherwise);
    choice->otherwise = NULL;
}

void flow_else_if(Flow *flow, Choice *choice, SyntaxExpression *condition)
{
    flow_else(flow, choice);
    flow_pattern(flow, "ElseIf", "conditional branching");
    open_branch(flow, choice, condition);
}

void flow_end_if(Flow *flow, Choice choice)
{
    flow_else(flow, &choice);
    flow_place(flow, choice.end);
}

Loop flow_while(Flow *flow, SyntaxExpression *condition)
{
    Loop loop = {.again = flow_mark(flow)};
    loop.end = flow_label(flow);
    flow_pattern(flow, "While", "precondition loop");
    flow_test(flow, condition, NULL, loop.end);
    return loop;
}

void flow_end_while(Flow *flow, Loop loop)
{
    flow_jump(flow, loop.again);
    flow_place(flow, loop.end);
}

static bool is_pure_integer(const Flow *flow, const SyntaxExpression *expression)
{
    Insight insight = flow_inspect(flow, expression);
    return insight.is_pure && insight.type == TYPE_INTEGER;
}

static bool is_fixed_integer(const Flow *flow, const SyntaxExpression *expression)
{
    return expression->height == 1 && is_pure_integer(flow, expression) &&
           (expression->kind == SYNTAX_LITERAL || !flow_find_variable(flow, expression->name));
}

/* Returns what holds a bound from here on. */
static SyntaxExpression *keep_bound(Flow *flow, const SyntaxExpression *counter, const char *which,
                                    SyntaxExpression *bound)
{
    if (is_fixed_integer(flow, bound))
        return bound;
    const char *hint = arena_format(flow->builder->arena, "%s_%.40s", which, counter->name);
    SyntaxExpression *kept = flow_temporary(flow, hint, TYPE_INTEGER);
    flow_assign(flow, kept, bound);
    return kept;
}

static SyntaxExpression *has_rounds(Builder *builder, SyntaxExpression *first,
                                    SyntaxExpression *last)
{
    if (build_is_literal(first, TYPE_INTEGER) && build_is_literal(last, TYPE_INTEGER))
        return build_boolean(builder, first->value.integer <= last->value.integer);
    return build_binary(builder, first, OPERATOR_LESS_EQUAL, last);
}

CounterLoop flow_for(Flow *flow, SyntaxExpression *counter, SyntaxExpression *first,
                     SyntaxExpression *last)
{
    Builder *builder = flow->builder;
    const char *title = naming_title(builder->arena, counter->name);
    CounterLoop loop = {.end = flow_label(flow),
                        .counter = counter,
                        .position = builder->position,
                        .construct = arena_format(builder->arena, "Next%s", title)};
    /* Pure bounds are tested before they are kept, so that the test may be a trigger's guard. */
    bool tests_first = is_pure_integer(flow, first) && is_pure_integer(flow, last);
    if (!tests_first) {
        first = keep_bound(flow, counter, "first", first);
        last = keep_bound(flow, counter, "last", last);
    }
    flow_pattern(flow, arena_format(builder->arena, "For%s", title), "counter loop");
    flow_test(flow, has_rounds(builder, first, last), NULL, loop.end);
    loop.last = tests_first ? keep_bound(flow, counter, "last", last) : last;
    flow_assign(flow, counter, first);
    loop.body = flow_mark(flow);
    return loop;
}

void flow_end_for(Flow *flow, CounterLoop loop)
{
    Builder *builder = flow->builder;
    builder->position = loop.position;
    flow_pattern(flow, loop.construct, "counter loop");
    flow_test(flow, build_binary(builder, loop.counter, OPERATOR_LESS, loop.last), NULL, loop.end);
    flow_increase(flow, loop.counter, 1);
    flow_jump(flow, loop.body);
    flow_place(flow, loop.end);
}

Switch flow_switch(Flow *flow, SyntaxExpression *subject)
{
    Switch statement = {.subject = subject, .choice = {.end = flow_label(flow)}};
    Insight insight = flow_inspect(flow, subject);
    if (!insight.is_pure || subject->height > MAX_REPEATED_HEIGHT) {
        Type type = insight.type == TYPE_UNSET ? TYPE_VALUE : insight.type;
        statement.subject = flow_temporary(flow, "subject", type);
        flow_assign(flow, statement.subject, subject);
    }
    return statement;
}

void flow_case(Flow *flow, Switch *statement, SyntaxExpressionList values)
{
    Builder *builder = flow->builder;
    SyntaxExpressionList matches = {0};
    for (int i = 0; i < values.count; i++)
        LIST_ADD(builder->arena, matches,
                 build_binary(builder, statement->subject, OPERATOR_EQUAL, values.items[i]));
    flow_else(flow, &statement->choice);
    flow_pattern(flow, "Case", "value-driven branching");
    open_branch(flow, &statement->choice, build_join(builder, OPERATOR_OR, matches));
}

/* Neighbouring numbers with the same label need no choice between them. */
typedef struct {
    int64_t first;
    Label label;
} Range;

static void choose_range(Flow *flow, const struct Dispatch *dispatch, const Range *ranges,
                         int count)
{
    Builder *builder = flow->builder;
    if (count == 1 || builder->failed) {
        flow_jump(flow, ranges[0].label);
        return;
    }
    int half = count / 2;
    Label upper = flow_label(flow);
    SyntaxExpression *middle = build_integer(builder, ranges[half].first);
    flow_pattern(flow, dispatch->construct, dispatch->pattern);
    flow_test(flow, build_binary(builder, dispatch->number, OPERATOR_LESS, middle), NULL, upper);
    choose_range(flow, dispatch, ranges, half);
    flow_place(flow, upper);
    choose_range(flow, dispatch, ranges + half, count - half);
}

static void write_choices(Flow *flow, const struct Dispatch *dispatch, int64_t first)
{
    LabelList labels = *dispatch->labels;
    if (labels.count == 0 || !build_spend(flow->builder, labels.count)) {
        flow_wait(flow);
        return;
    }
    Range *ranges = ARENA_ARRAY(flow->builder->arena, Range, labels.count);
    int count = 0;
    for (int i = 0; i < labels.count; i++)
        if (i == 0 || labels.items[i] != labels.items[i - 1])
            ranges[count++] = (Range){first + i, labels.items[i]};
    choose_range(flow, dispatch, ranges, count);
}

static struct Dispatch switch_on(SyntaxExpression *number, const LabelList *labels)
{
    return (struct Dispatch){NULL, number, labels, "Switch", "value-driven branching"};
}

void flow_jump_table(Flow *flow, SyntaxExpression *number, int64_t first, LabelList labels)
{
    struct Dispatch dispatch = switch_on(number, &labels);
    write_choices(flow, &dispatch, first);
}

int flow_add_point(Flow *flow, LabelList *points, Label label)
{
    LIST_ADD(flow->builder->arena, *points, label);
    return points->count - 1;
}

static void postpone(Flow *flow, struct Dispatch dispatch)
{
    dispatch.node = flow_label(flow);
    dispatch.node->hint = flow->here->hint;
    dispatch.node->note = flow->here->note;
    LIST_ADD(flow->builder->arena, flow->dispatches, dispatch);
    flow_jump(flow, dispatch.node);
}

void flow_jump_to_point(Flow *flow, const LabelList *points, SyntaxExpression *number)
{
    postpone(flow, switch_on(number, points));
}

void flow_return_to_point(Flow *flow, const LabelList *points, SyntaxExpression *number)
{
    postpone(flow, (struct Dispatch){NULL, number, points, "Return", "return to the caller"});
}

void graph_expand_dispatches(Flow *flow)
{
    LIST_FOR(struct Dispatch, dispatch, flow->dispatches) {
        flow->here = dispatch->node;
        flow->topic = dispatch->node->topic;
        flow->scope = dispatch->node->scope;
        flow->builder->position = dispatch->node->position;
        write_choices(flow, dispatch, 0);
    }
}
