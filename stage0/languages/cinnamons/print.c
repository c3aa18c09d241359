#include "stage0/languages/cinnamons/print.h"

enum { LINE_WIDTH = 80 };

static void print_arguments(Buffer *out, SyntaxExpressionList arguments)
{
    for (int i = 0; i < arguments.count; i++) {
        buffer_add_text(out, i == 0 ? "(" : ", ");
        network_print_expression(out, arguments.items[i]);
    }
    buffer_add_text(out, arguments.count > 0 ? ")" : "");
}

static void print_operation(Buffer *out, const SyntaxExpression *expression)
{
    SyntaxExpressionList operands = expression->operands;
    const char *spelling = operator_syntax(expression->operation)->spelling;
    if (operands.count == 2)
        network_print_expression(out, operands.items[0]);
    buffer_format(out, operands.count == 2 ? " %s " : "%s", spelling);
    network_print_expression(out, operands.items[operands.count - 1]);
}

/* The tree has the parentheses that were written, so none need be worked out. */
void network_print_expression(Buffer *out, const SyntaxExpression *expression)
{
    buffer_add_text(out, expression->parenthesised ? "(" : "");
    if (expression->kind == SYNTAX_LITERAL && expression->name == NULL) {
        value_print(out, expression->value);
    } else if (expression->kind == SYNTAX_OPERATION) {
        print_operation(out, expression);
    } else if (expression->kind == SYNTAX_ELEMENT) {
        buffer_format(out, "%s[", expression->name);
        network_print_expression(out, expression->operands.items[0]);
        buffer_add_byte(out, ']');
    } else {
        buffer_add_text(out, expression->name);
        print_arguments(out, expression->operands);
    }
    buffer_add_text(out, expression->parenthesised ? ")" : "");
}

void network_print_step(Buffer *out, const Step *step)
{
    buffer_add_text(out, step->is_decorated ? "if " : "");
    buffer_format(out, "%s%s", step->is_call ? "Call " : "", step->name.text);
    if (step->entry_name.text != NULL)
        buffer_format(out, ":%s", step->entry_name.text);
    print_arguments(out, step->arguments);
}

void network_print_head(Buffer *out, const Routine *routine)
{
    buffer_add_text(out, routine->name.text);
    for (int i = 0; i < routine->arity; i++)
        buffer_format(out, "%s%s", i == 0 ? "(" : ", ", routine->slots.items[i].name.text);
    buffer_add_text(out, routine->arity > 0 ? ")" : "");
}

/* Parts two items of a list, on a new line if the one that starts at `*line` is full. */
static void print_comma(Buffer *out, size_t *line)
{
    bool is_full = out->length - *line > LINE_WIDTH;
    buffer_add_text(out, is_full ? ",\n      " : ", ");
    if (is_full)
        *line = out->length;
}

static void print_arrow(Buffer *out, const Arrow *arrow)
{
    size_t line = out->length;
    buffer_add_text(out, "\n    ");
    for (int i = 0; i < arrow->steps.count; i++) {
        if (i > 0)
            print_comma(out, &line);
        network_print_step(out, &arrow->steps.items[i]);
    }
    buffer_format(out, "%s> %s", arrow->steps.count > 0 ? " " : "", arrow->target_name.text);
    if (arrow->cost != NULL) {
        buffer_add_text(out, " [");
        network_print_expression(out, arrow->cost);
        buffer_add_byte(out, ']');
    }
}

static void print_locals(Buffer *out, const Routine *subnet)
{
    size_t line = out->length;
    for (int i = subnet->arity; i < subnet->slots.count; i++) {
        const Slot *local = &subnet->slots.items[i];
        if (i == subnet->arity)
            buffer_add_text(out, "\nvar ");
        else
            print_comma(out, &line);
        buffer_add_text(out, local->name.text);
        if (local->written_initial != NULL) {
            buffer_add_text(out, " := ");
            network_print_expression(out, local->written_initial);
        }
    }
}

static void print_subnet(Buffer *out, const Routine *subnet)
{
    buffer_add_text(out, subnet->is_main ? "Main " : "Sub ");
    network_print_head(out, subnet);
    buffer_add_byte(out, ':');
    print_locals(out, subnet);
    buffer_add_text(out, "\nbody\n");
    LIST_FOR(const Vertex, state, subnet->states) {
        buffer_format(out, "  %s%s:", state->is_ordered ? "ORDER " : "", state->name.text);
        LIST_FOR(const Arrow, arrow, state->arrows)
            print_arrow(out, arrow);
        buffer_add_text(out, " .\n");
    }
    buffer_add_text(out, "end.\n");
}

void network_print_subnets(Buffer *out, const Network *network)
{
    const char *gap = "";
    LIST_FOR(Routine *, routine, network->routines) {
        if ((*routine)->kind != ROUTINE_SUBNET)
            continue;
        buffer_add_text(out, gap);
        print_subnet(out, *routine);
        gap = "\n";
    }
}
