/* keyboard.h - the lines of standard input, edited on a terminal and plain otherwise. */
#ifndef CIAO_REPL_KEYBOARD_H
#define CIAO_REPL_KEYBOARD_H

#include "stage0/engine/console/console.h"
#include "stage0/front/source/decoder.h"
#include "stage0/tools/repl/complete.h"

typedef enum {
    READ_DONE,
    READ_TIMED_OUT, /* what was typed so far is kept for the next reading */
    READ_INTERRUPTED,
    READ_CLOSED,
} Reading;

#define NEVER INT64_MAX

/* Waits until the descriptor can be read; with NONE, only for the deadline or Ctrl-C. */
Reading input_await(int descriptor, Moment deadline);

/* Offers choices for the completion's word, with which `line` ends. */
typedef void Completer(void *context, const char *line, Completion *completion);

/* libedit. */
typedef struct Editor Editor;

/* Returns NULL if libedit is not to be had. Otherwise the caller calls editor_close. */
Editor *editor_open(Completer *complete, void *context);
/* Appends a line to `line`, without its end. */
Reading editor_read(Editor *editor, const char *prompt, Moment deadline, Buffer *line);
void editor_close(Editor *editor);

typedef struct {
    bool is_terminal, is_file;
    bool echoes;    /* whether to show the prompt and the line, as a terminal would */
    Editor *editor; /* NULL for plain reading */
    Decoder decoder;
    Buffer text; /* decoded, and given out up to `next` */
    size_t next;
    bool has_ended;
    const char *trouble; /* why it has, unless it is the end of the file */
} Keyboard;

/* The holder calls keyboard_close. */
void keyboard_open(Keyboard *keyboard, bool echoes, Completer *complete, void *context);
/* Prompts on standard error, if someone is there to see it, and replaces the text of `line`. */
Reading keyboard_read(Keyboard *keyboard, const char *prompt, Moment deadline, Buffer *line);
void keyboard_close(Keyboard *keyboard);

#endif
