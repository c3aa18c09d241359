/* reading.h - what the suites of the printer, the image and the script readers share. */
#ifndef CIAO_TESTS_READING_H
#define CIAO_TESTS_READING_H

#include <criterion/criterion.h>

#include "stage0/front/source/source.h"
#include "tests/unit/support.h"

/* Renders and forgets the messages. The diagnostics' arena owns the text. */
static inline const char *reading_messages(Diagnostics *diagnostics)
{
    Buffer out = {0};
    diagnostics_render(diagnostics, &out, false);
    const char *text = arena_text(diagnostics->arena, out.bytes, out.length);
    buffer_free(&out);
    return text;
}

/* The program that `text` holds, for the test to change; the test ends if it has an error. */
static inline Program *reading_program(Arena *arena, const char *text)
{
    Diagnostics diagnostics = {.arena = arena};
    Program *program = (Program *)support_read(&diagnostics, "test.ciao", text);
    cr_assert_not_null(program, "%s", reading_messages(&diagnostics));
    return program;
}

#endif
