/* Each row is a source, and the one message that it must get, or NULL if it must get none. */
#include <criterion/criterion.h>

#include "stage0/front/check/check.h"
#include "stage0/front/check/scope.h"
#include "stage0/front/source/source.h"
#include "stage0/front/syntax/parse.h"

typedef struct {
    const char *source, *message;
} Row;

#define CLASS(body) "ciao P class C " body " ."
#define GUARD(expression)                                                         \
    CLASS("events e variables n : Integer := 0 a : array of Real := [] states S " \
          "-> e [" expression "] -> S [else] -> S")
#define SCHEME(rest)                                                                    \
    CLASS("events e r(x : Real) effects f i(x : Integer) s(x : String) conditions c "   \
          "assertions yes <- true one : Integer <- 1 back <- c states S -> e / f -> S " \
          "scheme objects o = new C(S) " rest)
#define STEPS(body) CLASS("events e end steps on e do " body " end")

static SyntaxProgram *parse_text(Diagnostics *diagnostics, const char *path, const char *text)
{
    return parse_program(diagnostics, source_add(diagnostics, path, text, strlen(text)));
}

static void expect_rows(const char *path, const Row *rows, int count)
{
    for (const Row *row = rows; row < rows + count; row++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        const SyntaxProgram *syntax = parse_text(&diagnostics, path, row->source);
        if (syntax != NULL && strstr(path, ".steps") == NULL)
            check_program(&diagnostics, syntax);
        Buffer out = {0};
        diagnostics_render(&diagnostics, &out, false);
        const char *said = buffer_text(&out);
        cr_expect_eq(diagnostics.errors + diagnostics.warnings, row->message != NULL, "%s\n%s",
                     row->source, said);
        if (row->message != NULL)
            cr_expect_not_null(strstr(said, row->message), "%s\n%s", row->source, said);
        buffer_free(&out);
        arena_free(&arena);
    }
}

Test(front, only_seventeen_words_are_reserved)
{
    static const Row rows[] = {
        {"ciao use constants use = 1 constants = use .", NULL},
        {"ciao constants .", NULL},
        {CLASS("events steps on do end states of -> steps -> array -> on -> if"), NULL},
        {CLASS("variables x : array of : of array : array of array states"), NULL},
        {CLASS("events after(x : Integer) variables x : Integer states S -> after(x) -> S "
               "-> after(x + 1) -> S"),
         NULL},
        {CLASS("events fail states S -> fail / fail -> S"), NULL},
        {CLASS("variables len : String := \"\" assertions a <- len(len) = 0 states"), NULL},
        {CLASS("events tick effects tick conditions up assertions up <- up states"), NULL},
        {CLASS("variables state : Integer := 0 assertions a <- state = S & state = 0 "
               "states S -> after(state) -> S"),
         NULL},
        {CLASS("events new states"), "the reserved word 'new'"},
    };
    expect_rows("p.ciao", rows, COUNT_OF(rows));
}

Test(front, statement_words_are_special_only_in_their_place)
{
    static const Row rows[] = {
        {STEPS("on; do; in(1); switch; if; skip(); await(); then; switch"), NULL},
        {STEPS("end"), NULL},
        {STEPS("if := 1; end := if; if if < end then case else skip end; await end;"), NULL},
        {STEPS("for do in if..end do in[do] := if(do < 1, steps, 3); end"), NULL},
        {STEPS("switch do case end, if: <Don't\n stop>(1) case 2: skip; else <x> end"), NULL},
        {CLASS("events steps on e(x : Integer) steps on e(x) do skip end"), NULL},
        {CLASS("steps <a> ::= skip end <b>(x : Real) ::= <a> end events e"), NULL},
        {CLASS("steps <a>(x : switch, y : case) ::= skip end"), NULL},
        {CLASS("events e steps"), NULL},
        {STEPS("x := 1 y := 2"), "a ';' is missing here"},
        {CLASS("events e steps on e do end"), "a block cannot be empty"},
        {CLASS("steps states"), "not both"},
    };
    expect_rows("p.steps", rows, COUNT_OF(rows));
}

