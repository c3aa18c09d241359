#include "stage0/tools/view/recording.h"

#include <inttypes.h>

#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/diagrams/markup.h"

enum { BASE = 32 };

Recording recording_new(Arena *arena, const Tower *tower, int64_t max_steps)
{
    return (Recording){.arena = arena, .tower = tower, .max_steps = max_steps, .full_level = NONE};
}

static bool starts_step(RecordKind kind)
{
    return kind == RECORD_INPUT || kind == RECORD_WAIT || kind == RECORD_TIME ||
           kind == RECORD_TAKE || kind == RECORD_DROP || kind == RECORD_STOP;
}

/* A trace has no line for these, and the page must not work out CIAO's conversions itself. */
static void add_bindings(Buffer *line, const Program *program, const Record *take)
{
    const Class *class = program_class(program, take->call.object);
    const Transition *transition =
        state_transition(&class->states.items[take->state], take->call.interface);
    for (int i = 0; transition != NULL && i < transition->variables.count; i++) {
        const Variable *variable = &class->variables.items[transition->variables.items[i]];
        Value value = take->call.arguments[i];
        if (value_convert(&value, variable->type) != FAULT_NONE)
            return;
        buffer_add_byte(line, '\t');
        buffer_add_text(line, variable->name);
        buffer_add_text(line, " = ");
        label_value(line, value);
    }
}

static int number_line(Recording *recording)
{
    const char *line = buffer_text(&recording->line);
    int number = table_find(&recording->numbers, line);
    if (number != NONE)
        return number;
    number = (int)recording->numbers.count;
    table_set(recording->arena, &recording->numbers,
              arena_text(recording->arena, line, recording->line.length), number);
    if (number > 0)
        buffer_add_text(&recording->lines, ",\n");
    markup_quote(&recording->lines, MARKUP_JSON, line);
    return number;
}

static void add_number(Buffer *stream, int number)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (; number >= BASE; number /= BASE)
        buffer_add_byte(stream, digits[BASE + number % BASE]);
    buffer_add_byte(stream, digits[number]);
}

static bool has_room(Recording *recording, int level, RecordKind kind)
{
    if (recording->is_full)
        return false;
    if (starts_step(kind) && recording->steps[level] == recording->max_steps)
        recording->full_level = level;
    recording->is_full = recording->full_level != NONE ||
                         recording->lines.length + recording->stream.length > MAX_RECORDING_BYTES;
    return !recording->is_full;
}

static void keep(void *context, int level, const Record *record)
{
    Recording *recording = context;
    if (!has_room(recording, level, record->kind))
        return;
    recording->steps[level] += starts_step(record->kind);
    if (level == 0 && --recording->lines_before_loop == 0)
        recording->loop_step = recording->steps[0] + 1;

    const Tower *tower = recording->tower;
    const Program *program = (level == 0 ? tower->code : tower->stage1->code)->program;
    recording->line.length = 0;
    buffer_add_byte(&recording->line, (char)('0' + level));
    label_record(&recording->line, program, record);
    if (record->kind == RECORD_TAKE)
        add_bindings(&recording->line, program, record);
    add_number(&recording->stream, number_line(recording));
}

Watcher recording_watcher(Recording *recording)
{
    return (Watcher){recording, keep, .is_full = &recording->is_full};
}

const char *recording_explain_cut(const Recording *recording)
{
    if (!recording->is_full)
        return NULL;
    const char *why = recording->full_level == NONE
                          ? arena_format(recording->arena, "a page holds %d MiB of trace",
                                         MAX_RECORDING_BYTES >> 20)
                          : arena_format(recording->arena, "level %d reached --max-steps %" PRId64,
                                         recording->full_level, recording->max_steps);
    return arena_format(recording->arena, "run cut short at step %" PRId64 ": %s",
                        recording->steps[0], why);
}

void recording_free(Recording *recording)
{
    buffer_free(&recording->lines);
    buffer_free(&recording->stream);
    buffer_free(&recording->line);
}
