/* line.h - reads the phrases that the lines of scripts and of traces share.
 *
 * A function that returns false has reported an error, and the rest of the line is given up: one
 * mistake gets one message. Each skips the spaces after what it reads. */
#ifndef CIAO_RUNTIME_LINE_H
#define CIAO_RUNTIME_LINE_H

#include "stage0/engine/runtime/entries.h"

typedef struct {
    Script *script;
    Diagnostics *diagnostics;
    bool is_trace;
    bool is_reply;     /* to a question: see line_reply */
    Position position; /* of the line */
    const char *start, *at;
    Buffer name; /* the latest one read */
} Line;

/* Takes one line that is neither blank nor a comment. */
typedef void LineHandler(Line *line, void *context);

/* These give each line of a text to `handle`, and return whether no error was reported. The caller
 * sets the first three fields of `line`. */
bool line_each_in_source(Line *line, int file, LineHandler *handle, void *context);
bool line_each_in_file(Line *line, const char *path, LineHandler *handle, void *context);

/* Reports an error about the text from `from` to where the reading stands. Returns false. */
bool line_error(Line *line, const char *from, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Reports that something else was expected here. Returns false. */
bool line_expected(Line *line, const char *what);

/* These step over what they look for and say whether it was there; they report nothing. A word
 * with a dot after it is an object's name, and no keyword. */
bool line_accept(Line *line, char mark);
bool line_accept_keyword(Line *line, const char *keyword);

/* Whether only a comment is left. */
bool line_is_over(const Line *line);
/* The same, with an error if not. */
bool line_end(Line *line);
/* A value, converted to `type`; the script keeps it. `owner` and `place` name it in a message. */
bool line_value(Line *line, Type type, const char *place, const char *owner, Value *value);
/* What a person replies to a question: a value, or y, yes, n or no for a Boolean; then the end. */
bool line_reply(Line *line, const Interface *condition, Value *value);
/* The answer to `condition`, which is all of a line of `length` bytes with a NUL after them. */
bool line_lone_value(Line *line, const char *text, size_t length, const Interface *condition,
                     Value *value);
/* An Integer that is not negative, as `keyword` takes one. */
bool line_count(Line *line, const char *keyword, int64_t *count);
/* OBJECT.CONDITION, for a condition that the environment answers. */
bool line_condition(Line *line, Call *call);
/* The arguments of the call's interface, with their parentheses if it has any. */
bool line_arguments(Line *line, Call *call);

/* These read to the end of the line, and append to the script. */

/* OBJECT.EVENT(ARGUMENTS) */
bool line_input(Line *line);
/* What follows `wait`. */
bool line_wait(Line *line);
/* Any line of a script. */
bool line_entry(Line *line);

#endif
