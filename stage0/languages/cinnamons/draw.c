#include "stage0/languages/cinnamons/draw.h"

#include "stage0/front/syntax/spell.h"
#include "stage0/languages/cinnamons/print.h"

/* A label goes on in a new line once its line is longer. */
enum { LABEL_WIDTH = 16 };

/* Moves a text from its buffer into the diagram. */
static const char *keep_text(Diagram *diagram, Buffer *text)
{
    const char *kept =
        text->length > 0 ? arena_text(diagram->arena, text->bytes, text->length) : NULL;
    buffer_free(text);
    return kept;
}

static const char *arrow_label(Diagram *diagram, const Vertex *state, const Arrow *arrow)
{
    Buffer text = {0};
    size_t line = 0;
    if (state->arrows.count > 1)
        buffer_format(&text, "%d%s", (int)(arrow - state->arrows.items) + 1,
                      arrow->steps.count > 0 ? ": " : "");
    for (int i = 0; i < arrow->steps.count; i++) {
        bool is_full = text.length - line > LABEL_WIDTH;
        if (i > 0)
            buffer_add_text(&text, is_full ? ",\n" : ", ");
        if (is_full)
            line = text.length;
        network_print_step(&text, &arrow->steps.items[i]);
    }
    if (arrow->cost != NULL) {
        buffer_add_text(&text, text.length > 0 ? " [" : "[");
        spell_expression(&text, NULL, arrow->cost);
        buffer_add_byte(&text, ']');
    }
    return keep_text(diagram, &text);
}

static void draw_arrows(Diagram *diagram, const Routine *subnet, int frame, int first_state)
{
    static const Shape shapes[] = {
        [TARGET_FINISH] = SHAPE_FINAL, [TARGET_RETURN] = SHAPE_BOX, [TARGET_STOP] = SHAPE_BOX};
    int system_nodes[] = {NONE, NONE, NONE, NONE}; /* by TargetKind, each drawn if it is used */
    LIST_FOR(const Vertex, state, subnet->states) {
        LIST_FOR(const Arrow, arrow, state->arrows) {
            int *node = &system_nodes[arrow->kind];
            if (arrow->kind == TARGET_STATE)
                *node = first_state + (int)(arrow->target - subnet->states.items);
            else if (*node == NONE)
                *node = diagram_add_node(
                    diagram,
                    (DiagramNode){shapes[arrow->kind], arrow->target_name.text, .frame = frame});
            diagram_add_edge(diagram,
                             (DiagramEdge){first_state + (int)(state - subnet->states.items), *node,
                                           .label = arrow_label(diagram, state, arrow)});
        }
    }
}

static void draw_subnet(Diagram *diagram, const Routine *subnet)
{
    Buffer title = {0};
    buffer_add_text(&title, subnet->is_main ? "Main " : "Sub ");
    network_print_head(&title, subnet);
    int frame = diagram_add_frame(diagram, keep_text(diagram, &title));
    int initial = diagram_add_node(diagram, (DiagramNode){SHAPE_INITIAL, .frame = frame});
    LIST_FOR(const Vertex, state, subnet->states) {
        Buffer label = {0};
        network_print_control(&label, state, "\n");
        buffer_add_text(&label, state->name.text);
        diagram_add_node(diagram,
                         (DiagramNode){SHAPE_STATE, keep_text(diagram, &label), .frame = frame});
    }
    diagram_add_edge(diagram, (DiagramEdge){.from = initial, .to = initial + 1});
    draw_arrows(diagram, subnet, frame, initial + 1);
}

void network_draw(const Network *network, Diagram *diagram)
{
    LIST_FOR(Routine *, routine, network->routines)
        if ((*routine)->kind == ROUTINE_SUBNET)
            draw_subnet(diagram, *routine);
}
