/* lower_outside.c - what a search reads from outside, and the moves that it shows there.
 *
 * It reads through two conditions with no link. A run answers them from standard input and from the
 * current folder, unless its script says otherwise. */
#include "stage0/languages/cinnamons/lowering.h"
#include "stage0/languages/cinnamons/print.h"

static SyntaxExpression *is_set(Builder *builder, SyntaxExpression *value)
{
    return build_binary(builder, value, OPERATOR_NOT_EQUAL, build_unset(builder));
}

TypedExpression cnp_read_line(NetworkLowering *lowering)
{
    if (lowering->line == NULL)
        lowering->line = flow_condition(lowering->flow, "line", NO_PARAMETERS, TYPE_STRING);
    return (TypedExpression){build_name(lowering->builder, lowering->line), .type = TYPE_STRING};
}

TypedExpression cnp_read_file(NetworkLowering *lowering, TypedExpression path)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    if (lowering->file == NULL)
        lowering->file =
            flow_condition(flow, "file", PARAMETERS(flow, {"path", TYPE_STRING}), TYPE_STRING);
    SyntaxExpressionList arguments = EXPRESSIONS(builder, cnp_fit(lowering, path, TYPE_STRING));
    return (TypedExpression){build_query(builder, lowering->file, arguments), .type = TYPE_STRING};
}

void cnp_read_input(NetworkLowering *lowering)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    const Network *network = lowering->network;
    if (network->controls.input.text == NULL)
        return;
    SyntaxExpression *next = cnp_read_line(lowering).expression;
    SyntaxExpression *line = flow_temporary(flow, "piece", TYPE_STRING);
    SyntaxExpression *text = flow_temporary(flow, "text", TYPE_STRING);
    flow_assign(flow, line, next);
    flow_assign(flow, text,
                build_if(builder, is_set(builder, line), line, build_string(builder, "")));
    Label again = flow_mark(flow), end = flow_label(flow);
    cnp_describe(lowering, "Input", "has the input ended");
    flow_test(flow, is_set(builder, line), NULL, end);
    flow_assign(flow, line, next);
    SyntaxExpression *longer = build_join(
        builder, OPERATOR_ADD, EXPRESSIONS(builder, text, build_string(builder, "\n"), line));
    flow_assign(flow, text, build_if(builder, is_set(builder, line), longer, text));
    flow_jump(flow, again);
    flow_place(flow, end);
    Name variable = {network->controls.input.text, builder->position};
    TypedExpression place = cnp_expression(&(Expansion){lowering, network->main, NULL},
                                           syntax_name(builder->arena, variable));
    cnp_assign(lowering, place, (TypedExpression){text, .type = TYPE_STRING});
}

static void show(NetworkLowering *lowering, const char *word, SearchMove move)
{
    Buffer line = {0};
    buffer_format(&line, "%-8s ", word);
    if (move.step != NULL)
        network_print_step(&line, move.step);
    else
        buffer_format(&line, "%s:%s", move.subnet->name.text, move.place);
    buffer_add_byte(&line, '\n');
    Builder *builder = lowering->builder;
    flow_call(lowering->flow, lowering->out,
              EXPRESSIONS(builder, build_string(builder, buffer_text(&line))));
    buffer_free(&line);
}

void cnp_show_forward(NetworkLowering *lowering, SearchMove move)
{
    if (lowering->network->controls.shows_moves)
        show(lowering, "forward", move);
}

Label cnp_show_on_way(NetworkLowering *lowering, const char *word, SearchMove move, Label target)
{
    Flow *flow = lowering->flow;
    if (!lowering->network->controls.shows_moves)
        return target;
    Label onward = flow_label(flow);
    flow_jump(flow, onward);
    Label way = flow_mark(flow);
    show(lowering, word, move);
    flow_jump(flow, target);
    flow_place(flow, onward);
    return way;
}
