#include "stage0/tools/repl/driver.h"

#include "stage0/engine/interpreter/report.h"

static bool driver_ask(void *context, const Call *condition, Value *answer)
{
    Driver *driver = context;
    while (!journal_ask(&driver->journal, condition, answer))
        if (driver->is_repeating || !driver->user.ask(driver->user.context, condition, answer))
            return false;
    return true;
}

static void driver_record(void *context, const Record *record)
{
    const Driver *driver = context;
    if (!driver->is_repeating)
        driver->user.record(driver->user.context, record);
}

static void load_machine(Driver *driver)
{
    Environment environment = {.context = driver,
                               .traced = driver->user.traced && !driver->is_repeating,
                               .ask = driver_ask,
                               .record = driver_record};
    machine_init(&driver->machine, driver->code, &environment, NO_MAX_EVENTS);
}

void driver_init(Driver *driver, Arena *arena, const Bytecode *code, const Environment *user)
{
    *driver = (Driver){.code = code, .user = *user, .journal = journal_new(arena, code->program)};
    load_machine(driver);
}

void driver_free(Driver *driver)
{
    machine_free(&driver->machine);
}

void driver_set_traced(Driver *driver, bool traced)
{
    driver->user.traced = driver->machine.environment.traced = traced;
}

void driver_start(Driver *driver)
{
    machine_free(&driver->machine);
    load_machine(driver);
    driver->horizon = 0;
    driver->phase = machine_start(&driver->machine) ? PHASE_PAUSED : PHASE_ENDED;
}

static void deliver(Driver *driver, const Input *input)
{
    driver->phase = PHASE_PAUSED;
    if (input->is_wait) {
        report_number(&driver->machine, RECORD_WAIT, input->duration);
        driver->horizon += input->duration;
    } else if (!machine_send(&driver->machine, &input->call)) {
        driver->phase = PHASE_ENDED;
    }
}

void driver_send(Driver *driver, const Input *input, const char *text)
{
    journal_add_input(&driver->journal, input, text);
    deliver(driver, input);
}

static Phase take_events(Driver *driver, int64_t count)
{
    Machine *machine = &driver->machine;
    for (int64_t first = machine->outcome.events;;) {
        int64_t left = count - (machine->outcome.events - first);
        bool is_idle = !queue_is_ready(&machine->queue);
        if (is_idle && clock_next_due(&machine->clock, driver->horizon) == NONE)
            return machine_advance(machine, driver->horizon) ? PHASE_SETTLED : PHASE_ENDED;
        if (left == 0)
            return PHASE_PAUSED;
        if (!driver->is_repeating && !driver->user.proceed(driver->user.context))
            return PHASE_INTERRUPTED;
        int64_t batch = left < EVENTS_BETWEEN_PAUSES ? left : EVENTS_BETWEEN_PAUSES;
        if ((is_idle && !machine_advance(machine, driver->horizon)) ||
            !machine_take_events(machine, batch))
            return PHASE_ENDED;
    }
}

void driver_run(Driver *driver, int64_t count)
{
    if (driver->phase != PHASE_ENDED)
        driver->phase = take_events(driver, count);
}

/* A run depends on nothing but its inputs and answers, so going back needs no snapshots. */
bool driver_take_back(Driver *driver, Buffer *out)
{
    Journal *journal = &driver->journal;
    if (!journal_take_back(journal, out))
        return false;
    int last = journal->turns.count - 1;
    driver->is_repeating = true;
    for (int turn = 0; turn < last; turn++) {
        journal_revisit(journal, turn);
        if (turn == 0)
            driver_start(driver);
        else
            deliver(driver, &journal->turns.items[turn].input);
        driver_run(driver, NO_MAX_EVENTS);
    }
    journal_revisit(journal, last);
    driver->is_repeating = false;
    driver_set_traced(driver, driver->user.traced);
    return true;
}
