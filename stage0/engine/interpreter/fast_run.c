/* fast_run.c - the loop that runs fast instructions. It is one function, which calls itself only
 * for a timer's deadline, so it needs little stack however it is compiled. */
#include "stage0/engine/interpreter/fast_steps.h"

#define PAIR_FUNCTION(first, first_function, second, second_function)         \
    INSTRUCTION(first_function##_then_##second_function)                      \
    {                                                                         \
        FastInstruction *next = first_function(run, at);                      \
        return USUALLY(next == at + 1) ? second_function(run, at + 1) : next; \
    }

FAST_PAIRS(PAIR_FUNCTION)

/* EACH, as defined at the time, for every opcode that has a function. */
#define EACH_PAIR(first, first_function, second, second_function) \
    EACH(FAST_##first##_THEN_##second, first_function##_then_##second_function)
#define EVERY_OPCODE FAST_OPCODES(EACH) FAST_PAIRS(EACH_PAIR)

/* Where the C compiler has labels as values, the code of each opcode ends in a jump of its own to
 * the next one's: threaded code. A processor predicts those better than the one jump of a switch.
 */
#if defined(__GNUC__) && !defined(__wasm__) && !defined(CIAO_SWITCH_DISPATCH)

#pragma GCC diagnostic ignored "-Wpedantic"

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
static bool run_instructions(Machine *machine, FastInstruction *at)
{
#define EACH(name, function) [name] = &&name##_CODE,
    static const void *const code[] = {EVERY_OPCODE [FAST_LEAVE] = &&leave, [FAST_END_RUN] = &&leave};
#undef EACH
    FastRun run = {.machine = machine};
    load_queue(&run);
    goto *code[at->opcode];

#define EACH(name, function) name##_CODE: at = function(&run, at); goto *code[at->opcode];
    EVERY_OPCODE

leave:
    save_queue(&run);
    return at->opcode == FAST_LEAVE;
}
/* NOLINTEND(bugprone-macro-parentheses) */

#else

static bool run_instructions(Machine *machine, FastInstruction *at)
{
    FastRun run = {.machine = machine};
    load_queue(&run);
    for (;;) {
        switch (at->opcode) {
#define EACH(name, function) case name: at = function(&run, at); break;
        EVERY_OPCODE
        default:
            save_queue(&run);
            return at->opcode == FAST_LEAVE;
        }
    }
}
/* clang-format on */

#endif

bool fast_path_evaluate(Machine *machine, const StoredFormula *formula)
{
    FastInstruction *entry = machine->fast.entries[formula->first];
    if (RARELY(entry == NULL))
        entry = fast_translate_formula(machine, formula);
    return run_instructions(machine, entry);
}

bool fast_path_take_events(Machine *machine, int64_t *left)
{
    FastCode *fast = &machine->fast;
    fast->events_left = *left;
    fast->events_held_back = 0;
    bool running = run_instructions(machine, &fast->take_event);
    *left = fast->events_left + fast->events_held_back;
    return running;
}
