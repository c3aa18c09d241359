#include "stage0/engine/console/session.h"

#include <inttypes.h>
#include <unistd.h>

#include "stage0/engine/console/console.h"
#include "stage0/engine/runtime/trace.h"

const Option session_options[] = {
    {"--trace", NULL, NULL, "print the program's trace"},
    {"--raw", NULL, NULL, "print only the emitted values, with nothing between"},
    {"--stats", NULL, NULL, "count each level's events, on standard error"},
    {"--strict", NULL, NULL, "fail at the first event that is dropped"},
    {"--quiet", NULL, NULL, "leave out the notes at the end of a run"},
    {0},
};

static bool session_before_waiting(void *context)
{
    Session *session = context;
    output_flush(&session->output);
    return !console_interrupted();
}

bool session_open(Session *session, const CommandLine *line, const Program *program)
{
    Inputs inputs;
    *session = (Session){.program = program, .line = line};
    if (!inputs_read(&inputs, line, program) ||
        !output_open(&session->output, line->diagnostics, NULL))
        return false;
    session->player = player_new(line->diagnostics->arena, inputs.script);
    script_stream_input(inputs.script, session_before_waiting, session);
    session->script = inputs.script;
    session->notes = (Notes){.script = inputs.script};
    session->is_strict = options_has(line, "--strict");
    session->max_events = inputs.max_events;
    session->stops_with_trace = options_has(line, "--replay") && !options_has(line, "--max-events");
    session->lines_before_loop = script_lines_before_loop(inputs.script);
    if (options_has(line, "--trace"))
        session->show = SHOW_TRACE;
    else if (program->raw || options_has(line, "--raw"))
        session->show = SHOW_RAW;
    console_report(line->diagnostics);
    console_catch_interrupts();
    return true;
}

static bool session_receive(void *context, Input *input)
{
    Session *session = context;
    return player_receive(session->player, input);
}

/* The yes-or-no question of a notation that has one. Anything but a yes is a no. */
static bool session_confirm(Session *session)
{
    output_flush(&session->output);
    console_print("%s ", session->program->question);
    String reply = {0};
    if (!player_next_line(session->player, &reply) || !isatty(STDIN_FILENO))
        console_print("\n");
    return reply.length > 0 && (reply.bytes[0] == 'y' || reply.bytes[0] == 'Y');
}

/* Puts the ask to the person at the terminal, until the reply fits or the input ends. */
static bool session_put_question(Session *session, const Call *condition, Value *answer)
{
    Diagnostics *diagnostics = session->line->diagnostics;
    script_take_standard_input(session->script, diagnostics);
    output_flush(&session->output);
    Buffer question = {0};
    trace_print_question(&question, session->program, condition);
    bool is_answered = false;
    do {
        console_report(diagnostics);
        console_print("%s", buffer_text(&question));
        is_answered = player_read_reply(session->player, condition, answer);
    } while (player_met_bad_line(session->player));
    if (!is_answered)
        console_print("\n");
    buffer_free(&question);
    return is_answered;
}

static bool session_ask(void *context, const Call *condition, Value *answer)
{
    Session *session = context;
    const Program *program = session->program;
    bool is_answered = player_ask(session->player, condition, answer);
    while (player_met_bad_line(session->player) && console_is_attended()) {
        console_report(session->line->diagnostics); /* a person may try again */
        is_answered = player_ask(session->player, condition, answer);
    }
    if (is_answered || console_interrupted() || options_has(session->line, "--replay"))
        return is_answered;
    if (program->question != NULL && !player_met_bad_line(session->player) &&
        program_interface(program, condition->object, condition->interface)->result ==
            TYPE_BOOLEAN) {
        *answer = value_boolean(session_confirm(session));
        return !console_interrupted();
    }
    return console_is_attended() && session_put_question(session, condition, answer);
}

/* An ask that a signal cut short is no fault of the program. */
static bool session_is_cut_short(Fault fault)
{
    return fault == FAULT_NO_ANSWER && console_interrupted();
}

static void session_record(void *context, const Record *record)
{
    Session *session = context;
    Buffer *text = &session->output.text;
    const Call *call = &record->call;
    session->notes.has_emitted |= record->kind == RECORD_EMIT;
    if (session->show == SHOW_TRACE) {
        if (!session_is_cut_short(record->fault))
            trace_print(text, session->program, record);
        if (--session->lines_before_loop == 0)
            buffer_add_text(text, TRACE_LOOP_LINE);
    } else if (session->show == SHOW_EMITS) {
        trace_print_call(text, session->program, call);
        buffer_add_byte(text, '\n');
    } else if (session->show == SHOW_RAW) {
        int arity =
            program_interface(session->program, call->object, call->interface)->parameters.count;
        for (int i = 0; i < arity; i++)
            value_print_text(text, call->arguments[i]);
    }
    output_drain(&session->output);
}

static bool session_proceed(void *context)
{
    Session *session = context;
    output_keep_up(&session->output);
    return session->output.error == 0 && !console_interrupted();
}

static bool session_dropped(void *context, int object, int event, int state)
{
    Session *session = context;
    Situation drop = {.object = object, .state = state, .event = event};
    return !notes_add_drop(&session->notes, drop, player_latest(session->player)) ||
           !session->is_strict;
}

static void session_rests(void *context, int object, int state)
{
    Session *session = context;
    notes_add_rest(&session->notes, object, state);
}

Environment session_environment(Session *session)
{
    return (Environment){.context = session,
                         .traced = session->show == SHOW_TRACE,
                         .receive = session_receive,
                         .ask = session_ask,
                         .record = session_record,
                         .proceed = session_proceed,
                         .dropped = session_dropped,
                         .rests = session_rests};
}

static void session_add_notes(const Session *session, Ending ending)
{
    const CommandLine *line = session->line;
    bool is_quiet = options_has(line, "--quiet") || ending == ENDING_INTERRUPTED;
    if (ending == ENDING_DROPPED || !is_quiet)
        notes_tell_drops(&session->notes, line->diagnostics, ending == ENDING_DROPPED);
    if (is_quiet)
        return;
    notes_tell_stranded(&session->notes, line->diagnostics);
    if (session->show < SHOW_TRACE && !options_has(line, "--stats"))
        notes_tell_silence(&session->notes, line->diagnostics);
}

static Status session_explain(const Session *session, Outcome *outcome)
{
    const Program *program = session->program;
    Diagnostics *diagnostics = session->line->diagnostics;
    if (session_is_cut_short(outcome->fault)) {
        diagnostics_error(diagnostics, outcome->position, "interrupted before the answer to %s.%s",
                          program->objects.items[outcome->object].name,
                          program_interface(program, outcome->object, outcome->condition)->name);
        return STATUS_INTERRUPTED;
    }
    if (diagnostics->errors > 0) /* bad input caused the fault, and is told before it */
        outcome->condition = NONE;
    console_report(diagnostics);
    outcome_explain(outcome, program, diagnostics);
    console_report(diagnostics);
    session_add_notes(session, outcome->ending);
    return outcome_status(outcome);
}

Status session_close(Session *session, Outcome *outcome, const int64_t *events, int depth)
{
    Diagnostics *diagnostics = session->line->diagnostics;
    outcome->is_end_of_trace = session->stops_with_trace;
    Status status =
        output_close(&session->output) ? session_explain(session, outcome) : STATUS_FAILED;
    buffer_free(&outcome->message);
    console_report(diagnostics);
    for (int level = 0; level <= depth && options_has(session->line, "--stats"); level++)
        console_print("level %d: %" PRId64 " events\n", level, events[level]);
    return status;
}
