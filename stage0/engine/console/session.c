#include "stage0/engine/console/session.h"

#include <inttypes.h>
#include <stdio.h>

#include "stage0/engine/console/console.h"
#include "stage0/engine/runtime/trace.h"

const Option session_options[] = {
    {"--trace", NULL, NULL, "print the program's trace"},
    {"--raw", NULL, NULL, "print only the emitted values, with nothing between"},
    {"--stats", NULL, NULL, "count each level's events, on standard error"},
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

static bool session_ask(void *context, const Call *condition, Value *answer)
{
    Session *session = context;
    const Program *program = session->program;
    if (player_ask(session->player, condition, answer))
        return true;
    if (program->question == NULL || options_has(session->line, "--replay") ||
        program_interface(program, condition->object, condition->interface)->result != TYPE_BOOLEAN)
        return false;
    output_flush(&session->output);
    *answer = value_boolean(console_confirm(program->question));
    return true;
}

static void session_record(void *context, const Record *record)
{
    Session *session = context;
    Buffer *text = &session->output.text;
    const Call *call = &record->call;
    if (session->show == SHOW_TRACE) {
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
    if (session->output.is_terminal)
        output_flush(&session->output);
    return session->output.error == 0 && !console_interrupted();
}

Environment session_environment(Session *session)
{
    return (Environment){.context = session,
                         .traced = session->show == SHOW_TRACE,
                         .receive = session_receive,
                         .ask = session_ask,
                         .record = session_record,
                         .proceed = session_proceed};
}

Status session_close(Session *session, Outcome *outcome, const int64_t *events, int depth)
{
    Diagnostics *diagnostics = session->line->diagnostics;
    Status status = STATUS_FAILED;
    outcome->is_end_of_trace = session->stops_with_trace;
    if (output_close(&session->output)) {
        outcome_explain(outcome, session->program, diagnostics);
        status = outcome_status(outcome);
    }
    buffer_free(&outcome->message);
    console_report(diagnostics);
    for (int level = 0; level <= depth && options_has(session->line, "--stats"); level++)
        fprintf(stderr, "level %d: %" PRId64 " events\n", level, events[level]);
    return status;
}
