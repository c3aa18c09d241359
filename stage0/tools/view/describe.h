/* describe.h - a program as JSON for the page: the type ProgramData of page/data.js. It holds
 * names, labels and places, and nothing that could be run. */
#ifndef CIAO_VIEW_DESCRIBE_H
#define CIAO_VIEW_DESCRIBE_H

#include "stage0/front/source/diagnostics.h"
#include "stage0/tools/view/drawings.h"

typedef struct {
    const Program *program;
    const Diagnostics *read_by; /* its first sources are the program's files */
    ProgramDrawings drawings;
} ViewSubject;

void describe_program(Buffer *out, const ViewSubject *subject);
void describe_position(Buffer *out, Position position);
/* Adds the member "debug" to the JSON object of a class that has a DebugInfo. */
void describe_debug_info(Buffer *out, const Class *class);

#endif
