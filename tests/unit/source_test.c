#include "tests/unit/reading.h"

#define BYTES(text) text, sizeof(text) - 1

Test(source, decodes_what_editors_save)
{
    static const struct {
        const char *bytes;
        size_t length;
        const char *text;
    } rows[] = {
        {BYTES(""), ""},
        {BYTES("\xef\xbb\xbfx"), "x"},
        {BYTES("x\r\ny\rz\n\r\n"), "x\ny\nz\n\n"},
        {BYTES("// \xef\xf0\xe8"), "// \xef\xf0\xe8"},
        {BYTES("\xff\xfex\0\r\0\n\0\x34\x04"), "x\nд"},
        {BYTES("\xfe\xff\0x\0\r\x04\x34"), "x\nд"},
        {BYTES("\xff\xfe\x3d\xd8\x00\xde"), "😀"},
        {BYTES("\xff\xfe\x3d\xd8x\0"), "\xed\xa0\xbdx"},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        cr_assert_eq(source_add(&diagnostics, "f", rows[i].bytes, rows[i].length), 0, "row %d", i);
        cr_expect_str_eq(diagnostics.sources.items[0].text, rows[i].text, "row %d", i);
        arena_free(&arena);
    }
}

Test(source, names_what_it_cannot_decode)
{
    static const struct {
        const char *bytes;
        size_t length;
        const char *message;
    } rows[] = {
        {BYTES("w\0x\0y\0z\0"), "f: error: this file seems to be UTF-16 without"},
        {BYTES("\0w\0x\0y\0z"), "UTF-16 without"},
        {BYTES("\xff\xfe\0\0x\0\0\0"), "UTF-32"},
        {BYTES("\0\0\xfe\xff\0\0\0x"), "UTF-32"},
        {BYTES("x\0\0\0y\0\0\0"), "UTF-32"},
        {BYTES("\xff\xfex\0y"), "middle of a character"},
        {BYTES("x\nда\0"), "f:2:3: error: a NUL"},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        cr_expect_eq(source_add(&diagnostics, "f", rows[i].bytes, rows[i].length), NONE);
        const char *messages = reading_messages(&diagnostics);
        cr_expect(strstr(messages, rows[i].message) != NULL, "row %d: %s", i, messages);
        arena_free(&arena);
    }
}

Test(source, a_block_may_end_anywhere)
{
    const char bytes[] = "\xff\xfex\0y\0\r\0\n\0\x3d\xd8\x00\xde\r\0z\0";
    for (size_t cut = 4; cut < sizeof bytes - 1; cut += 2) {
        Decoder decoder = {0};
        Buffer text = {0};
        cr_expect_null(decoder_add(&decoder, bytes, cut, &text));
        cr_expect_null(decoder_add(&decoder, bytes + cut, sizeof bytes - 1 - cut, &text));
        cr_expect_str_eq(buffer_text(&text), "xy\n😀\nz");
        buffer_free(&text);
    }
}

Test(diagnostics, the_caret_stands_under_its_character)
{
    static const struct {
        const char *line;
        int column, width;
        const char *shown;
    } rows[] = {
        {"a psuh", 3, 4, "a psuh\n      |   ^~~~\n"},
        {"\ta\tb", 4, 1, "    a   b\n      |         ^\n"},
        {"да нет", 4, 3, "да нет\n      |    ^~~\n"},
        {"日本 語", 4, 1, "日本 語\n      |      ^~\n"},
        {"\033[2J\xff x", 7, 1, "\\x1b[2J\\xff x\n      |             ^\n"},
        {"end", 9, 5, "end\n      |    ^\n"},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        source_add(&diagnostics, "f", rows[i].line, strlen(rows[i].line));
        diagnostics_error(&diagnostics, (Position){0, 1, rows[i].column, rows[i].width}, "no");
        cr_expect_str_eq(
            reading_messages(&diagnostics),
            arena_format(&arena, "f:1:%d: error: no\n    1 | %s", rows[i].column, rows[i].shown));
        arena_free(&arena);
    }
}

Test(diagnostics, a_long_line_is_shown_through_a_window)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const char *line = arena_format(&arena, "%5000s%5000s", "here", "");
    source_add(&diagnostics, "f", line, strlen(line));
    diagnostics_error(&diagnostics, (Position){0, 1, 4997, 4}, "no");
    cr_expect_str_eq(reading_messages(&diagnostics),
                     arena_format(&arena,
                                  "f:1:4997: error: no\n    1 | ...%63s%57s...\n      | %66s\n",
                                  "here", "", "^~~~"));
    arena_free(&arena);
}

Test(diagnostics, messages_come_in_source_order_with_their_notes_and_once)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    LIST_ADD(&arena, diagnostics.sources, (Source){.name = "f", .path = "f"});
    diagnostics_error(&diagnostics, NOWHERE, "bell \a");
    for (int i = 0; i < 2; i++) {
        diagnostics_error(&diagnostics, (Position){0, 9, 1, 0}, "late");
        diagnostics_note(&diagnostics, (Position){0, 1, 1, 0}, "why");
    }
    diagnostics_warning(&diagnostics, (Position){0}, "whole");
    cr_expect_str_eq(reading_messages(&diagnostics), "f: warning: whole\n"
                                                     "f:9:1: error: late\n"
                                                     "f:1:1: note: why\n"
                                                     "ciao: error: bell \\x07\n");
    cr_expect_str_empty(reading_messages(&diagnostics));
    arena_free(&arena);
}

Test(diagnostics, a_flood_is_cut_short)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    for (int i = 0; i < 1000; i++)
        diagnostics_error(&diagnostics, NOWHERE, "number %d", i);
    cr_expect(diagnostics_full(&diagnostics));
    cr_expect_eq(diagnostics.errors, 1000);
    cr_expect_not_null(
        strstr(reading_messages(&diagnostics), "39\nciao: note: there are more errors"));
    cr_expect_not(diagnostics_full(&diagnostics));
    arena_free(&arena);
}
