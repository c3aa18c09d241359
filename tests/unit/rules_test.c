/* The engine's table, row by row. Each program runs twice: as usual, and in so little memory that a
 * collection comes every few steps. */
#include <criterion/criterion.h>
#include <criterion/parameterized.h>

#include "ir/support/limits.h"
#include "stage0/front/source/source.h"
#include "stage0/languages/mpl/rules/rules.h"

enum { LITTLE_MEMORY = 128 * 1024 };

typedef struct {
    char name[64], spec[200], program[240], output[120];
    Status status;
} Row;

static bool proceed(void *context)
{
    (void)context;
    return true;
}

static void check(const Row *row, size_t max_bytes)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Buffer out = {0};
    RulesRun run = {.spec = source_add(&diagnostics, "a.ctsl", row->spec, strlen(row->spec)),
                    .program = source_add(&diagnostics, "a", row->program, strlen(row->program)),
                    .host = {&out, NULL, proceed},
                    .max_steps = 1000000,
                    .max_bytes = max_bytes,
                    .lists_state = true};
    Status status = rules_run(&run, &diagnostics);
    for (size_t i = 0; i < out.length; i++)
        if (out.bytes[i] == '\n')
            out.bytes[i] = ';';
    cr_expect(status == row->status && strcmp(buffer_text(&out), row->output) == 0,
              "%s: status %d, output %s", row->name, status, buffer_text(&out));
    cr_expect((status == STATUS_DONE) == (diagnostics.errors == 0), "%s: messages", row->name);
    buffer_free(&out);
    arena_free(&arena);
}

#define SAFE STATUS_DONE
#define UNSAFE STATUS_FAILED
#define REFUSED STATUS_BAD_INPUT

