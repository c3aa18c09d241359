/* The fast paths against the plain interpreter: a run must be the same with them and without, in
 * all that it says and in all that it leaves behind. CIAO_SEEDS sets the number of random runs. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>

#include "stage0/engine/interpreter/machine.h"
#include "stage0/front/load/load.h"
#include "stage0/tools/random/random.h"
#include "tests/unit/recorder.h"
#include "tests/unit/support.h"

enum { DEFAULT_SEEDS = 300, NEVER = -1 };

typedef struct {
    const Bytecode *code;
    const Script *script;
    int64_t max_events;
    int pauses; /* how often the environment lets the run go on, or NEVER for no end of them */
    bool traced;
} Trial;

typedef struct {
    Recorder recorder; /* first, since its functions get the same context */
    int pauses;
} Spectator;

static bool proceed(void *context)
{
    Spectator *spectator = context;
    return spectator->pauses-- != 0;
}

static bool dropped(void *context, int object, int event, int state)
{
    buffer_format(&((Spectator *)context)->recorder.trace, "dropped %d %d %d\n", object, event,
                  state);
    return true;
}

static void print_values(Buffer *out, const Value *values, int64_t count)
{
    for (int64_t i = 0; i < count; i++) {
        value_print(out, values[i]);
        buffer_add_byte(out, ' ');
    }
    buffer_add_byte(out, '\n');
}

static void print_machine(Buffer *out, const Machine *machine)
{
    const Outcome *outcome = &machine->outcome;
    buffer_format(out,
                  "ending %d, fault %d at %d:%d in %d, %lld events, time %lld: ", outcome->ending,
                  outcome->fault, outcome->position.line, outcome->position.column, outcome->object,
                  (long long)outcome->events, (long long)machine->clock.now);
    buffer_add(out, outcome->message.bytes, outcome->message.length);
    print_values(out, machine->cells, machine->code.lasting_cells);
    for (int i = 0; i < machine->code.arrays.count; i++)
        print_values(out, machine->arrays[i].elements, machine->arrays[i].length);
    for (const Event *event = queue_next(&machine->queue, NULL); event != NULL;
         event = queue_next(&machine->queue, event)) {
        buffer_format(out, "pending %d %d: ", event->object, event->interface);
        print_values(out, event->arguments, event->arity);
    }
}

/* The caller frees the text. */
static Buffer describe_run(const Trial *trial, bool uses_fast_paths)
{
    Arena arena = {0};
    Spectator spectator = {
        {.program = trial->code->program, .player = player_new(&arena, trial->script)},
        trial->pauses};
    Environment environment = recorder_environment(&spectator.recorder, trial->traced);
    environment.proceed = proceed;
    environment.dropped = dropped;
    Machine machine;
    machine_init(&machine, trial->code, &environment, trial->max_events);
    machine.uses_fast_paths = uses_fast_paths;

    bool running = machine_start(&machine) && machine_settle(&machine, 0);
    for (Input input; running && player_receive(spectator.recorder.player, &input);)
        running = input.is_wait ? machine_settle(&machine, machine.clock.now + input.duration)
                                : machine_send(&machine, &input.call) &&
                                      machine_settle(&machine, machine.clock.now);
    if (!uses_fast_paths)
        cr_assert_null(machine.fast.translator, "the switch let a fast path be taken");
    print_machine(&spectator.recorder.trace, &machine);
    machine_free(&machine);
    arena_free(&arena);
    return spectator.recorder.trace;
}

static void expect_agreement(Trial trial, const char *name)
{
    for (int traced = 0; traced <= 1; traced++) {
        trial.traced = traced;
        Buffer plain = describe_run(&trial, false), fast = describe_run(&trial, true);
        if (strcmp(buffer_text(&plain), buffer_text(&fast)) != 0)
            cr_assert_fail("%s\nplain:\n%.2000s\nfast:\n%.2000s", name, plain.bytes, fast.bytes);
        buffer_free(&plain);
        buffer_free(&fast);
    }
}

static const Bytecode *read_code(Diagnostics *diagnostics, const char *text)
{
    const Program *program = support_read(diagnostics, "test.ciao", text);
    cr_assert_not_null(program, "%s", text);
    return load_bytecode(diagnostics, program);
}

