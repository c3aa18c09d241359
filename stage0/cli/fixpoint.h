/* fixpoint.h - what the two halves of `ciao fixpoint` share: fixpoint.c checks a file, and
 * fixpoint_random.c checks random programs. */
#ifndef CIAO_CLI_FIXPOINT_H
#define CIAO_CLI_FIXPOINT_H

#include "stage0/cli/command.h"
#include "stage0/engine/fixpoint/fixpoint.h"

/* A subject, with the texts that messages about it quote. */
typedef struct {
    const CommandLine *line;
    Subject subject;
    Diagnostics *of_program, *of_stage1;
} FixpointJob;

/* Prints why the fixpoint was not found to hold, and keeps both traces if --keep says where.
 * `command` repeats it. Returns the exit status. */
Status fixpoint_report(const FixpointJob *job, const FixpointResult *result, const char *command);

/* The path of `name` in a folder, which is made if it is missing. */
const char *fixpoint_path_in(const CommandLine *line, const char *folder, const char *name);

Status fixpoint_random(const CommandLine *line);

#endif
