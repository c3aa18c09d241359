/* programs.h - which files make up a program. A piece of a class, or a file that relies on its
 * user's constants, means something only within one. */
#ifndef CIAO_LSP_PROGRAMS_H
#define CIAO_LSP_PROGRAMS_H

#include "stage0/tools/lsp/workspace/workspace.h"

typedef struct {
    const char *path; /* canonical */
    Span span;        /* of the string */
} Use;

typedef LIST(Use) UseList;

/* The files that a file's text names after `use`, in any notation, whatever errors it has. */
UseList programs_uses(Arena *arena, const File *file, const Text *text);

/* The file and all that it uses, nearest first. No way leads through `avoided`, which may be NULL.
 */
FileList programs_reached(Arena *arena, Workspace *workspace, File *start, const File *avoided);

/* The main file of each known program that holds the file, which may be its own. There is at least
 * one. The first is the one to judge it in: one with a scheme, then the nearest, then the largest.
 */
FileList programs_holding(Arena *arena, Workspace *workspace, File *file);

#endif