static Trial trial_of(Diagnostics *diagnostics, const Bytecode *code, const char *lines)
{
    return (Trial){.code = code,
                   .script = support_script(diagnostics, code->program, lines),
                   .max_events = NO_MAX_EVENTS,
                   .pauses = NEVER};
}

Test(fast_paths, random_programs)
{
    const char *given = getenv("CIAO_SEEDS");
    int64_t seeds = given != NULL ? strtoll(given, NULL, 10) : DEFAULT_SEEDS;
    for (int64_t seed = 1; seed <= seeds; seed++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        Specimen specimen = random_specimen(&arena, seed, RANDOM_FULL);
        Trial trial = {.max_events = specimen.max_events, .pauses = NEVER};
        trial.code = specimen_read(&specimen, &diagnostics, "random", &trial.script);
        cr_assert_not_null(trial.code);
        expect_agreement(trial, arena_format(&arena, "seed %lld", (long long)seed));
        arena_free(&arena);
    }
}

static const char *const edge_values[] = {
    "-9223372036854775808", "-9223372036854775807", "-5",  "-1",   "0",     "1",      "2", "8",
    "9223372036854775806",  "9223372036854775807",  "2.0", "true", "false", "\"ab\"", "?",
};

/* Runs `go(x, y)` on each pair of edge values, or on each value for x alone. */
static void try_expression(const char *expression, bool reads_y)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const char *text = arena_format(
        &arena,
        "ciao Edges class C events go(x : Value, y : Value) tick effects is(v : Value)"
        " assertions e : Value <- %s  same(v : Value) : Value <- v"
        " variables x : Value  y : Value  z : Value  a : array of Value := [1, true, \"s\"]"
        " states S -> go(x, y) / z := %s; tick -> T"
        " T -> tick [type(z) = \"Boolean\"] / tick -> U [else] / is(same(z)) -> S"
        " U -> tick [e] / is(if(!e | x = y, 1, 2)); z := e & true -> S"
        "           [else] / is(if(e & x != y, 3, 4)); z := !e | false -> S"
        " scheme objects c = new C(S) .",
        expression, expression);
    const Program *program = support_read(&diagnostics, "test.ciao", text);
    const Bytecode *code = program != NULL ? load_bytecode(&diagnostics, program) : NULL;
    /* A constant of the wrong type is refused in the source. */
    cr_assert(code != NULL || !reads_y, "%s", expression);
    for (int i = 0; code != NULL && i < COUNT_OF(edge_values); i++) {
        for (int k = 0; k < (reads_y ? COUNT_OF(edge_values) : 1); k++) {
            const char *line = arena_format(&arena, "c.go(%s, %s)", edge_values[i], edge_values[k]);
            expect_agreement(trial_of(&diagnostics, code, line),
                             arena_format(&arena, "%s, on %s", expression, line));
        }
    }
    arena_free(&arena);
}

Test(fast_paths, operators_on_edge_values)
{
    static const char *const operators[] = {"|",  "&", "=", "!=", "<", "<=", ">",
                                            ">=", "+", "-", "*",  "/", "%"};
    static const char *const others[] = {"!x | y",   "byte(x, y)",          "len(x) + len(a)",
                                         "a[x] = y", "a[x + 1] < a[y - 1]", "if(x, y, !y)"};
    char text[128];
    for (int i = 0; i < COUNT_OF(operators); i++) {
        snprintf(text, sizeof text, "x %s y", operators[i]);
        try_expression(text, true);
        for (int k = 0; k < COUNT_OF(edge_values); k++) {
            snprintf(text, sizeof text, "x %s %s", operators[i], edge_values[k]);
            try_expression(text, false);
            snprintf(text, sizeof text, "%s %s x", edge_values[k], operators[i]);
            try_expression(text, false);
        }
    }
    for (int i = 0; i < COUNT_OF(others); i++)
        try_expression(others[i], true);
}

/* Jump threading looks only so far ahead. */
Test(fast_paths, long_tests)
{
    Buffer chain = {0}, sum = {0};
    buffer_add_text(&chain, "x != 2");
    buffer_add_text(&sum, "!(x = 2) & y < x");
    for (int i = 0; i < 70; i++) {
        buffer_format(&chain, " %c y != %d", i < 35 ? '&' : '|', i);
        buffer_add_text(&sum, " - 1");
    }
    try_expression(buffer_text(&chain), true);
    try_expression(buffer_text(&sum), true);
    buffer_free(&chain);
    buffer_free(&sum);
}

