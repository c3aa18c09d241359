#include "stage0/languages/cinnamons/print.h"

#include "stage0/front/syntax/spell.h"

enum { LINE_WIDTH = 80 };

void network_print_step(Buffer *out, const Step *step)
{
    if (step->spelling != NULL) {
        buffer_add_text(out, step->spelling);
        return;
    }
    buffer_add_text(out, step->is_decorated ? "if " : "");
    buffer_format(out, "%s%s", step->is_call ? "Call " : "", step->name.text);
    if (step->entry_name.text != NULL)
        buffer_format(out, ":%s", step->entry_name.text);
    if (step->arguments.count > 0)
        spell_arguments(out, NULL, step->arguments);
}

void network_print_control(Buffer *out, const Vertex *state, const char *gap)
{
    static const char *const words[] = {"", "ORDER", "RANDOM", "SELECT", "RANGE"};
    buffer_add_text(out, words[state->control]);
    if (state->bounds.count > 0)
        spell_arguments(out, NULL, state->bounds);
    buffer_add_text(out, state->control != CONTROL_PLAIN ? gap : "");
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
        spell_expression(out, NULL, arrow->cost);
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
            spell_expression(out, NULL, local->written_initial);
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
        buffer_add_text(out, "  ");
        network_print_control(out, state, " ");
        buffer_format(out, "%s:", state->name.text);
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
