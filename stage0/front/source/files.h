/* files.h - finds source files, on disk or built into the executable. */
#ifndef CIAO_SOURCE_FILES_H
#define CIAO_SOURCE_FILES_H

#include "ir/support/table.h"
#include "stage0/front/source/source.h"

/* A path that starts so names a built-in file: "builtin:stage1/stage1.ciao". */
#define BUILTIN_PREFIX "builtin:"

typedef struct {
    const char *path; /* from the project's root; NULL ends the table */
    const char *bytes;
    size_t length;
} BuiltinFile;

/* Written by scripts/make/embed, from the Makefile's EMBEDDED. */
extern const BuiltinFile builtin_files[];

/* Finds a built-in file by its path without the prefix, or returns NULL. */
const BuiltinFile *files_builtin(const char *path);

/* Like source_read_bytes, for a built-in path too. */
bool files_read(Diagnostics *diagnostics, const char *path, Position named_at, size_t max_bytes,
                Buffer *out);

/* Reads a source of at most MAX_SOURCE_BYTES. Returns its index, or NONE after reporting. */
int files_open(Diagnostics *diagnostics, const char *path);

/* The same for the file `name` beside the one that `named_at` is in, or a built-in one. A file that
 * was read before, under any spelling, gives its old index and clears `*is_new`. */
int files_use(Diagnostics *diagnostics, const char *name, Position named_at, bool *is_new);

/* The files of one program: each is read once, and they share the limit on a source's size. */
typedef struct {
    Table paths;
    size_t bytes;
} ProgramFiles;

ProgramFiles files_of_program(Diagnostics *diagnostics, int main_file);
/* Opens a file that is `depth` uses away from the main one. Returns NONE if the program has it
 * already, or after reporting. */
int files_use_once(Diagnostics *diagnostics, ProgramFiles *files, const char *name,
                   Position named_at, int depth);

#endif