Test(fast_paths, stores_on_edge_values)
{
    static const char *const stores[] = {"a[x] := y",         "a[x + 2] := y",
                                         "a[x - 1] := y + 1", "n[x] := y",
                                         "n[x + 1] := y * 1", "a[if(y, x, x + 1)] := 1"};
    for (int store = 0; store < COUNT_OF(stores); store++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        const Bytecode *code =
            read_code(&diagnostics,
                      arena_format(&arena,
                                   "ciao Stores class C events go(x : Value, y : Value)"
                                   " variables x : Value  y : Value  n : array of Integer"
                                   " a : array of Value := [1, 2, 3]"
                                   " states S -> go(x, y) / %s -> S scheme objects c = new C(S) .",
                                   stores[store]));
        for (int i = 0; i < COUNT_OF(edge_values) * COUNT_OF(edge_values); i++) {
            const char *line =
                arena_format(&arena, "c.go(%s, %s)", edge_values[i / COUNT_OF(edge_values)],
                             edge_values[i % COUNT_OF(edge_values)]);
            expect_agreement(trial_of(&diagnostics, code, line),
                             arena_format(&arena, "%s, on %s", stores[store], line));
        }
        arena_free(&arena);
    }
}

/* Ticks, sends past the queue and behind others, swapped arguments, drops and timers. */
static const char *const endless =
    "ciao Endless class C"
    " events swap(a : Integer, b : Integer)  tick  fork  wide(a : Integer, b : Integer,"
    "   c : Integer, d : Integer)  flood  grow"
    " variables a : Integer  b : Integer  c : Integer  d : Integer  s : String := \"0123456789\""
    " states A -> swap(a, b) [a % 7 = 0] / a := a + 1; tick -> B [else] / swap(b, a + 1) -> A"
    "          -> flood / flood; flood -> A"
    "          -> grow / s := s + s; grow -> A"
    "        B -> tick [b % 5 = 0] / fork; tick; wide(b, a, 1, 2) -> D [else] / b := b + 1; tick "
    "-> B"
    "        D -> tick -> D -> wide(a, b, c, d) [a % 3 = 0] -> E [else] / swap(b, a + c) -> A"
    "        E -> after(0) / fork; swap(b + 1, a) -> A"
    " scheme objects c = new C(A) .";

Test(fast_paths, every_budget_and_interruption)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Trial trial = trial_of(&diagnostics, read_code(&diagnostics, endless), "c.swap(1, 2)");
    for (trial.max_events = 0; trial.max_events <= 2 * EVENTS_BETWEEN_PAUSES + 2;
         trial.max_events++)
        expect_agreement(trial, "a budget");
    trial.max_events = NO_MAX_EVENTS;
    for (trial.pauses = 0; trial.pauses < 8; trial.pauses++)
        expect_agreement(trial, "an interruption");
    arena_free(&arena);
}

Test(fast_paths, limits)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const Bytecode *code = read_code(&diagnostics, endless);
    expect_agreement(trial_of(&diagnostics, code, "c.flood"), "the queue's limit");
    expect_agreement(trial_of(&diagnostics, code, "c.grow"), "a string's limit");
    arena_free(&arena);
}

/* One step of 2^30 calls. */
Test(fast_paths, interruption_within_a_step)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Buffer text = {0};
    buffer_add_text(&text, "ciao Long class C events go assertions f0 : Integer <- 1");
    for (int i = 1; i <= 30; i++)
        buffer_format(&text, " f%d : Integer <- f%d + f%d", i, i - 1, i - 1);
    buffer_add_text(&text,
                    " states S -> go [f30 > 0] -> S [else] -> S scheme objects c = new C(S) .");
    Trial trial = trial_of(&diagnostics, read_code(&diagnostics, buffer_text(&text)), "c.go");
    trial.pauses = 2;
    expect_agreement(trial, "a long step");
    buffer_free(&text);
    arena_free(&arena);
}
