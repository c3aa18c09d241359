#include "stage0/tools/view/drawings.h"

#include "stage0/tools/diagrams/automata.h"
#include "stage0/tools/diagrams/dot.h"
#include "stage0/tools/diagrams/graphviz.h"
#include "stage0/tools/diagrams/layout_cost.h"

typedef struct {
    Arena *arena;
    Buffer dot;
    LIST(Drawings *) owners; /* of each graph in `dot` */
    int edges;
} Batch;

static void add_diagram(Batch *batch, Diagram *diagram, Drawings *owner)
{
    int edges = diagram->edges.count;
    int ways = edges <= MAX_SIDEWAYS_EDGES ? 2 : 1;
    int cost = ways * (edges + 1);
    if (edges > MAX_DRAWING_EDGES || diagram->nodes.count > MAX_DRAWING_EDGES ||
        batch->edges + cost > MAX_PROGRAM_EDGES || layout_is_costly(diagram))
        return;
    batch->edges += cost;
    for (int way = 0; way < ways; way++) {
        diagram->is_sideways = way == 1;
        dot_write_diagram(&batch->dot, diagram);
        LIST_ADD(batch->arena, batch->owners, owner);
    }
}

/* A class of NONE stands for the scheme. */
static void add_part(Batch *batch, Canvas canvas, int class, Drawings *owner)
{
    Arena scratch = {0};
    Diagram diagram = {.arena = &scratch, .title = "", .has_inline_labels = class != NONE};
    canvas.diagram = &diagram;
    if (class == NONE)
        automata_draw_scheme(&canvas, NULL, NONE);
    else
        automata_draw_class(&canvas, class, NONE);
    add_diagram(batch, &diagram, owner);
    arena_free(&scratch);
}

/* Graphviz writes one document after another. Their labels hold no "<". */
static void share_out(const Batch *batch, const char *documents)
{
    static const char closing[] = "</svg>";
    for (int i = 0; i < batch->owners.count; i++) {
        const char *start = strstr(documents, "<svg");
        const char *end = start != NULL ? strstr(start, closing) : NULL;
        if (end == NULL)
            return;
        documents = end + strlen(closing);
        Drawings *owner = batch->owners.items[i];
        LIST_ADD(batch->arena, *owner,
                 arena_text(batch->arena, start, (size_t)(documents - start)));
    }
}

ProgramDrawings drawings_make(Arena *arena, const Program *program)
{
    ProgramDrawings drawings = {.classes = ARENA_ARRAY(arena, Drawings, program->classes.count)};
    Batch batch = {.arena = arena};
    Canvas canvas = automata_canvas(arena, program, false);
    for (int class = 0; class < program->classes.count; class ++)
        if (canvas.objects[class].count > 0)
            add_part(&batch, canvas, class, &drawings.classes[class]);
    if (!automata_scheme_is_too_large(program))
        add_part(&batch, canvas, NONE, &drawings.scheme);

    Buffer out = {0};
    if (batch.owners.count == 0 || graphviz_render(&batch.dot, "svg", &out) == GRAPHVIZ_DONE)
        share_out(&batch, buffer_text(&out));
    else
        drawings.trouble = arena_text(arena, buffer_text(&out), out.length);
    buffer_free(&out);
    buffer_free(&batch.dot);
    return drawings;
}
