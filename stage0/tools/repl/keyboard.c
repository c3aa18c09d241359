#include "stage0/tools/repl/keyboard.h"

#include <errno.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ir/support/limits.h"
#include "stage0/engine/console/console.h"

enum {
    /* A Ctrl-C just before `poll` does not end it, and is noticed this many milliseconds late. */
    LONGEST_POLL = 100,
    BLOCK_BYTES = 16 * 1024,
    MAX_LINE_BYTES = 5 * MAX_STRING_BYTES, /* as in a script */
};

Reading input_await(int descriptor, Moment deadline)
{
    while (!console_interrupted()) {
        Moment left = deadline - moment_now();
        struct pollfd watched = {.fd = descriptor, .events = POLLIN};
        if (poll(&watched, 1, left < 0 ? 0 : left < LONGEST_POLL ? (int)left : LONGEST_POLL) > 0)
            return READ_DONE;
        if (left <= 0)
            return READ_TIMED_OUT;
    }
    return READ_INTERRUPTED;
}

void keyboard_open(Keyboard *keyboard, bool echoes, Completer *complete, void *context)
{
    bool is_terminal = isatty(STDIN_FILENO);
    *keyboard = (Keyboard){.is_terminal = is_terminal, .echoes = echoes && !is_terminal};
    struct stat input;
    keyboard->is_file = fstat(STDIN_FILENO, &input) == 0 && S_ISREG(input.st_mode);
    buffer_text(&keyboard->text);
    if (is_terminal && isatty(STDERR_FILENO))
        keyboard->editor = editor_open(complete, context);
}

/* Forgets the lines that were given out, and decodes what has arrived. */
static void read_block(Keyboard *keyboard)
{
    Buffer *text = &keyboard->text;
    text->length -= keyboard->next;
    if (keyboard->next > 0)
        memmove(text->bytes, text->bytes + keyboard->next, text->length);
    keyboard->next = 0;

    char block[BLOCK_BYTES];
    ssize_t count = read(STDIN_FILENO, block, sizeof block);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    if (count < 0)
        keyboard->trouble = strerror(errno);
    else if (text->length > MAX_LINE_BYTES)
        keyboard->trouble = "a line is longer than the limit of 80 MiB";
    else
        keyboard->trouble = decoder_add(&keyboard->decoder, block, (size_t)count, text);
    keyboard->has_ended = count == 0 || keyboard->trouble != NULL;
    if (count == 0 && text->length > 0 && text->bytes[text->length - 1] != '\n')
        buffer_add_byte(text, '\n');
}

static Reading read_plainly(Keyboard *keyboard, Moment deadline, Buffer *line)
{
    Buffer *text = &keyboard->text;
    for (size_t searched = 0;;) {
        const char *start = text->bytes + keyboard->next;
        size_t length = text->length - keyboard->next;
        const char *end = memchr(start + searched, '\n', length - searched);
        if (end != NULL) {
            buffer_add(line, start, (size_t)(end - start));
            keyboard->next += line->length + 1;
            return READ_DONE;
        }
        Reading reading = keyboard->has_ended ? READ_CLOSED : input_await(STDIN_FILENO, deadline);
        if (reading != READ_DONE)
            return reading;
        searched = length;
        read_block(keyboard);
    }
}

Reading keyboard_read(Keyboard *keyboard, const char *prompt, Moment deadline, Buffer *line)
{
    line->length = 0;
    if (keyboard->editor != NULL)
        return editor_read(keyboard->editor, prompt, deadline, line);
    if (keyboard->is_terminal)
        console_print("%s", prompt);
    Reading reading = read_plainly(keyboard, deadline, line);
    if (keyboard->is_terminal && reading != READ_DONE)
        console_print("\n");
    if (keyboard->echoes && reading == READ_DONE)
        console_print("%s%s\n", prompt, buffer_text(line));
    return reading;
}

void keyboard_close(Keyboard *keyboard)
{
    if (keyboard->editor != NULL)
        editor_close(keyboard->editor);
    buffer_free(&keyboard->text);
}
