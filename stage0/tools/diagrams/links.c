#include "stage0/tools/diagrams/links.h"

#include "ir/support/table.h"

enum { ENVIRONMENT = NONE, MAX_NAMES = 40, NAMES_WIDTH = 32 };

/* The interfaces of one kind that `user` requires and `server` provides. */
typedef struct {
    int user, server;
    bool is_query;
    LIST(const char *) names;
} Bundle;

typedef struct {
    const Canvas *canvas;
    const int *nodes;
    int frame;
    bool are_framed;
    Arena *arena;
    LIST(Bundle) bundles;
    Table bundle_numbers, known_names;
} Links;

static int shown(const Links *links, int object)
{
    return object != ENVIRONMENT && links->nodes[object] != NONE ? object : ENVIRONMENT;
}

static void add_name(Links *links, int user, int server, bool is_query, const char *name)
{
    Bundle new = {.user = shown(links, user), .server = shown(links, server), .is_query = is_query};
    const char *key = arena_format(links->arena, "%d %d %d", new.user, new.server, is_query);
    const char *name_key = arena_format(links->arena, "%s %s", key, name);
    if ((new.user == ENVIRONMENT &&new.server == ENVIRONMENT) ||
        table_find(&links->known_names, name_key) != NONE)
        return;
    table_set(links->arena, &links->known_names, name_key, 0);
    if (table_find(&links->bundle_numbers, key) == NONE) {
        table_set(links->arena, &links->bundle_numbers, key, links->bundles.count);
        LIST_ADD(links->arena, links->bundles, new);
    }
    Bundle *bundle = &links->bundles.items[table_find(&links->bundle_numbers, key)];
    LIST_ADD(links->arena, bundle->names, name);
}

/* A link is named as the source writes it, less the name at an end that is not shown. */
static void add_link(Links *links, int user, const Link *link)
{
    const Program *program = links->canvas->program;
    const Interface *required = program_interface(program, user, link->interface);
    const char *name = program_interface(program, link->object, link->served_by)->name;
    if (shown(links, link->object) == ENVIRONMENT)
        name = required->name;
    else if (shown(links, user) != ENVIRONMENT && strcmp(name, required->name) != 0)
        name = arena_format(links->arena, "%s \xe2\x86\x90 %s", required->name, name);
    add_name(links, user, link->object, required->kind == INTERFACE_CONDITION, name);
}

static void add_interface(Links *links, int object, int number)
{
    const Program *program = links->canvas->program;
    const Interface *interface = program_interface(program, object, number);
    int count = 0;
    const Link *first = object_links(&program->objects.items[object], number, &count);
    for (int i = 0; i < count; i++)
        add_link(links, object, &first[i]);

    if (program_may_send(program, object, number) && !interface->is_generated)
        add_name(links, ENVIRONMENT, object, false, interface->name);
    else if (interface->kind == INTERFACE_EFFECT && count == 0 && interface->own_event == NONE)
        add_name(links, object, ENVIRONMENT, false, interface->name);
    else if (program_asks(program, object, number))
        add_name(links, object, ENVIRONMENT, true, interface->name);
}

static const char *list_names(const Links *links, const Bundle *bundle)
{
    Buffer text = {0};
    size_t line = 0;
    for (int i = 0; i < bundle->names.count && i < MAX_NAMES; i++) {
        const char *name = bundle->names.items[i];
        bool fits = text.length - line + strlen(name) < NAMES_WIDTH;
        if (i > 0)
            buffer_add_text(&text, fits ? ", " : ",\n");
        if (!fits)
            line = text.length;
        buffer_add_text(&text, name);
    }
    if (bundle->names.count > MAX_NAMES)
        buffer_format(&text, "\nand %d more", bundle->names.count - MAX_NAMES);
    const char *label = arena_text(links->arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return label;
}

static const char *end_tag(const Links *links, int object)
{
    return object == ENVIRONMENT ? "x" : arena_format(links->arena, "%d", object);
}

/* A line from an object to the names of its interfaces, which lie before or after it. */
static void draw_stalk(const Links *links, DiagramEdge edge, int object, Tip tip, bool is_backward)
{
    if (object == ENVIRONMENT)
        return;
    edge.from = links->nodes[object];
    edge.from_frame = links->are_framed;
    edge.tip = tip;
    edge.is_backward = is_backward;
    diagram_add_edge(links->canvas->diagram, edge);
}

static void draw_bundle(const Links *links, const Bundle *bundle)
{
    Diagram *diagram = links->canvas->diagram;
    bool is_inner = bundle->user != ENVIRONMENT && bundle->server != ENVIRONMENT;
    if (!is_inner && links->canvas->is_brief)
        return;
    const char *tag = arena_format(links->arena, "%c%s-%s", bundle->is_query ? 'q' : 'e',
                                   end_tag(links, bundle->user), end_tag(links, bundle->server));
    DiagramEdge edge = {.tip = TIP_ASSEMBLY, .is_dashed = bundle->is_query, .tag = tag};
    if (is_inner && !links->are_framed) {
        edge.from = links->nodes[bundle->user];
        edge.to = links->nodes[bundle->server];
        edge.label = links->canvas->is_brief ? NULL : list_names(links, bundle);
        diagram_add_edge(diagram, edge);
        return;
    }
    /* Frames follow one another as their objects are declared, with the names between them. */
    edge.to = diagram_add_node(
        diagram, (DiagramNode){SHAPE_TEXT, list_names(links, bundle), links->frame, tag});
    bool runs_back = is_inner && bundle->server < bundle->user;
    draw_stalk(links, edge, bundle->user, TIP_SOCKET, runs_back);
    draw_stalk(links, edge, bundle->server, TIP_BALL, !is_inner || bundle->server > bundle->user);
}

void links_draw(const Canvas *canvas, const int *nodes, int frame, bool are_framed)
{
    Links links = {.canvas = canvas,
                   .nodes = nodes,
                   .frame = frame,
                   .are_framed = are_framed,
                   .arena = canvas->diagram->arena};
    const Program *program = canvas->program;
    for (int object = 0; object < program->objects.count; object++)
        for (int i = 0; i < program_class(program, object)->interfaces.count; i++)
            add_interface(&links, object, i);
    LIST_FOR(const Bundle, bundle, links.bundles)
        draw_bundle(&links, bundle);
}
