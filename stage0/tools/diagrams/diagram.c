#include "stage0/tools/diagrams/diagram.h"

int diagram_add_frame(Diagram *diagram, const char *title)
{
    LIST_ADD(diagram->arena, diagram->frames, title);
    return diagram->frames.count - 1;
}

int diagram_add_node(Diagram *diagram, DiagramNode node)
{
    LIST_ADD(diagram->arena, diagram->nodes, node);
    return diagram->nodes.count - 1;
}

void diagram_add_edge(Diagram *diagram, DiagramEdge edge)
{
    LIST_ADD(diagram->arena, diagram->edges, edge);
}

const IndexList *diagram_members(const Diagram *diagram)
{
    IndexList *members = ARENA_ARRAY(diagram->arena, IndexList, diagram->frames.count + 1);
    for (int node = 0; node < diagram->nodes.count; node++) {
        int frame = diagram->nodes.items[node].frame;
        IndexList *list = &members[frame == NONE ? diagram->frames.count : frame];
        LIST_ADD(diagram->arena, *list, node);
    }
    return members;
}