Test(front, syntax_errors)
{
    static const Row rows[] = {
        {"", "1:1: error: a program starts with 'ciao'"},
        {"ciao P\n\n", "1:7: error: this is the end of the file"},
        {"ciao P . x", "expected the end of the file"},
        {"ciao Имя\u00a0\t@ .", "1:11: error: unexpected character '@'"},
        {"ciao P // \xce\n\\\\ \xce\n.", NULL},
        {"ciao P constants s = \"я\\q\" .", "1:24: error: unknown escape"},
        {"ciao P constants s = “x” .", "type '\"'"},
        {"ciao P use \"\" .", "not the name of a file"},
        {GUARD("n<-1"), "x < -1"},
        {GUARD("n == 1"), "write '='"},
        {GUARD("true && true"), "write '&'"},
        {GUARD("0 < n < 9"), "do not chain"},
        {GUARD("n > "), "expected an expression, but found ']'"},
        {GUARD("n > -9223372036854775808"), NULL},
        {GUARD("n > 1 - 9223372036854775808"), "does not fit"},
        {CLASS("variables n : Integer = 0 states"), "follows ':='"},
        {CLASS("event e states"), "did you mean 'events'?"},
        {CLASS("\nevents\n  e\neffect\n  f\nstates"), "warning: 'effect' is read as one more"},
        {CLASS("events e"), "no 'states' section"},
        {CLASS("events e events f states"), "second 'events'"},
        {CLASS("events e states S -> e -> S clas D events e states"), "expected '->'"},
        {CLASS("events e states S -> e -> class D events e states"), "reserved word 'class'"},
        {CLASS("events e effects f states events e effects f states"), "second 'events'"},
        {CLASS("events e steps on e do x := 1 end"), "ends in .steps"},
    };
    expect_rows("p.ciao", rows, COUNT_OF(rows));
}

Test(front, names_and_types)
{
    static const Row rows[] = {
        {GUARD("a[n] = ? | len(a) > 0 & state != S"), NULL},
        {GUARD("m > 0 & m < 9"), "has no variable, condition or assertion 'm'"},
        {GUARD("n + \"x\" > 0"), "'+' takes two numbers or two strings"},
        {GUARD("a = 1"), "'a' is an array"},
        {GUARD("n[0] = 1"), "'n' is not an array"},
        {GUARD("a[1.0] = 1"), "an index must be an Integer"},
        {GUARD("n(1)"), "takes no arguments"},
        {GUARD("byte(\"s\") = 1"), "takes 2 arguments, but gets 1"},
        {GUARD("state = T"), "no state 'T'"},
        {GUARD("text(state) = \"\""), "'state' can only be tested"},
        {GUARD("S = state"), "'state' can only be tested"},
        {GUARD("stat != S"), "did you mean 'state'?"},
        {GUARD("True"), "write 'true'"},
        {CLASS("states S -> after(1.5) -> S"), "a delay must be an Integer"},
        {CLASS("states S -> after -> S"), "takes one delay"},
        {CLASS("states S -> after(1) -> S S -> after(2) -> S"), "second transition for 'after'"},
        {CLASS("states S -> after(1) / fail(1) -> S"), "must be a String"},
        {CLASS("events e(x : Real) variables n : Integer states S -> e(n) -> S"), "cannot receive"},
        {CLASS("events e(x : Real) states S -> e(1) -> S"), "a trigger names the variables"},
        {CLASS("events e(x : Real) states S -> e -> S"), "names 0 variables"},
        {CLASS("variables n : Integer := [1] states"), "not an 'array of'"},
        {CLASS("variables n : Integer := if(true, 0.5, 1) states"), "type mismatch"},
        {CLASS("variables n : Integer m : Integer := n states"), "not an earlier constant"},
        {CLASS("assertions a(x : Real, x : Real) <- true states"), "parameter 'x' is declared"},
        {"ciao P constants a = 1 / 0 b = a + 1 .", "division by zero"},
        {"ciao P constants a = false & 1 / 0 = 1 b = if(a, 1 / 0, 2) .", NULL},
        {"ciao P constants a = 1 class C states S -> after(a) / a := 2 -> S .", "is a constant"},
        {CLASS("variables a : Bool states"), "did you mean 'Boolean'?"},
        {CLASS("variables a : Intger states"), "did you mean 'Integer'?"},
        {CLASS("variables a : Goods b : Meal states"), NULL},
        {CLASS("variables n : Integer states S -> after(n) -> S"), "read but never set"},
        {CLASS(
             "events e states Shut -> e -> Opne Open -> e -> Shut scheme objects o = new C(Shut)"),
         "'Opne' has no way out; did you mean 'Open'?"},
    };
    expect_rows("p.ciao", rows, COUNT_OF(rows));
}

