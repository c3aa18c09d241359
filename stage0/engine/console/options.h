/* options.h - splits a command line into options and words, in any order. */
#ifndef CIAO_CONSOLE_OPTIONS_H
#define CIAO_CONSOLE_OPTIONS_H

#include "stage0/front/load/notation.h"

/* A table of these ends with `{0}`. An option has a long name, a letter, or both. */
typedef struct {
    const char *name;   /* "--script" */
    const char *letter; /* "-s" */
    const char *value;  /* "FILE", or NULL if it takes none */
    const char *help;
} Option;

typedef struct {
    const Option *option;
    const char *value;
} GivenOption;

typedef struct {
    Diagnostics *diagnostics; /* its arena owns the lists */
    LIST(GivenOption) options;
    Arguments words;
    const char *executable; /* as the command was called */
} CommandLine;

/* `--help`, which options_parse accepts without being told. */
extern const Option help_options[];

/* Reads `--name VALUE`, `--name=VALUE`, `-x VALUE` and `-xVALUE`; after `--` all are words.
 * `tables` ends with NULL. Returns false after reporting. */
bool options_parse(CommandLine *line, const Option *const *tables, int count,
                   char *const *arguments);

/* Below, `name` is an option's long name, or its letter if it has none. The last use counts. */

bool option_is(const Option *option, const char *name);
bool options_has(const CommandLine *line, const char *name);
/* Returns NULL if the option was not given. */
const char *options_text(const CommandLine *line, const char *name);
/* Leaves `*number` alone if the option was not given. Returns false after reporting. */
bool options_number(const CommandLine *line, const char *name, int64_t least, int64_t most,
                    int64_t *number);

/* Appends a line of help for each option. */
void options_describe(Buffer *out, const Option *const *tables);

#endif
