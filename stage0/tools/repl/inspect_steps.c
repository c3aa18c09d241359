#include "stage0/tools/repl/inspect_steps.h"

#include <inttypes.h>

#include "ir/program/debug_info.h"
#include "ir/support/table.h"
#include "stage0/tools/repl/inspect.h"

enum { MAX_SHOWN_CALLS = 12, MAX_SHOWN_RECORDS = 12, MAX_SHOWN_ITEMS = 16 };

typedef struct {
    int record;
    int64_t number;
} Reference;

typedef struct {
    Buffer *out;
    const Machine *machine;
    const Class *class;
    const DebugInfo *debug;
    const int *places;
    const DebugScope *scope; /* of the object's state */
    bool is_whole;           /* nothing is left out for its size */
    Arena arena;
    LIST(Reference) met; /* the records that have been named, and so are to be shown */
    Table met_names;
} Inspection;

/* A call that is under way. */
typedef struct {
    int scope;
    int64_t call_depth; /* of those from here outwards */
    int *later_calls;   /* by routine: how many lie further in */
} Frame;

static const Array *array_of(const Inspection *inspection, int variable)
{
    return &inspection->machine->arrays[inspection->places[variable]];
}

static Value scalar_of(const Inspection *inspection, int variable)
{
    return inspection->machine->cells[inspection->places[variable]];
}

static Value element_of(const Inspection *inspection, int variable, int64_t index)
{
    const Array *array = array_of(inspection, variable);
    return index >= 0 && index < array->length ? array->elements[index] : value_unset();
}

/* Values. */

static void add_typed(Inspection *inspection, Value value, int record)
{
    if (record == NONE || value.type == TYPE_UNSET) {
        inspect_value(inspection->out, value, inspection->is_whole);
        return;
    }
    const char *name = arena_format(&inspection->arena, "%s#%" PRId64,
                                    inspection->debug->records.items[record].name, value.integer);
    buffer_add_text(inspection->out, name);
    if (table_find(&inspection->met_names, name) == NONE) {
        table_set(&inspection->arena, &inspection->met_names, name, 0);
        LIST_ADD(&inspection->arena, inspection->met, (Reference){record, value.integer});
    }
}

static void add_stretch(Inspection *inspection, int array, int64_t start, int64_t length,
                        int record)
{
    Buffer *out = inspection->out;
    buffer_add_byte(out, '[');
    for (int64_t i = 0; i < length; i++) {
        buffer_add_text(out, i > 0 ? ", " : "");
        if (i == MAX_SHOWN_ITEMS && !inspection->is_whole) {
            buffer_format(out, "and %" PRId64 " more", length - i);
            break;
        }
        add_typed(inspection, element_of(inspection, array, start + i), record);
    }
    buffer_add_byte(out, ']');
}

static void add_class_variable(Inspection *inspection, const DebugVariable *variable)
{
    int index = variable->variable;
    buffer_format(inspection->out, "%s = ", variable->name);
    if (inspection->class->variables.items[index].is_array)
        add_stretch(inspection, index, 0, array_of(inspection, index)->length, variable->record);
    else
        add_typed(inspection, scalar_of(inspection, index), variable->record);
    buffer_add_byte(inspection->out, '\n');
}

static void add_field(Inspection *inspection, const DebugVariable *field, int64_t number)
{
    const DebugInfo *debug = inspection->debug;
    Value value = element_of(inspection, field->variable, number);
    buffer_format(inspection->out, "%s = ", field->name);
    if (field->cells == NONE) {
        add_typed(inspection, value, field->record);
        return;
    }
    int64_t handle = value.integer;
    bool is_moving = inspection->scope->is_moving &&
                     handle == scalar_of(inspection, debug->moving_handle).integer;
    Value start = is_moving ? scalar_of(inspection, debug->moving_start)
                            : element_of(inspection, debug->array_start, handle);
    add_stretch(inspection, field->cells, start.integer,
                element_of(inspection, debug->array_length, handle).integer, field->record);
}

/* Breadth first, since each record that is shown may name more. */
static void add_records(Inspection *inspection)
{
    Buffer *out = inspection->out;
    for (int i = 0; i < inspection->met.count; i++) {
        if (i == MAX_SHOWN_RECORDS && !inspection->is_whole) {
            buffer_add_text(out, "  and more records\n");
            return;
        }
        Reference reference = inspection->met.items[i];
        const DebugRecord *record = &inspection->debug->records.items[reference.record];
        buffer_format(out, "  %s#%" PRId64 ":", record->name, reference.number);
        for (int j = 0; j < record->fields.count; j++) {
            buffer_add_text(out, j > 0 ? ", " : " ");
            add_field(inspection, &record->fields.items[j], reference.number);
        }
        buffer_add_byte(out, '\n');
    }
}

/* Calls. */

static const DebugScope *scope_of(const Inspection *inspection, int scope)
{
    return &inspection->debug->scopes.items[scope];
}

static void go_to_caller(const Inspection *inspection, Frame *frame)
{
    const DebugInfo *debug = inspection->debug;
    const DebugScope *scope = scope_of(inspection, frame->scope);
    const DebugRoutine *routine = &debug->routines.items[scope->routine];
    if (routine->callers.count == 0) {
        frame->scope = 0;
    } else if (routine->depth == NONE) {
        frame->scope =
            routine->callers.items[scalar_of(inspection, routine->return_number).integer];
    } else {
        frame->call_depth -= !scope->is_in_passing;
        frame->later_calls[scope->routine] += !scope->is_in_passing;
        Value number = element_of(inspection, debug->call_stack, frame->call_depth);
        frame->scope = routine->callers.items[number.integer];
    }
}

