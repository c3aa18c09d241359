#include "stage0/tools/diagrams/sequence.h"

#include "stage0/tools/diagrams/label.h"

enum { OUTSIDE = 0 };

Sequence *sequence_new(Arena *arena, const Program *program, const bool *chosen)
{
    Sequence *sequence = ARENA_NEW(arena, Sequence);
    *sequence = (Sequence){.title = program->name,
                           .arena = arena,
                           .program = program,
                           .lifeline_of = ARENA_ARRAY(arena, int, program->objects.count)};
    LIST_ADD(arena, sequence->lifelines, "environment");
    for (int object = 0; object < program->objects.count; object++) {
        if (chosen != NULL && !chosen[object])
            continue;
        sequence->lifeline_of[object] = sequence->lifelines.count;
        LIST_ADD(arena, sequence->lifelines,
                 arena_format(arena, "%s : %s", program->objects.items[object].name,
                              program_class(program, object)->name));
    }
    return sequence;
}

static const char *state_name(const Sequence *sequence, const Record *record)
{
    return program_class(sequence->program, record->call.object)->states.items[record->state].name;
}

/* The record's line of a trace, less what the row's place says: "take a.b(1) in S" is "b(1)". */
static const char *row_label(const Sequence *sequence, RowKind kind, const Record *record)
{
    if (kind == ROW_STATE)
        return state_name(sequence, record);
    Buffer line = {0};
    label_record(&line, sequence->program, record);
    if (record->kind == RECORD_TAKE || record->kind == RECORD_DROP)
        line.length -= strlen(" in ") + strlen(state_name(sequence, record));
    const char *text = buffer_text(&line);
    if (kind != ROW_FAULT && kind != ROW_REMARK)
        text = strchr(text, '.') + 1;
    text = arena_text(sequence->arena, text, strlen(text));
    buffer_free(&line);
    return text;
}

static void add_row(Sequence *sequence, RowKind kind, int from, int to, const Record *record)
{
    if (from == OUTSIDE && to == OUTSIDE && kind != ROW_REMARK && kind != ROW_FAULT)
        return;
    LIST_ADD(sequence->arena, sequence->rows,
             (SequenceRow){kind, from, to, row_label(sequence, kind, record)});
}

static void deliver(Sequence *sequence, const Record *record)
{
    sequence->steps++;
    sequence->acting = sequence->lifeline_of[record->call.object];
    sequence->state = record->state;
    int sender = sequence->acting;
    if (record->call.interface != EVENT_AFTER && sequence->delivered < sequence->senders.count)
        sender = sequence->senders.items[sequence->delivered++];
    add_row(sequence, record->kind == RECORD_TAKE ? ROW_EVENT : ROW_DROPPED, sender,
            sequence->acting, record);
}

static void follow(Sequence *sequence, const Record *record)
{
    switch (record->kind) {
    case RECORD_START:
        sequence->acting = sequence->lifeline_of[record->call.object];
        add_row(sequence, ROW_STATE, sequence->acting, sequence->acting, record);
        break;
    case RECORD_INPUT:
    case RECORD_SEND:
        LIST_ADD(sequence->arena, sequence->senders,
                 record->kind == RECORD_INPUT ? OUTSIDE : sequence->acting);
        break;
    case RECORD_TAKE:
    case RECORD_DROP:
        deliver(sequence, record);
        break;
    case RECORD_ASK:
        add_row(sequence, ROW_ANSWER, OUTSIDE, sequence->lifeline_of[record->call.object], record);
        break;
    case RECORD_EMIT:
        add_row(sequence, ROW_EVENT, sequence->acting, OUTSIDE, record);
        break;
    case RECORD_GOTO:
        if (record->state != sequence->state)
            add_row(sequence, ROW_STATE, sequence->acting, sequence->acting, record);
        break;
    case RECORD_FAULT:
        add_row(sequence, ROW_FAULT, sequence->acting, sequence->acting, record);
        break;
    case RECORD_TIME:
    case RECORD_STOP:
        add_row(sequence, ROW_REMARK, OUTSIDE, OUTSIDE, record);
        break;
    default:
        break;
    }
}

static void gather(void *context, int level, const Record *record)
{
    Sequence *sequence = context;
    if (level > 0 || sequence->is_cut)
        return;
    sequence->is_cut =
        sequence->rows.count == MAX_SEQUENCE_ROWS || sequence->steps > MAX_SEQUENCE_STEPS;
    if (sequence->is_cut)
        LIST_ADD(sequence->arena, sequence->rows,
                 (SequenceRow){ROW_REMARK, OUTSIDE, OUTSIDE, "cut short: the run goes on"});
    else
        follow(sequence, record);
}

Watcher sequence_watcher(Sequence *sequence)
{
    return (Watcher){sequence, gather, .is_full = &sequence->is_cut};
}
