#include "stage0/languages/monaco/notation.h"

#include "stage0/front/load/lowered.h"
#include "stage0/languages/monaco/lower/picture.h"

static Program *read_program(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    const System *system = monaco_system(diagnostics, file);
    if (system != NULL && !system->monaco->has_setup)
        return lowered_library(diagnostics, file, "SETUP");
    const Controller *controller = system ? controller_translate(diagnostics, file, system) : NULL;
    return controller != NULL ? controller_finish(controller) : NULL;
}

void monaco_draw(Diagnostics *diagnostics, int file, Diagram *diagram)
{
    picture_draw_tree(diagram, monaco_system(diagnostics, file));
}

/* A second translation chooses the same names as the one that made the program. */
void monaco_fill_panel(Diagnostics *diagnostics, int file, Panel *panel)
{
    const System *system = monaco_system(diagnostics, file);
    panel->title = "Routines";
    panel->style = "stage0/languages/monaco/lower/picture.css";
    panel->script = "stage0/languages/monaco/lower/picture.js";
    picture_write(&panel->html, diagnostics->arena, system,
                  controller_translate(diagnostics, file, system));
}

const Notation monaco_notation = {.read = read_program};
