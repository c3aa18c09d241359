/* Monaco, as the commands that read programs see it. */
#include "stage0/source/notation.h"

#include "stage0/check/check.h"
#include "stage0/controller/picture.h"

static Program *read_program(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    const System *system = monaco_system(diagnostics, file);
    const Controller *controller = system ? controller_translate(diagnostics, file, system) : NULL;
    return controller ? check_program(diagnostics, controller_program(controller)) : NULL;
}

static void draw(Diagnostics *diagnostics, int file, Arguments arguments, Diagram *diagram)
{
    (void)arguments;
    picture_draw_tree(diagram, monaco_system(diagnostics, file));
}

/* A second translation chooses the same names as the one that made `program`. */
static void fill_panel(Diagnostics *diagnostics, int file, Arguments arguments,
                       const Program *program, Panel *panel)
{
    (void)arguments;
    (void)program;
    const System *system = monaco_system(diagnostics, file);
    panel->title = "Routines";
    panel->style = "stage0/controller/picture.css";
    panel->script = "stage0/controller/picture.js";
    picture_write(&panel->html, diagnostics->arena, system,
                  controller_translate(diagnostics, file, system));
}

const Notation monaco_notation = {
    .extension = ".monaco", .read = read_program, .draw = draw, .panel = fill_panel};
