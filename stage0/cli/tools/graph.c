/* graph.c - `ciao graph`. */
#include "stage0/cli/notations.h"
#include "stage0/cli/tools/graph_format.h"
#include "stage0/engine/console/session.h"
#include "stage0/front/source/suggest.h"
#include "stage0/tools/diagrams/automata.h"
#include "stage0/tools/diagrams/graphviz.h"

static const Option graph_options[] = {
    {"--format", NULL, "FORMAT", "dot, mermaid, svg or png; by default as -o's extension says"},
    {"--class", NULL, "NAME", "draw only this class's states; repeatable"},
    {"--object", NULL, "NAME", "draw only this object, with its states and links; repeatable"},
    {"--scheme", NULL, NULL, "draw only the connection scheme"},
    {"--sequence", NULL, NULL, "run the program, and draw a sequence diagram"},
    {"--lowered", NULL, NULL, "draw the automata, where a notation has a diagram of its own"},
    {"--brief", NULL, NULL, "leave out effects, open interfaces and the names on links"},
    {"--sideways", NULL, NULL, "lay the diagram out from left to right"},
    {0},
};

static const GraphFormat *choose_format(const CommandLine *line)
{
    const char *name = options_text(line, "--format");
    const char *path = options_text(line, "--output");
    const char *file = path != NULL && strchr(path, '/') != NULL ? strrchr(path, '/') : path;
    const char *extension = file != NULL ? strrchr(file, '.') : NULL;
    const GraphFormat *format =
        name != NULL ? graph_format_named(name)
                     : graph_format_with_extension(extension != NULL ? extension : ".dot");
    if (format == NULL)
        diagnostics_error(line->diagnostics, NOWHERE,
                          "'%s' names no format; --format takes dot, mermaid, svg or png",
                          name != NULL ? name : extension);
    return format;
}

static bool check_combination(const CommandLine *line)
{
    static const char *const clashes[][2] = {
        {"--class", "--object"},    {"--class", "--scheme"},   {"--sequence", "--class"},
        {"--sequence", "--scheme"}, {"--sequence", "--brief"}, {"--sequence", "--sideways"}};
    for (int i = 0; i < COUNT_OF(clashes); i++)
        if (options_has(line, clashes[i][0]) && options_has(line, clashes[i][1]))
            diagnostics_error(line->diagnostics, NOWHERE, "%s does not go with %s; drop one",
                              clashes[i][0], clashes[i][1]);
    for (const Option *option = input_options; option->help != NULL; option++) {
        const char *name = option->name != NULL ? option->name : option->letter;
        if (options_has(line, name) && !options_has(line, "--sequence"))
            diagnostics_error(line->diagnostics, NOWHERE, "%s is for a run; add --sequence", name);
    }
    return line->diagnostics->errors == 0;
}

/* The class or object of this name, or NONE after reporting. */
static int find_part(const CommandLine *line, const Program *program, bool is_class,
                     const char *name)
{
    Suggestion suggestion = {.written = name};
    for (int i = 0; i < (is_class ? program->classes.count : program->objects.count); i++) {
        const char *own =
            is_class ? program->classes.items[i].name : program->objects.items[i].name;
        if (strcmp(own, name) == 0)
            return i;
        suggest_offer(&suggestion, own, NOWHERE);
    }
    diagnostics_error(line->diagnostics, NOWHERE, "the program has no %s '%s'",
                      is_class ? "class" : "object", name);
    suggest_note(&suggestion, line->diagnostics, NOWHERE);
    return NONE;
}

/* A flag for each class or object, set for those that the options name; NULL if they name none. */
static const bool *choose_parts(const CommandLine *line, const Program *program, bool is_class)
{
    const char *option = is_class ? "--class" : "--object";
    if (!options_has(line, option))
        return NULL;
    bool *chosen = ARENA_ARRAY(line->diagnostics->arena, bool,
                               is_class ? program->classes.count : program->objects.count);
    LIST_FOR(const GivenOption, given, line->options) {
        int part = option_is(given->option, option)
                       ? find_part(line, program, is_class, given->value)
                       : NONE;
        if (part != NONE)
            chosen[part] = true;
    }
    return chosen;
}

/* Returns false if the notation has no diagram of its own, or the options ask for automata. */
static bool draw_in_own_notation(const CommandLine *line, Diagram *diagram)
{
    const KnownNotation *notation = notations_find(line->words.items[0]);
    Diagnostics repeated = *line->diagnostics; /* what is added to a copy is lost */
    if (notation->draw == NULL || repeated.sources.items[0].text == NULL ||
        options_has(line, "--lowered") || options_has(line, "--class") ||
        options_has(line, "--object") || options_has(line, "--scheme"))
        return false;
    notation->draw(&repeated, 0, diagram);
    return true;
}

