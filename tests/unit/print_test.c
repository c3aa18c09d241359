#include "ir/printing/print.h"
#include "tests/unit/reading.h"

static const char *printed(Arena *arena, const Program *program)
{
    Buffer out = {0};
    print_program(&out, program);
    const char *text = arena_text(arena, out.bytes, out.length);
    buffer_free(&out);
    return text;
}

/* Prints a program, and checks that the text reads back and prints the same. */
static const char *printed_stably(Arena *arena, const Program *program)
{
    const char *text = printed(arena, program);
    cr_expect_str_eq(printed(arena, reading_program(arena, text)), text);
    return text;
}

static Program *program_with(Arena *arena, const char *value, const char *expression)
{
    return reading_program(
        arena,
        arena_format(arena,
                     "ciao T constants K = %s class C events go conditions b  int(n : Integer)"
                     " assertions it : Value <- %s variables x : Integer  b : Boolean"
                     " len : String  states S -> go -> S scheme objects c = new C(S).",
                     value, expression));
}

Test(print, expressions_keep_only_the_parentheses_they_need)
{
    static const char *const rows[][2] = {
        {"((x + 1)) + (2 * x)", "x + 1 + 2 * x"},
        {"x - (1 - x)", "x - (1 - x)"},
        {"(x + 1) * -(x / 2)", "(x + 1) * -(x / 2)"},
        {"(x < 1) = (x > 2)", "(x < 1) = (x > 2)"},
        {"(b & b) | (!(b | b))", "b & b | !(b | b)"},
        {"x < (-1)", "x < -1"},
        {"-(-x)", "- -x"},
        {"-(-9223372036854775808)", "- -9223372036854775808"},
        {"!(state = S) & (state = S) = b", "state != S & (state = S) = b"},
        {"!(state != S)", "!(state != S)"},
        {"K + 1.0e21", "K + 1.0e+21"},
        {"b() & b", "b() & b"},
        {"len(len)", "len(len)"},
        {"\"д\\xff\\x00\\\"\"", "\"д\\xff\\x00\\\"\""},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        const char *text = printed_stably(&arena, program_with(&arena, "1", rows[i][0]));
        cr_expect(strstr(text, arena_format(&arena, " <- %s\n", rows[i][1])), "%s", text);
        arena_free(&arena);
    }
}

Test(print, every_constant_reads_back)
{
    static const char *const rows[] = {
        "2.0e300 * 2.0e300",
        "-2.0e300 * 2.0e300",
        "2.0e300 * 2.0e300 * 0",
        "-0.0",
        "0.1 + 0.2",
        "-9223372036854775807 - 1",
        "?",
        "char(192) + char(128) + \"\\xed\\xa0\\x80\\x0d\"",
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        Program *program = program_with(&arena, rows[i], "K");
        Buffer before = {0}, after = {0};
        value_print(&before, program->constants.items[0].value);
        value_print(&after,
                    reading_program(&arena, printed(&arena, program))->constants.items[0].value);
        cr_expect_str_eq(buffer_text(&after), buffer_text(&before));
        buffer_free(&before);
        buffer_free(&after);
        arena_free(&arena);
    }
}

Test(print, a_long_expression_is_folded_to_the_page)
{
    Arena arena = {0};
    const char *sum = "x";
    for (int i = 0; i < 200; i++)
        sum = arena_format(&arena, "%s + if(b, %d, x * x)", sum, i);
    const char *text = printed_stably(&arena, program_with(&arena, "1", sum));
    for (; *text != '\0'; text = strchr(text, '\n') + 1)
        cr_expect_leq(strcspn(text, "\n"), 100);
    arena_free(&arena);
}

Test(print, mends_what_only_a_lowering_can_build)
{
    Arena arena = {0};
    Program *program = program_with(&arena, "1", "int(x) & byte(len, 0) = 0");
    Class *class = &program->classes.items[0];
    class->interfaces.items[2].name = "byte";
    LIST_ADD(&arena, class->states, (State){.name = "Alone"});
    program->objects.items[0].initial_state = 1;
    const char *text = printed(&arena, program);
    cr_expect(strstr(text, "byte_(x) & byte(len, 0) = 0") && strstr(text, "new C(Alone)"), "%s",
              text);
    reading_program(&arena, text);
    arena_free(&arena);
}

Test(print, a_timer_stays_one_beside_an_event_called_after)
{
    Arena arena = {0};
    Program *program =
        reading_program(&arena, "ciao T class C events after(n : Integer) variables n : Integer"
                                " states S -> after(n) -> S -> after((n)) -> S.");
    cr_expect_not_null(strstr(printed_stably(&arena, program), "after((n))"));
    arena_free(&arena);
}