/* clang-format off */
static Row rows[] = {
    /* Text. */
    {"atoms end", "", "(output '{-1:type,0:x} '[a'b c//d\n e\\\\f\n 007 -0 1a a*.b -])",
     "{-1: type 0: x} [a (quote b) c e 7 0 1a a*.b -];", SAFE},
    {"prefixes", "", "(output '.x '[*.y] ' .)", "x [(eval y)] .;", SAFE},
    {"the least integer", "", "(output -9223372036854775808)", "-9223372036854775808;", SAFE},
    {"too large an integer", "", "9223372036854775808", "", REFUSED},
    {"a quote of nothing", "", "(a ')", "", REFUSED},
    {"a stray bracket", "", "1 ]", "", REFUSED},
    {"a pattern of the wrong kind", "(rule [a] then 1)", "", "", REFUSED},
    {"a word as a pattern", "(rule true then 1)", "", "", REFUSED},
    {"a seq parameter as a pattern", "(rule a seq (a) then 1)", "", "", REFUSED},
    {"a keep of no cell", "(keep (a))", "", "", REFUSED},
    {"a name twice", "(rule (f a) var (a) hvar (a) then 1)", "", "", REFUSED},
    {"a val twice", "(rule (f a) var (a) val (a a) then 1)", "", "", REFUSED},
    {"a val that is no parameter", "(rule (f a) val (a) hvar (a) then 1)", "", "", REFUSED},
    {"clauses out of order", "(rule (f a b) seq (a) var (b) then 1)", "", "", REFUSED},
    {"no then", "(rule (f) where true)", "", "", REFUSED},
    {"a late use", "(rule (f) then) (use mpl1)", "", "", REFUSED},

    /* Forms. */
    {"empty sequences", "(rule (f) then)", "(output (seq) (f) (if true then) (while false do))",
     "true true true true;", SAFE},
    {"only own items are replaced, once", "", "(output [*.(1 + 1) [*.3] *.[1] '*.4] '*.(2 + 2))",
     "[2 [(eval 3)] [1] (quote (eval 4))] 4;", SAFE},
    {"eval runs its value", "", "({c} ::= '(1 + 2)) (output (if true then (eval {c})) ({c} ::=))",
     "3 true;", SAFE},
    {"a cell is named before its value runs", "", "({c *.(new-count n)} ::= (new-count n))",
     "{c 1} = 2;{count n} = 2;", SAFE},
    {"und unsets", "", "({c} ::= 1) ({c} ::= und) (output {c})", "und;", SAFE},
    {"division truncates", "", "(output (-7 div 2) (-7 mod 2) (-9223372036854775808 mod -1))",
     "-3 -1 0;", SAFE},
    {"division overflows", "", "(-9223372036854775808 div -1)", "", UNSAFE},
    {"both sides run first", "", "(true + (output 1))", "1;", UNSAFE},
    {"<=> runs both sides", "", "(1 <=> (output 1))", "1;", UNSAFE},
    {"and checks its left first", "", "(1 and (output 1))", "", UNSAFE},
    {"or checks its right", "", "(false or 1)", "", UNSAFE},
    {"lazy operators", "", "(output (true or fail) (false => fail) (true => false))",
     "true true false;", SAFE},
    {"is takes its text", "", "(output ((1 + 1) is integer) (x is name) (stop is name) (true is boolean))",
     "false true false true;", SAFE},
    {"an earlier row wins", "(rule (f + 1) then 1)", "(f + 1)", "", UNSAFE},
    {"if splits at the first else", "(rule else then 5)", "(output (if false then 1 else 2 else))",
     "5;", SAFE},
    {"a condition is Boolean", "", "(while und do)", "", UNSAFE},
    {"assert", "", "(assert true) (output 1) (assert 1)", "1;", UNSAFE},
    {"a counter holds an integer", "", "({count n} ::= true) (new-count n)", "{count n} = true;", UNSAFE},
    {"the order of cells", "", "({{}} ::= 1) ({[]} ::= 1) ({(a)} ::= 1) ({()} ::= 1) ({u} ::= 1) "
     "({true} ::= 1) ({10} ::= 1) ({9 1} ::= 1) ({9} ::= 1) (foreach-match {k} seq (k) do (output [k]) ({k} ::=))",
     "[9];[9 1];[10];[true];[u];[()];[(a)];[[]];[{}];", SAFE},
    {"foreach-match lists first", "", "({a 1} ::= 1) (output (foreach-match {a k} var (k) do ({a *.(k + 1)} ::= 0) 5))",
     "true;{a 1} = 1;{a 2} = 0;", SAFE},
    {"a program with no rule is a seq", "", "(output (program 1 2))", "2;", SAFE},

    /* Rules. */
    {"the leftmost run is shortest", "(rule (f [a b] c d) seq (a b c d) then [[a] [b] [c] [d]])",
     "(output (f [1 2] 3))", "[[] [1 2] [] [3]];", SAFE},
    {"a repeat reopens a list", "(rule (f [a x b] x) var (x) seq (a b) then [a])",
     "(output (f [1 2 3] 3))", "[1 2];", SAFE},
    {"a repeated run", "(rule (f a a) seq (a) then [a])", "(output (f 1 2 1 2)) (f 1 2 1)", "[1 2];", UNSAFE},
    {"many runs are not exponential", "(rule (f a b c d e g h i j k l m n 0) seq (a b c d e g h i j k l m n) then)",
     "(f 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1)", "", UNSAFE},
    {"only one match counts", "(rule (f a x b) var (x) seq (a b) where (x = 2) then x)", "(f 1 2)", "", UNSAFE},
    {"a lone parameter matches names", "(rule x var (x) then 1)", "(output a) (b)", "1;", UNSAFE},
    {"val runs as listed", "(rule (f a b) var (a) seq (b) val (b a) then [a b])",
     "(output (f (new-count n) (new-count n) (new-count n)))", "[3 1 2];{count n} = 3;", SAFE},
    {"a failed condition undoes nothing", "(rule (f a) var (a) val (a) where 1 then) (rule (f a) var (a) then a)",
     "(f (output 7))", "7;7;", SAFE},
    {"substitution is at once", "(rule (f a b) var (a b) then '[a b 'a])", "(output (f b a))",
     "[b a (quote b)];", SAFE},
    {"private cells", "(rule (f) hvar (c) then (c ::= 1) (output c (c is name)) 'c)", "(output ((f) = (f)))",
     "1 false;1 false;false;", SAFE},
    {"rules keep their order across heads", "(rule (a 1) then 1) (rule (x 2) var (x) then 2) (rule (a y) var (y) then 3)",
     "(output (a 1) (a 2) (a 3))", "1 2 3;", SAFE},

    /* Choices and exceptions. */
    {"half-computed operands come back", "", "(output ((branch (1) (2)) + (branch (10) (20)))) backtrack",
     "11;21;12;22;", SAFE},
    {"private cells are restored", "(rule (f) hvar (c) then (c ::= 0) (branch () ()) (c ::= (c + 1)) (output c))",
     "(f) (branch)", "1;1;", SAFE},
    {"kept cells", "(keep {k x} var (x))", "({a} ::= 1) (branch () ()) ({k *.(new-count n)} ::= 1) backtrack",
     "{k 1} = 1;", SAFE},
    {"cases", "", "(cases (if true then (output 1)) (if 5 then fail) (if (output 0) then (output 2)) (else fail)) backtrack",
     "0;1;2;", SAFE},
    {"cases with no part", "", "(cases (if false then)) fail", "", SAFE},
    {"unsafe is final", "", "(branch (fail) ((output 1)))", "", UNSAFE},
    {"a catch passes the value on", "", "(output (seq 5 (catch {e}) (catch {e})) (seq (catch {e} 1)))",
     "5 true;", SAFE},
    {"a catch must have begun", "", "(throw 1) (seq (catch {e}))", "", UNSAFE},
    {"a throw leaves operands", "", "(output (1 + (throw 2))) (catch {e *.(1 + 1)} (output {e 2})) (output 3)",
     "2;3;{e 2} = 2;", SAFE},
    {"the other part has no catch", "", "(if true then (throw 1) else (catch {e}))", "", UNSAFE},
    {"a throw closes no choice", "", "(throw (branch (1) (2))) (catch {e} (output {e})) backtrack", "1;2;", SAFE},

    /* Loops that must fit in little memory. */
    {"a rule that ends in itself", "(rule (f n) var (n) val (n) then ((n = 0) or (f (n - 1))))",
     "(output (f 20000))", "true;", SAFE},
    {"new cells under a choice", "(rule (f) hvar (c) then (c ::= 1) ({t *.{count n}} ::= 'c) ({t *.{count n}} ::=))",
     "(branch () ()) (while ((new-count n) < 20000) do (f))", "{count n} = 20000;", SAFE},
    {"an old private cell keeps a young value", "(rule (f) hvar (c) then (c ::= [0]) (while ((new-count n) < 3000) do "
     "(c ::= [*.{count n}]) [*.({count n} + 5)] [[*.c]] (assert (c = [*.{count n}]))))", "(f)", "{count n} = 3000;", SAFE},
    {"endless recursion", "(rule (f) then (1 + (f)))", "(f)", "", STATUS_LIMIT},
};
/* clang-format on */

ParameterizedTestParameters(rules, table)
{
    return cr_make_param_array(Row, rows, sizeof rows / sizeof rows[0]);
}

ParameterizedTest(Row *row, rules, table)
{
    check(row, MAX_RUN_BYTES);
    check(row, LITTLE_MEMORY);
}
