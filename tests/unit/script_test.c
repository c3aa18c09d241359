#include "stage0/engine/runtime/script.h"
#include "tests/unit/reading.h"

enum { ANY = 0, RATE = 4 }; /* interfaces of the class */

static const char *const source =
    "ciao T class C events any(v : Value) real(r : Real) word(s : String) hidden"
    "  conditions rate : Real  linked  assertions yes <- true  states S -> hidden -> S"
    " scheme objects wait = new C(S)  answer = new C(S)  links wait.linked <- answer.yes"
    "  public wait.any wait.real wait.word answer.any.";

static bool add_lines(Script *script, Diagnostics *diagnostics, const char *text)
{
    return script_read(script, diagnostics, source_add(diagnostics, "s", text, strlen(text)));
}

Test(script, values_read_as_a_trace_prints_them)
{
    static const char *const rows[][2] = {
        {"wait.any(?)", "?"},
        {"answer . any ( -9223372036854775808 ) # least", "-9223372036854775808"},
        {"wait.any(1e+21)", "1e+21"},
        {"wait.any(-0.0)", "-0.0"},
        {"wait.any(4.94065645841247e-324)", "4.94065645841247e-324"},
        {"wait.any(-inf)", "-inf"},
        {"wait.any(nan)", "nan"},
        {"wait.any(true)", "true"},
        {"wait.any(север)", "\"север\""},
        {"wait.any(\"#\\x00\xff\\\"\")", "\"#\\x00\xff\\\"\""},
        {"wait.real(2)", "2.0"},
        {"wait.word(inf)", "\"inf\""},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        Script *script = script_new(&arena, reading_program(&arena, source));
        cr_assert(add_lines(script, &diagnostics, rows[i][0]), "%s",
                  reading_messages(&diagnostics));
        Input input;
        cr_assert(player_receive(player_new(&arena, script), &input));
        Buffer text = {0};
        value_print(&text, input.call.arguments[0]);
        cr_expect_str_eq(buffer_text(&text), rows[i][1]);
        buffer_free(&text);
        arena_free(&arena);
    }
}

Test(script, each_mistake_gets_one_message)
{
    static const char *const rows[][2] = {
        {"wiat.any(1)", "did you mean 'wait'?"},
        {"answr wait.rate 1", "did you mean 'answer'?"},
        {"wait.rael(1)", "s:1:6: error: object 'wait' has no event 'rael'"},
        {"wait.rate", "is a condition, not an event"},
        {"wait.hidden", "does not list it"},
        {"wait.any", "too few arguments for wait.any(v : Value)"},
        {"wait.any(1, 2)", "too many arguments"},
        {"wait.any(1", "expected ')'"},
        {"wait.any(1) x", "expected the end of the line, not 'x'"},
        {"wait.any(“x”)", "type '\"'"},
        {"wait.any(\xef\xf0)", "UTF-8"},
        {"wait.any(9223372036854775808)", "does not fit"},
        {"wait.real(x)", "must be of type Real, not String"},
        {"wait", "'wait' takes an Integer"},
        {"wait 1.5", "'wait' takes an Integer"},
        {"wait 9223372036854775807\nwait 1", "s:2:6: error: this wait"},
        {"answer wait.linked true", "has a link to 'answer.yes'"},
        {"answer wait.rate 1,", "expected a value"},
        {"answer wait.rate true", "must be of type Real"},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        Script *script = script_new(&arena, reading_program(&arena, source));
        cr_expect_not(add_lines(script, &diagnostics, rows[i][0]));
        const char *messages = reading_messages(&diagnostics);
        cr_expect(diagnostics.errors == 1 && strstr(messages, rows[i][1]), "%s: %s", rows[i][0],
                  messages);
        arena_free(&arena);
    }
}

/* The next answer to wait.rate, or -1 if there is none. */
static int next_rate(Player *player)
{
    Value answer;
    return player_ask(player, &(Call){.interface = RATE}, &answer) ? (int)answer.real : -1;
}

Test(player, an_answer_takes_effect_at_its_place)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Script *script = script_new(&arena, reading_program(&arena, source));
    Player *player = player_new(&arena, script);
    Input input;
    cr_expect_eq(next_rate(player), -1);
    cr_assert(
        add_lines(script, &diagnostics, "answer wait.rate 1, 2, 3\nwait 7\nanswer wait.rate 4, 5"));
    cr_expect_eq(next_rate(player), 1, "before the first input");
    cr_expect(player_receive(player, &input) && input.is_wait && input.duration == 7);
    cr_expect_eq(next_rate(player), 2);
    cr_expect_not(player_receive(player, &input));

    cr_assert(add_lines(script, &diagnostics, "answer.any(0)"));
    cr_expect(player_receive(player, &input) && input.call.object == 1 &&
              input.call.interface == ANY);
    cr_expect_eq(next_rate(player), 4, "what was left is replaced");
    cr_expect_eq(next_rate(player), 5);
    cr_expect_eq(next_rate(player), 5, "the last one repeats");
    arena_free(&arena);
}
