/* diagnostics.h - the texts that a command has read, and the messages about them. Readers collect
 * messages here; the command-line layer prints them. */
#ifndef CIAO_SOURCE_DIAGNOSTICS_H
#define CIAO_SOURCE_DIAGNOSTICS_H

#include "ir/program/program.h"

/* A text as every reader gets it: UTF-8 with no byte-order mark, and "\n" for each line end. Bytes
 * that are not UTF-8 and no-break spaces are kept, since only a lexer knows whether they stand in a
 * comment or a string. */
typedef struct {
    const char *name, *path; /* as in ProgramFile */
    const char *text;        /* followed by two NULs, as flex wants; NULL if it is not at hand */
    size_t length;
    const char *context; /* as in ProgramFile */
} Source;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
    Severity severity;
    Position position;
    const char *message;
    const char *line; /* the text of its line, where the Source has none; or NULL */
} Diagnostic;

/* Start with `Diagnostics diagnostics = {.arena = arena}`; the arena owns all of it. */
typedef struct {
    Arena *arena;
    LIST(Source) sources; /* Position.file indexes these; a Program's files are the first ones */
    LIST(Diagnostic) messages;
    int errors, warnings; /* all that were reported, kept or not */

    /* Since the last rendering. */
    int kept[SEVERITY_NOTE], dropped[SEVERITY_NOTE];
    bool drops_notes; /* because the message that they would go with was not kept */

    /* A reader that streams its file sets this to the line that it reports on. */
    const char *current_line;

    /* If set, is asked first for each file that is read whole. It may append the text that an
     * editor holds in place of the file's, and then returns true. */
    bool (*read_unsaved)(void *editor, const char *path, Buffer *out);
    void *editor;
} Diagnostics;

/* The position of a message that is about no file. */
#define NOWHERE ((Position){.file = NONE})

/* Only the first few dozen errors and warnings are kept. A note goes with the message before it. */
void diagnostics_error(Diagnostics *diagnostics, Position position, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void diagnostics_warning(Diagnostics *diagnostics, Position position, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void diagnostics_note(Diagnostics *diagnostics, Position position, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Whether further errors would be dropped, so that a reader may give up or skip a costly search. */
bool diagnostics_full(const Diagnostics *diagnostics);

/* Appends the messages in source order, each with its line and a caret, and forgets them. */
void diagnostics_render(Diagnostics *diagnostics, Buffer *out, bool colour);

#endif
