/* outside.h - where `answer ... from` gets its bytes: standard input, and the files of a folder.
 * A text that is too long for a string is cut to one byte too many, so that the run meets its
 * limit. */
#ifndef CIAO_RUNTIME_OUTSIDE_H
#define CIAO_RUNTIME_OUTSIDE_H

#include "ir/values/value.h"

/* Room for bytes, which grows in an arena and is used again and again. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} ArenaBytes;

/* Makes room for `extra` more bytes. Pointers to the old bytes stay valid. */
void arena_bytes_reserve(ArenaBytes *scratch, Arena *arena, size_t extra);

/* What has been read of standard input. Several runs may each go through all of it. */
typedef struct {
    Arena *arena;
    ArenaBytes text;
    bool is_over;
    int reported; /* the latest line that got a message, which the next run does not repeat */
    int error;    /* the errno that ended it, EILSEQ for UTF-16, or 0 */
    /* If set, there is one run only, so its past lines are forgotten; and this is called before
     * each wait. Returning false ends the input with EINTR. */
    bool (*before_waiting)(void *context);
    void *context;
} StandardInput;

/* How far one run has got. All zero is the start. */
typedef struct {
    size_t offset;
    int line; /* the number of the latest one */
} InputCursor;

/* Lends the next line, without its "\n" or "\r\n". Returns false at the end of the input. */
bool outside_next_line(StandardInput *input, InputCursor *cursor, String *line);

/* The folder's path without links, or NULL with errno set. */
const char *outside_find_folder(Arena *arena, const char *path);
/* Reads a file into `text`. Returns false unless `name` leads, links followed, to a regular file
 * within `folder` that can be read, and fits a string. */
bool outside_read_file(Arena *arena, const char *folder, const String *name, ArenaBytes *text);

#endif
