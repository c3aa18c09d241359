#include "stage0/tools/verify/semantic_graph.h"

#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/verify/describe.h"
#include "stage0/tools/verify/explorer.h"

enum { MAX_DRAWING_BYTES = 256 * 1024 * 1024, MAX_LABEL_LINES = 16 };

typedef struct {
    Diagram *diagram;
    const Program *program;
    Explorer explorer;
    Store store; /* its nodes are the diagram's first */
    SymbolReader symbols;
    RecordKind latest;
    Buffer label;
    int lines;
    size_t last_line; /* where it starts */
} Drawing;

/* Starts a line of the label, unless that is full. */
static bool open_line(Drawing *drawing)
{
    int line = drawing->lines++;
    drawing->last_line = drawing->label.length;
    if (line <= MAX_LABEL_LINES)
        buffer_add_text(&drawing->label, line == 0 ? "" : line < MAX_LABEL_LINES ? "\n" : "\n...");
    return line < MAX_LABEL_LINES;
}

static const char *finish_label(Drawing *drawing)
{
    const char *label =
        arena_text(drawing->diagram->arena, buffer_text(&drawing->label), drawing->label.length);
    drawing->label.length = 0;
    drawing->lines = 0;
    return label;
}

static void label_edge(void *context, const Record *record)
{
    Drawing *drawing = context;
    RecordKind kind = record->kind, before = drawing->latest;
    drawing->latest = kind;
    Symbol symbol;
    if (symbol_read(&drawing->symbols, record, &symbol)) {
        /* An input's line stands for its symbol too, and a guard's symbol for the ask it made. */
        if (kind == RECORD_GUARD && before == RECORD_ASK &&
            program_asks(drawing->program, symbol.object, symbol.interface)) {
            drawing->label.length = drawing->last_line;
            drawing->lines--;
        }
        if (before != RECORD_INPUT && open_line(drawing))
            symbol_print(&drawing->label, drawing->program, symbol, true);
    } else if (kind == RECORD_INPUT || kind == RECORD_DROP || kind == RECORD_FAULT ||
               kind == RECORD_ASK) {
        if (open_line(drawing))
            label_record(&drawing->label, drawing->program, record);
    } else if (kind == RECORD_TIME && open_line(drawing)) {
        buffer_add_text(&drawing->label, "wait 1");
    }
}

static void add_node(Drawing *drawing, Node node)
{
    const Machine *machine = &drawing->explorer.machine;
    Key key = store_key(&drawing->store, node);
    explorer_load(&drawing->explorer, node, key, false);
    if (key_phase(key) == PHASE_UNSTARTED) {
        diagram_add_node(drawing->diagram, (DiagramNode){.shape = SHAPE_INITIAL, .frame = NONE});
        return;
    }
    for (int object = 0; object < drawing->program->objects.count && open_line(drawing); object++)
        describe_object(&drawing->label, machine, object);
    Shape shape = drawing->explorer.opening_count == 0 ? SHAPE_FINAL : SHAPE_STATE;
    if (key_phase(key) == PHASE_BUSY) {
        shape = SHAPE_BOX;
        buffer_add_text(&drawing->label, "\npending: ");
        describe_queue(&drawing->label, machine);
    }
    diagram_add_node(drawing->diagram,
                     (DiagramNode){.shape = shape, .label = finish_label(drawing), .frame = NONE});
}

/* Adds the edges of the loaded node. Those of faults lead to NONE for now. */
static bool add_edges(Drawing *drawing)
{
    const Move *move = &drawing->explorer.move;
    const Budget *budget = drawing->store.budget;
    while (!budget->is_spent && explorer_next(&drawing->explorer)) {
        DiagramEdge edge = {.from = (int)move->origin.node,
                            .to = NONE,
                            .label = finish_label(drawing),
                            .is_dashed = move->opening == OPENING_NONE};
        if (drawing->diagram->edges.count == MAX_DRAWN_EDGES || budget->is_spent)
            return false;
        if (move->end != MOVE_FAULTED)
            edge.to = (int)store_add(&drawing->store, move->target, move->origin);
        if (!budget->is_spent)
            diagram_add_edge(drawing->diagram, edge);
    }
    return !budget->is_spent;
}

static void end_faults(Diagram *diagram)
{
    int end = NONE;
    LIST_FOR(DiagramEdge, edge, diagram->edges) {
        if (edge->to == NONE && end == NONE)
            end = diagram_add_node(
                diagram, (DiagramNode){.shape = SHAPE_CIRCLE, .label = "fault", .frame = NONE});
        if (edge->to == NONE)
            edge->to = end;
    }
}

bool semantic_graph_draw(const Requirements *requirements, Diagram *diagram)
{
    const Program *program = requirements->plain->program;
    Budget budget = {.most = MAX_DRAWING_BYTES};
    Drawing drawing = {.diagram = diagram,
                       .program = program,
                       .store.budget = &budget,
                       .symbols.program = program};
    explorer_init(&drawing.explorer, diagram->arena, &budget, requirements);
    explorer_listen(&drawing.explorer, &drawing, label_edge);
    drawing.explorer.single_steps = true;

    bool is_whole =
        store_add(&drawing.store, explorer_root(&drawing.explorer), (Origin){0}) != NO_NODE;
    for (Node node = 0; node < store_count(&drawing.store); node++) {
        add_node(&drawing, node);
        is_whole = is_whole && add_edges(&drawing);
    }
    end_faults(diagram);

    explorer_free(&drawing.explorer);
    store_free(&drawing.store);
    buffer_free(&drawing.label);
    return is_whole;
}