static void draw_automata(const CommandLine *line, const Program *program, Diagram *diagram)
{
    Canvas canvas = automata_canvas(diagram->arena, program, options_has(line, "--brief"));
    canvas.diagram = diagram;
    const bool *classes = choose_parts(line, program, true);
    const bool *objects = choose_parts(line, program, false);
    if (options_has(line, "--scheme") && program->objects.count == 0) {
        diagnostics_error(line->diagnostics, (Position){.file = 0}, "the program has no scheme");
    } else if (classes == NULL && automata_scheme_is_too_large(program)) {
        diagnostics_error(line->diagnostics, (Position){.file = 0},
                          "the scheme's objects have more than %d interfaces; choose a --class",
                          MAX_SCHEME_INTERFACES);
    } else if (options_has(line, "--scheme")) {
        automata_draw_scheme(&canvas, objects, NONE);
    } else if (objects != NULL) {
        automata_draw_objects(&canvas, objects);
    } else {
        for (int class = 0; class < program->classes.count; class ++)
            if (classes == NULL || classes[class])
                automata_draw_class(&canvas, class,
                                    diagram_add_frame(diagram, program->classes.items[class].name));
        if (classes == NULL && program->objects.count > 0)
            automata_draw_scheme(&canvas, NULL, diagram_add_frame(diagram, "scheme"));
    }
}

static Status graph_program(const CommandLine *line, const GraphFormat *format,
                            const Program *program)
{
    Diagram diagram = {.arena = line->diagnostics->arena, .title = program->name};
    if (!draw_in_own_notation(line, &diagram)) {
        /* They make a clearer picture; DOT is handier with one edge for each transition. */
        diagram.has_inline_labels = format->is_picture && !options_has(line, "--scheme");
        draw_automata(line, program, &diagram);
    }
    if (line->diagnostics->errors > 0)
        return STATUS_BAD_INPUT;
    if (format->is_picture && diagram.edges.count > MAX_PICTURE_EDGES) {
        diagnostics_error(line->diagnostics, NOWHERE,
                          "the diagram has %d edges, and a picture may have %d",
                          diagram.edges.count, MAX_PICTURE_EDGES);
        diagnostics_note(line->diagnostics, NOWHERE,
                         "choose a part with --class or --scheme, or take --format dot");
        return STATUS_LIMIT;
    }
    diagram.is_sideways |= options_has(line, "--sideways");
    return graph_format_write_diagram(line->diagnostics, format, options_text(line, "--output"),
                                      &diagram);
}

static Status graph_run(const CommandLine *line, const GraphFormat *format, const Program *program)
{
    Tower tower = {.code = load_bytecode(line->diagnostics, program)};
    const bool *objects = choose_parts(line, program, false);
    Session session;
    if (line->diagnostics->errors > 0 || !session_open(&session, line, program))
        return STATUS_BAD_INPUT;
    tower.max_events = session.max_events;
    Sequence *sequence = sequence_new(line->diagnostics->arena, program, objects);
    Environment outside = session_environment(&session);
    Outcome outcome = watcher_run(&tower, &outside, sequence_watcher(sequence));
    Status status = session_close(&session, &outcome, tower.events, 0);
    if (status == STATUS_INTERRUPTED)
        return status;
    if (sequence->is_cut) {
        diagnostics_warning(
            line->diagnostics, NOWHERE,
            "run cut short: a sequence diagram holds %d rows, from %d steps at most",
            MAX_SEQUENCE_ROWS, MAX_SEQUENCE_STEPS);
        status = STATUS_LIMIT;
    }
    Status delivered = graph_format_write_sequence(line->diagnostics, format,
                                                   options_text(line, "--output"), sequence);
    return delivered != STATUS_DONE ? delivered : status;
}

static Status graph(const CommandLine *line)
{
    const GraphFormat *format = check_combination(line) ? choose_format(line) : NULL;
    const Program *program = format != NULL ? command_program(line) : NULL;
    if (program == NULL)
        return STATUS_BAD_INPUT;
    return options_has(line, "--sequence") ? graph_run(line, format, program)
                                           : graph_program(line, format, program);
}

const Command graph_command = {
    .name = "graph",
    .usage = "FILE [ARG...]",
    .summary = "draw a program's states and scheme, or a run of it",
    .options = {output_options, graph_options, input_options},
    .run = graph,
};