/* Its scope is 0 if the object is idle. */
static Frame innermost_frame(Inspection *inspection)
{
    const DebugInfo *debug = inspection->debug;
    Frame frame = {(int)(inspection->scope - debug->scopes.items),
                   .later_calls = ARENA_ARRAY(&inspection->arena, int, debug->routines.count)};
    if (debug->call_depth != NONE)
        frame.call_depth = scalar_of(inspection, debug->call_depth).integer;
    if (inspection->scope->is_in_passing)
        go_to_caller(inspection, &frame);
    return frame;
}

static void add_local(Inspection *inspection, const Frame *frame, const DebugScope *scope)
{
    const DebugInfo *debug = inspection->debug;
    int later = frame->later_calls[scope->routine];
    Value value = scalar_of(inspection, scope->local.variable);
    if (later > 0) {
        Value depth = scalar_of(inspection, debug->routines.items[scope->routine].depth);
        value =
            element_of(inspection, debug->saved_in[scope->local.variable], depth.integer - later);
    }
    buffer_format(inspection->out, "%s = ", scope->local.name);
    add_typed(inspection, value, scope->local.record);
    buffer_add_byte(inspection->out, '\n');
}

static void add_frame(Inspection *inspection, const Frame *frame)
{
    const DebugScope *scope = scope_of(inspection, frame->scope);
    buffer_format(inspection->out, "  %s\n",
                  inspection->debug->routines.items[scope->routine].title);
    LIST(const DebugScope *) latest_first = {0};
    for (; scope->outer != 0; scope = scope_of(inspection, scope->outer))
        LIST_ADD(&inspection->arena, latest_first, scope);
    while (latest_first.count > 0) {
        buffer_add_text(inspection->out, "    ");
        add_local(inspection, frame, latest_first.items[--latest_first.count]);
    }
}

static void add_calls(Inspection *inspection)
{
    Frame frame = innermost_frame(inspection);
    for (int shown = 0; frame.scope != 0 && shown < MAX_SHOWN_CALLS; shown++) {
        add_frame(inspection, &frame);
        go_to_caller(inspection, &frame);
    }
    if (frame.scope != 0)
        buffer_add_text(inspection->out, "  and more callers\n");
}

/* Kept events. */

static void add_kept(Inspection *inspection, const DebugQueue *queue)
{
    Buffer *out = inspection->out;
    int64_t next = scalar_of(inspection, queue->next).integer;
    int64_t end = scalar_of(inspection, queue->end).integer;
    int64_t older = (scalar_of(inspection, queue->limit).integer - next) / 2;
    int64_t count = older + end / 2;
    for (int64_t i = 0; i < count && i < MAX_SHOWN_ITEMS; i++) {
        int64_t row = i < older ? next + 2 * i : end % 2 + 2 * (i - older);
        buffer_format(out, "%s%s", i == 0 ? "  kept: " : ", ", queue->event);
        for (int j = 0; j < queue->columns.count; j++) {
            buffer_add_text(out, j == 0 ? "(" : ", ");
            add_typed(inspection, element_of(inspection, queue->columns.items[j], row), NONE);
        }
        buffer_add_text(out, queue->columns.count > 0 ? ")" : "");
    }
    if (count > MAX_SHOWN_ITEMS)
        buffer_format(out, ", and %" PRId64 " more", count - MAX_SHOWN_ITEMS);
    buffer_add_text(out, count > 0 ? "\n" : "");
}

static Inspection open_inspection(Buffer *out, const Machine *machine, int object)
{
    const Class *class = program_class(machine->code.program, object);
    const DebugInfo *debug = class->debug;
    int scope = debug->state_scopes.items[machine_state(machine, object)];
    return (Inspection){out,
                        machine,
                        class,
                        debug,
                        machine->code.objects.items[object].places,
                        .scope = &debug->scopes.items[scope]};
}

void inspect_steps_object(Buffer *out, const Machine *machine, int object)
{
    Inspection inspection = open_inspection(out, machine, object);
    LIST_FOR(const DebugVariable, variable, inspection.debug->variables) {
        buffer_add_text(out, "  ");
        add_class_variable(&inspection, variable);
    }
    add_calls(&inspection);
    LIST_FOR(const DebugQueue, queue, inspection.debug->queues)
        add_kept(&inspection, queue);
    add_records(&inspection);
    arena_free(&inspection.arena);
}

static bool add_named(Inspection *inspection, int object, const char *name)
{
    const char *owner = inspection->machine->code.program->objects.items[object].name;
    Frame frame = innermost_frame(inspection);
    for (const DebugScope *scope = scope_of(inspection, frame.scope); scope->outer != 0;
         scope = scope_of(inspection, scope->outer)) {
        if (strcmp(scope->local.name, name) == 0) {
            buffer_format(inspection->out, "%s.", owner);
            add_local(inspection, &frame, scope);
            return true;
        }
    }
    LIST_FOR(const DebugVariable, variable, inspection->debug->variables) {
        if (strcmp(variable->name, name) == 0) {
            buffer_format(inspection->out, "%s.", owner);
            add_class_variable(inspection, variable);
            return true;
        }
    }
    return false;
}

bool inspect_steps_name(Buffer *out, const Machine *machine, int object, const char *name)
{
    Inspection inspection = open_inspection(out, machine, object);
    inspection.is_whole = true;
    bool is_found = add_named(&inspection, object, name);
    add_records(&inspection);
    arena_free(&inspection.arena);
    return is_found;
}
