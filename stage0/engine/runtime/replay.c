/* Reads a trace as a script. Its `input`, `wait` and `ask` lines hold all that the run got from
 * outside, and its `stop` line how far the run was let go. */
#include "stage0/engine/runtime/line.h"

typedef struct {
    Answers ***answers;   /* by object, then by interface; each is made at its first ask */
    Entry **latest_input; /* the link to the input or wait that the run is working on */
    int64_t lines;
} Replay;

/* All the asks of a condition share one entry, which stands before the input that led to the
 * first of them. */
static Answers *replay_answers(Replay *replay, Script *script, const Call *call)
{
    Answers ***of_object = &replay->answers[call->object];
    if (*of_object == NULL)
        *of_object = ARENA_ARRAY(script->arena, Answers *,
                                 program_class(script->program, call->object)->interfaces.count);
    Answers **answers = &(*of_object)[call->interface];
    if (*answers == NULL) {
        *answers = ARENA_NEW(script->arena, Answers);
        script_insert(script, replay->latest_input,
                      (Entry){.kind = ENTRY_ANSWER,
                              .object = call->object,
                              .interface = call->interface,
                              .answers = *answers});
    }
    return *answers;
}

/* ask OBJECT.CONDITION(ARGUMENTS) = VALUE */
static bool replay_ask(Replay *replay, Line *line)
{
    Script *script = line->script;
    Call call = {0};
    if (!line_condition(line, &call) || !line_arguments(line, &call))
        return false;
    if (!line_accept(line, '='))
        return line_expected(line, "'=' and the answer");
    const Interface *condition = program_interface(script->program, call.object, call.interface);
    Value value;
    if (!line_value(line, condition->result, "answer to", condition->name, &value) ||
        !line_end(line))
        return false;
    Answers *answers = replay_answers(replay, script, &call);
    LIST_ADD(script->arena, answers->values, value);
    return true;
}

/* stop after N events */
static bool replay_stop(Line *line)
{
    if (!line_accept_keyword(line, "after"))
        return line_expected(line, "'after'");
    if (!line_count(line, "stop after", &line->script->max_events))
        return false;
    return line_accept_keyword(line, "events") ? line_end(line) : line_expected(line, "'events'");
}

/* loop for ever */
static bool replay_loop(const Replay *replay, Line *line)
{
    if (line->script->lines_before_loop > 0)
        return line_error(line, line->start, "a trace has one loop at most");
    line->script->lines_before_loop = replay->lines - 1;
    return line_accept_keyword(line, "for") && line_accept_keyword(line, "ever")
               ? line_end(line)
               : line_expected(line, "'for ever'");
}

/* Steps over the first word of a line that the run will make again by itself. */
static bool replay_skips(Line *line)
{
    static const char *const keywords[] = {"set",  "send",  "take", "goto",  "guard", "emit",
                                           "drop", "timer", "time", "start", "fault"};
    for (int i = 0; i < COUNT_OF(keywords); i++)
        if (line_accept_keyword(line, keywords[i]))
            return true;
    return false;
}

static void replay_line(Line *line, void *context)
{
    Replay *replay = context;
    replay->lines++;
    if (replay_skips(line))
        return;
    if (line_accept_keyword(line, "input")) {
        replay->latest_input = line->script->end;
        line_input(line);
    } else if (line_accept_keyword(line, "wait")) {
        replay->latest_input = line->script->end;
        line_wait(line);
    } else if (line_accept_keyword(line, "ask")) {
        replay_ask(replay, line);
    } else if (line_accept_keyword(line, "stop")) {
        replay_stop(line);
    } else if (line_accept_keyword(line, "loop")) {
        replay_loop(replay, line);
    } else {
        line_expected(line, "a line of a trace, as --trace prints one");
    }
}

bool script_read_trace(Script *script, Diagnostics *diagnostics, const char *path)
{
    int objects = script->program->objects.count;
    Replay replay = {.answers = ARENA_ARRAY(script->arena, Answers **, objects),
                     .latest_input = script->end};
    Line line = {.script = script, .diagnostics = diagnostics, .is_trace = true};
    if (!line_each_in_file(&line, path, replay_line, &replay))
        return false;
    if (replay.lines > 0 || objects == 0)
        return true;
    diagnostics_error(diagnostics, (Position){.file = line.position.file}, "the trace is empty");
    return false;
}