Test(front, schemes)
{
    static const Row rows[] = {
        {SCHEME("links o.f <- o.e o.f <- o.e o.i <- o.r o.c <- o.yes private o.c o.f o.yes"), NULL},
        {SCHEME("links o.s <- o.r"), "its parameter 'x' is a Real, but would get a String"},
        {SCHEME("links o.c <- o.one"), "it gives an Integer"},
        {SCHEME("links o.c <- o.yes o.c <- o.yes"), "second link"},
        {SCHEME("links o.c <- o.back"), "in the cycle o.back <- o.c <- o.back"},
        {SCHEME("links o.e <- o.f"), "write o.f <- o.e"},
        {SCHEME("links o <- o.yes"), "no condition 'yes'"},
        {SCHEME("links p.f <- o.e public p.e"), "no object 'p'"},
        {SCHEME("p = new D(S) links p.f <- o.e public p.e"), "no class 'D'"},
        {SCHEME("links o.f <- o.g o.c <- o.g public o.g"), "no event 'g'"},
        {CLASS("events pres states S -> press -> S scheme objects o = new C(S) public o.press"),
         "did you mean 'pres'"},
        {SCHEME("public o.r(x : Integer)"), "warning: these parameters differ"},
        {CLASS(
             "events e effects e(x : Real) states S -> e / e(1) -> S scheme objects o = new C(S)"),
         "'o.e' has no link"},
        {CLASS("events e r(x : Real) effects e(x : Real) states S -> e / e(1) -> S "
               "scheme objects o = new C(S) links o.e <- o.r"),
         NULL},
    };
    expect_rows("p.ciao", rows, COUNT_OF(rows));
}

Test(front, operators_bind_as_the_manual_says)
{
    static const struct {
        const char *expression, *value;
    } rows[] = {
        {"1 + 2 * 3 - 4 - 5", "-2"},
        {"100 / 10 / 5", "2"},
        {"-7 % 4", "-3"},
        {"1 - -1", "2"},
        {"true | true & false", "true"},
        {"!true = false", "true"},
        {"(1 + 2) * 1.5", "4.5"},
        {"text(1) + char(65)", "\"1A\""},
    };
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        const char *text = arena_format(&arena, "ciao P constants c = %s .", rows[i].expression);
        const Program *program = check_program(&diagnostics, parse_text(&diagnostics, "p", text));
        Buffer printed = {0};
        value_print(&printed, program->constants.items[0].value);
        cr_expect_str_eq(buffer_text(&printed), rows[i].value);
        buffer_free(&printed);
    }
    arena_free(&arena);
}

static bool resolve_answer(Scope *scope, const SyntaxExpression *syntax, Expression **result)
{
    if (syntax->kind != SYNTAX_NAME || strcmp(syntax->name, "answer") != 0)
        return false;
    *result = ARENA_NEW(scope->arena, Expression);
    **result = (Expression){.type = TYPE_REAL, .value = value_real(42)};
    return true;
}

Test(front, a_notation_checks_expressions_with_operands_of_its_own)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const Program *program =
        check_program(&diagnostics, parse_text(&diagnostics, "p", GUARD("true")));
    const SyntaxProgram *other = parse_text(&diagnostics, "q", "ciao Q constants c = n + answer .");

    Scope scope = scope_empty(&diagnostics);
    ClassNames names = scope_class_names(&arena, &program->classes.items[0]);
    scope_enter(&scope, &program->classes.items[0], &names);
    scope.resolve = resolve_answer;
    const Expression *sum = check_expression(&scope, other->constants.items[0].value);
    cr_assert_not_null(sum);
    cr_expect_eq(sum->type, TYPE_REAL);
    cr_expect_eq(sum->operands.items[0]->kind, EXPRESSION_VARIABLE);
    arena_free(&arena);
}
