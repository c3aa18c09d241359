/* command.h - what a command of `ciao` is, and the steps that commands share. */
#ifndef CIAO_CLI_COMMAND_H
#define CIAO_CLI_COMMAND_H

#include "stage0/engine/console/options.h"
#include "stage0/engine/runtime/outcome.h"
#include "stage0/engine/tower/tower.h"

enum { MAX_OPTION_TABLES = 6 };

typedef struct {
    const char *name;
    const char *usage; /* what follows the name: "FILE [ARG...]" */
    const char *summary;
    const Option *options[MAX_OPTION_TABLES]; /* NULL after the last */
    /* Messages that it leaves in the line's diagnostics are printed when it returns. */
    Status (*run)(const CommandLine *line);
} Command;

/* -o FILE. */
extern const Option output_options[];
/* --stage1 FILE. */
extern const Option stage1_options[];
/* --depth N. */
extern const Option depth_options[];

/* Each of these returns NULL or false after reporting. */

/* The program that the first word names, with the other words as its arguments. */
const Program *command_program(const CommandLine *line);
/* The same, expanded for a run. */
const Bytecode *command_bytecode(const CommandLine *line);
/* The stage1 that --stage1 names, or the built-in one. Its messages are printed here; its sources
 * are left in `own`, unless that is NULL. */
const Stage1 *command_stage1(const CommandLine *line, Diagnostics *own);
/* Fills in a tower's code, depth and stage1. `own` is as above. */
bool command_tower(const CommandLine *line, Tower *tower, Diagnostics *own);

/* Writes and frees `text`: to the file after -o, or else to standard output. */
Status command_write(const CommandLine *line, Buffer *text);

#endif
