#include "stage0/tools/diagrams/automata.h"

#include "ir/printing/phrase.h"
#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/diagrams/links.h"

/* One class being drawn. */
typedef struct {
    const Canvas *canvas;
    const Class *class;
    int frame;
    int first; /* the node of state 0; the other states follow it */
} Automaton;

Canvas automata_canvas(Arena *arena, const Program *program, bool is_brief)
{
    IndexList *objects = ARENA_ARRAY(arena, IndexList, program->classes.count);
    for (int object = 0; object < program->objects.count; object++)
        LIST_ADD(arena, objects[program->objects.items[object].class], object);
    return (Canvas){NULL, program, is_brief, objects};
}

bool automata_scheme_is_too_large(const Program *program)
{
    int64_t interfaces = 0;
    for (int object = 0; object < program->objects.count; object++)
        interfaces += program_class(program, object)->interfaces.count;
    return interfaces > MAX_SCHEME_INTERFACES;
}

/* With no branch, only the trigger. A choice's branches start at its diamond, after the trigger. */
static const char *edge_label(const Automaton *automaton, const Transition *transition,
                              const Branch *branch)
{
    const Canvas *canvas = automaton->canvas;
    Buffer text = {0};
    Phrase phrase = {
        .out = &text, .folds = true, .program = canvas->program, .class = automaton->class};
    if (branch == NULL || transition->guard == NULL)
        phrase_trigger(&phrase, transition);
    else
        phrase_guard(&phrase, transition, branch);
    if (branch != NULL && !canvas->is_brief)
        phrase_effect(&phrase, branch);
    const char *label = label_fold(canvas->diagram->arena, buffer_text(&text));
    buffer_free(&text);
    return label;
}

static void draw_branch(const Automaton *automaton, int from, const Transition *transition,
                        const Branch *branch, const char *tag)
{
    diagram_add_edge(automaton->canvas->diagram,
                     (DiagramEdge){.from = from,
                                   .to = automaton->first + branch->target,
                                   .label = edge_label(automaton, transition, branch),
                                   .tag = tag});
}

static void draw_transition(const Automaton *automaton, int state, int number)
{
    Diagram *diagram = automaton->canvas->diagram;
    const Transition *transition = &automaton->class->states.items[state].transitions.items[number];
    const char *tag = arena_format(diagram->arena, "t%d-%d", state, number);
    int from = automaton->first + state;
    if (transition->guard == NULL) {
        draw_branch(automaton, from, transition, &transition->then, tag);
        return;
    }
    int choice =
        diagram_add_node(diagram, (DiagramNode){SHAPE_CHOICE, NULL, automaton->frame, tag});
    const char *trigger = edge_label(automaton, transition, NULL);
    diagram_add_edge(diagram,
                     (DiagramEdge){.from = from, .to = choice, .label = trigger, .tag = tag});
    draw_branch(automaton, choice, transition, &transition->then,
                arena_format(diagram->arena, "%s-true", tag));
    draw_branch(automaton, choice, transition, &transition->otherwise,
                arena_format(diagram->arena, "%s-false", tag));
}

static Automaton draw_states(const Canvas *canvas, const Class *class, int frame)
{
    Diagram *diagram = canvas->diagram;
    Automaton automaton = {canvas, class, frame, diagram->nodes.count};
    for (int i = 0; i < class->states.count; i++) {
        const State *state = &class->states.items[i];
        Shape shape = state->transitions.count > 0 ? SHAPE_STATE : SHAPE_FINAL;
        diagram_add_node(diagram, (DiagramNode){shape, state->name, frame,
                                                arena_format(diagram->arena, "s%d", i)});
    }
    for (int state = 0; state < class->states.count; state++)
        for (int i = 0; i < class->states.items[state].transitions.count; i++)
            draw_transition(&automaton, state, i);
    return automaton;
}

static int draw_initial_mark(const Automaton *automaton, int state)
{
    Diagram *diagram = automaton->canvas->diagram;
    const char *tag = arena_format(diagram->arena, "i%d", state);
    int mark = diagram_add_node(diagram, (DiagramNode){SHAPE_INITIAL, NULL, automaton->frame, tag});
    diagram_add_edge(diagram,
                     (DiagramEdge){.from = mark, .to = automaton->first + state, .tag = tag});
    return mark;
}

void automata_draw_class(const Canvas *canvas, int class, int frame)
{
    const Program *program = canvas->program;
    Automaton automaton = draw_states(canvas, &program->classes.items[class], frame);
    bool *is_marked = ARENA_ARRAY(canvas->diagram->arena, bool, automaton.class->states.count);
    LIST_FOR(const int, object, canvas->objects[class]) {
        int state = program->objects.items[*object].initial_state;
        if (!is_marked[state])
            draw_initial_mark(&automaton, state);
        is_marked[state] = true;
    }
}

static const char *object_title(const Canvas *canvas, int object)
{
    return arena_format(canvas->diagram->arena, "%s : %s",
                        canvas->program->objects.items[object].name,
                        program_class(canvas->program, object)->name);
}

void automata_draw_scheme(const Canvas *canvas, const bool *chosen, int frame)
{
    Diagram *diagram = canvas->diagram;
    int *nodes = ARENA_ARRAY(diagram->arena, int, canvas->program->objects.count);
    for (int object = 0; object < canvas->program->objects.count; object++) {
        DiagramNode box = {SHAPE_BOX, object_title(canvas, object), frame,
                           arena_format(diagram->arena, "o%d", object)};
        nodes[object] = chosen == NULL || chosen[object] ? diagram_add_node(diagram, box) : NONE;
    }
    links_draw(canvas, nodes, frame, false);
}

void automata_draw_objects(const Canvas *canvas, const bool *chosen)
{
    const Program *program = canvas->program;
    int *nodes = ARENA_ARRAY(canvas->diagram->arena, int, program->objects.count);
    for (int object = 0; object < program->objects.count; object++) {
        nodes[object] = NONE;
        if (chosen != NULL && !chosen[object])
            continue;
        int frame = diagram_add_frame(canvas->diagram, object_title(canvas, object));
        Automaton automaton = draw_states(canvas, program_class(program, object), frame);
        nodes[object] = draw_initial_mark(&automaton, program->objects.items[object].initial_state);
    }
    links_draw(canvas, nodes, NONE, true);
}
