/* prompt_run.c - carries out script lines at the prompt, in virtual or in real time. */
#include <inttypes.h>

#include "stage0/engine/runtime/trace.h"
#include "stage0/tools/repl/inspect.h"
#include "stage0/tools/repl/prompt.h"

bool prompt_take_back(Prompt *prompt)
{
    Buffer text = {0};
    bool is_done = driver_take_back(&prompt->driver, &text);
    if (is_done)
        prompt_note(prompt, "took back '%s'", buffer_text(&text));
    buffer_free(&text);
    prompt->tick = moment_now();
    return is_done;
}

static void explain_pause(Prompt *prompt)
{
    const Driver *driver = &prompt->driver;
    Buffer next = {0};
    inspect_next_event(&next, &driver->machine);
    if (driver->phase == PHASE_PAUSED)
        prompt_note(prompt, "paused before %s", buffer_text(&next));
    else
        prompt_note(prompt, "interrupted after %" PRId64 " events, before %s; :step or :continue%s",
                    driver->machine.outcome.events, buffer_text(&next),
                    driver->journal.turn > 0 ? ", or a new line takes this one back" : "");
    buffer_free(&next);
}

static void explain_ending(Prompt *prompt)
{
    bool was_given_up = prompt->gives_up;
    prompt->gives_up = false;
    if (was_given_up && !prompt->quits && prompt_take_back(prompt))
        return;
    outcome_explain(&prompt->driver.machine.outcome, prompt->program, prompt->diagnostics);
    prompt_flush(prompt);
    if (!prompt->quits && prompt->driver.journal.turn > 0)
        prompt_note(prompt, "the run stands at the fault; :undo or a new line takes this one back");
}

void prompt_resume(Prompt *prompt, int64_t count)
{
    Driver *driver = &prompt->driver;
    int64_t allowed = prompt->max_events - driver->machine.outcome.events;
    bool is_limited = count == NO_MAX_EVENTS || allowed < count;
    driver_set_traced(driver, prompt->traced || count != NO_MAX_EVENTS);
    driver_run(driver, is_limited ? allowed : count);
    driver_set_traced(driver, prompt->traced);
    if (driver->phase == PHASE_PAUSED && is_limited) {
        driver->phase = PHASE_INTERRUPTED;
        prompt->max_events = NO_MAX_EVENTS;
    }
    if (driver->phase == PHASE_ENDED)
        explain_ending(prompt);
    else if (driver->phase != PHASE_SETTLED)
        explain_pause(prompt);
}

void prompt_start(Prompt *prompt)
{
    prompt->tick = moment_now();
    driver_start(&prompt->driver);
    prompt_resume(prompt, NO_MAX_EVENTS);
}

static void send_input(Prompt *prompt, const Input *input, const char *text, int64_t count)
{
    Driver *driver = &prompt->driver;
    Buffer reason = {0};
    bool is_dropped = !input->is_wait && inspect_drop(&reason, &driver->machine, &input->call);
    driver_set_traced(driver, prompt->traced || count != NO_MAX_EVENTS);
    driver_send(driver, input, text);
    prompt_resume(prompt, count);
    if (is_dropped && driver->phase == PHASE_SETTLED) {
        Buffer event = {0};
        trace_print_call(&event, prompt->program, &input->call);
        prompt_note(prompt, "%s was dropped: %s", buffer_text(&event), buffer_text(&reason));
        buffer_free(&event);
    }
    buffer_free(&reason);
}

/* Real time is a series of ordinary waits, so that a saved script repeats it. */

static Moment moment_of(const Prompt *prompt, int64_t time)
{
    int64_t units = time - prompt->driver.horizon;
    return units < (NEVER - prompt->tick) / prompt->unit ? prompt->tick + units * prompt->unit
                                                         : NEVER;
}

Moment prompt_next_alarm(const Prompt *prompt)
{
    const Clock *clock = &prompt->driver.machine.clock;
    int object = clock_next_due(clock, INT64_MAX);
    if (prompt->unit == 0 || prompt->driver.phase != PHASE_SETTLED || object == NONE)
        return NEVER;
    return moment_of(prompt, clock->deadlines[object]);
}

void prompt_catch_up(Prompt *prompt, int64_t limit)
{
    if (prompt->unit == 0 || prompt->driver.phase != PHASE_SETTLED) {
        prompt->tick = moment_now();
        return;
    }
    int64_t passed = (moment_now() - prompt->tick) / prompt->unit;
    int64_t allowed = limit - prompt->driver.horizon;
    Input wait = {.is_wait = true, .duration = passed < allowed ? passed : allowed};
    if (wait.duration == 0)
        return;
    prompt->tick += wait.duration * prompt->unit;
    int turn = prompt->driver.journal.turn;
    send_input(prompt, &wait, NULL, NO_MAX_EVENTS);
    if (prompt->driver.journal.turn == turn) { /* the user gave up on a question */
        prompt->unit = 0;
        prompt_note(prompt, "real time is off");
    }
}

static void wait_in_real_time(Prompt *prompt, int64_t duration)
{
    const Driver *driver = &prompt->driver;
    int64_t end = driver->horizon + duration;
    while (prompt->unit > 0 && driver->phase == PHASE_SETTLED && driver->horizon < end) {
        Moment alarm = prompt_next_alarm(prompt);
        Moment last = moment_of(prompt, end);
        prompt_flush(prompt);
        if (prompt->output.error != 0 ||
            input_await(NONE, alarm < last ? alarm : last) == READ_INTERRUPTED) {
            prompt_note(prompt, "the wait was cut short");
            return;
        }
        prompt_catch_up(prompt, end);
    }
}

/* A script's line meets a run that has settled. Returns whether the run could be brought there. */
static bool settle(Prompt *prompt)
{
    const Driver *driver = &prompt->driver;
    if (driver->phase == PHASE_PAUSED)
        prompt_resume(prompt, NO_MAX_EVENTS);
    else if (driver->phase != PHASE_SETTLED)
        prompt_take_back(prompt);
    if (driver->phase == PHASE_SETTLED)
        return true;
    prompt_note(prompt, "the line was not taken, since %s",
                driver->journal.turn > 0 ? "the one before it did not finish"
                                         : "the run did not get past its start; try :restart");
    return false;
}

Supply prompt_supply(const Entry *answer, const char *text)
{
    return (Supply){.object = answer->object,
                    .interface = answer->interface,
                    .values = answer->answers->values,
                    .last_repeats = answer->answers->last_repeats,
                    .source = answer->answers->kind != ANSWERS_LISTED ? answer->answers : NULL,
                    .text = text};
}

void prompt_perform(Prompt *prompt, const Entry *entry, const char *text, int64_t count)
{
    Driver *driver = &prompt->driver;
    if (entry->kind == ENTRY_ANSWER && driver->phase == PHASE_PAUSED) {
        journal_add_answers_now(&driver->journal, prompt_supply(entry, text));
        return;
    }
    if (!settle(prompt))
        return;
    if (entry->kind == ENTRY_ANSWER)
        journal_add_answers(&driver->journal, prompt_supply(entry, text));
    else if (entry->kind == ENTRY_INPUT)
        send_input(prompt, &(Input){.call = {entry->object, entry->interface, entry->arguments}},
                   text, count);
    else if (prompt->unit > 0 && count == NO_MAX_EVENTS)
        wait_in_real_time(prompt, entry->duration);
    else
        send_input(prompt, &(Input){.is_wait = true, .duration = entry->duration}, text, count);
}
