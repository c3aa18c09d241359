/* fast_run.c - the loops that run fast instructions: one for whole steps, and one for a formula on
 * its own. Neither is recursive, so they need little stack however they are compiled. */
#include "stage0/engine/interpreter/fast_steps.h"

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */

#define CASE(name, function) case name: at = function(&run, at); break;

/* Where the C compiler has labels as values, the code of each opcode ends in a jump of its own to
 * the next one's: threaded code. A processor predicts those better than a switch's one jump. */
#if defined(__GNUC__) && !defined(__wasm__) && !defined(CIAO_SWITCH_DISPATCH)

#pragma GCC diagnostic ignored "-Wpedantic"

#define ADDRESS(name, function) [name] = &&name##_CODE,
#define PAIR_ADDRESS(first, first_function, second, second_function) \
    ADDRESS(FAST_##first##_THEN_##second, )

#define CODE(name, function)     \
    name##_CODE:                 \
        at = function(&run, at); \
        goto *addresses[at->opcode];

/* A pair has its own copy of a short second, and jumps to a long one. */
#define PAIR_CODE(first, first_function, second, second_function) \
    FAST_##first##_THEN_##second##_CODE:                          \
        following = at + 1;                                       \
        at = first_function(&run, at);                            \
        if (RARELY(at != following))                              \
            goto *addresses[at->opcode];                          \
        if (FAST_##second >= FAST_TAKE_EVENT)                     \
            goto FAST_##second##_CODE;                            \
        at = second_function(&run, at);                           \
        goto *addresses[at->opcode];

/* NOLINTNEXTLINE(readability-function-size, readability-function-cognitive-complexity) */
static bool run_steps(Machine *machine, FastInstruction *at)
{
    static const void *const addresses[] = {
        FAST_OPCODES(ADDRESS)
        FAST_PAIRS(PAIR_ADDRESS)
        [FAST_LEAVE] = &&leave,
        [FAST_END_RUN] = &&leave,
    };
    const FastInstruction *following = NULL;
    FastRun run = {.machine = machine};
    load_queue(&run);
    goto *addresses[at->opcode];

    FAST_OPCODES(CODE)
    FAST_PAIRS(PAIR_CODE)

leave:
    save_queue(&run);
    return at->opcode == FAST_LEAVE;
}

#else

/* Here a pair runs only its first. */
#define PAIR_CASE(first, first_function, second, second_function) \
    CASE(FAST_##first##_THEN_##second, first_function)

static bool run_steps(Machine *machine, FastInstruction *at)
{
    FastRun run = {.machine = machine};
    load_queue(&run);
    for (;;) {
        switch (at->opcode) {
        FAST_OPCODES(CASE)
        FAST_PAIRS(PAIR_CASE)
        default:
            save_queue(&run);
            return at->opcode == FAST_LEAVE;
        }
    }
}

#endif

/* Formulas are short, so a loop that is quick to enter counts for more than threading. */
bool fast_path_evaluate(Machine *machine, const StoredFormula *formula)
{
    FastRun run = {.machine = machine};
    FastInstruction *at = machine->fast.entries[formula->first];
    if (RARELY(at == NULL))
        at = fast_translate_formula(machine, formula);
    while (at->opcode != FAST_LEAVE) {
        switch (at->opcode) {
        FAST_FORMULA_OPCODES(CASE)
        default:
            return false;
        }
    }
    return true;
}

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

bool fast_path_take_events(Machine *machine, int64_t *left)
{
    FastCode *fast = &machine->fast;
    fast->events_left = *left;
    fast->events_held_back = 0;
    bool running = run_steps(machine, &fast->take_event);
    *left = fast->events_left + fast->events_held_back;
    return running;
}
