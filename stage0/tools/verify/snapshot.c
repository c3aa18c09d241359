#include "stage0/tools/verify/snapshot.h"

/* Laying out the key. */

static StatePart new_part(Snapshot *snapshot, PartKind kind, int place)
{
    return (StatePart){.kind = kind, .place = place, .field = key_add_field(&snapshot->layout, 3)};
}

static void add_object(Snapshot *snapshot, Arena *arena, int object)
{
    const Bytecode *code = &snapshot->machine->code;
    const Class *class = program_class(code->program, object);
    ObjectParts *parts = &snapshot->objects[object];
    parts->field = key_add_field(&snapshot->layout, (uint64_t) class->states.count - 1);
    parts->states = ARENA_ARRAY(arena, int, class->states.count);
    for (int i = 0; i < class->variables.count; i++) {
        PartKind kind = class->variables.items[i].is_array ? PART_ARRAY : PART_VARIABLE;
        LIST_ADD(arena, parts->parts,
                 new_part(snapshot, kind, code->objects.items[object].places[i]));
    }
    LIST_FOR(const State, state, class->states) {
        if (state_timer(state) != NULL) {
            LIST_ADD(arena, parts->parts, new_part(snapshot, PART_TIMER, object));
            LIST_ADD(arena, snapshot->timed, object);
            break;
        }
    }
}

void snapshot_init(Snapshot *snapshot, Arena *arena, Budget *budget, Machine *machine, int objects,
                   int monitor_states)
{
    *snapshot = (Snapshot){.machine = machine,
                           .budget = budget,
                           .numbering = numbering_new(budget),
                           .layout.arena = arena,
                           .object_count = objects,
                           .objects = ARENA_ARRAY(arena, ObjectParts, objects),
                           .monitor_states = ARENA_ARRAY(arena, uint32_t, monitor_states),
                           .touched = ARENA_ARRAY(arena, int, objects)};
    key_add_field(&snapshot->layout, PHASE_MASK);
    snapshot->queue = new_part(snapshot, PART_QUEUE, NONE);
    for (int monitor = 0; monitor < monitor_states; monitor++)
        LIST_ADD(arena, snapshot->monitor_parts, new_part(snapshot, PART_MONITOR, monitor));
    int numbers = 2 + monitor_states;
    for (int object = 0; object < objects; object++) {
        add_object(snapshot, arena, object);
        numbers += 1 + snapshot->objects[object].parts.count;
    }
    snapshot->loaded = ARENA_ARRAY(arena, uint64_t, key_most_words(numbers));
    snapshot->taken = ARENA_ARRAY(arena, uint64_t, key_most_words(numbers));

    for (int number = 0; number < machine->code.states.count; number++) {
        const BytecodeState *state = &machine->code.states.items[number];
        if (state->object != NONE && state->object < objects)
            snapshot->objects[state->object].states[state->index] = number;
    }
    for (int cell = machine->code.objects.count; cell < machine->code.lasting_cells; cell++)
        machine->cells[cell] = value_unset();
    snapshot_load(snapshot, (Key){0});
}

void snapshot_free(Snapshot *snapshot)
{
    numbering_free(&snapshot->numbering);
}

/* From a key to the machine. */

/* Gives the machine what the loaded key has for this part. */
static void restore(Snapshot *snapshot, const StatePart *part)
{
    Machine *machine = snapshot->machine;
    const Numbering *numbering = &snapshot->numbering;
    bool fits = true;
    switch (part->kind) {
    case PART_VARIABLE:
        value_copy(&machine->cells[part->place], &part->value);
        break;
    case PART_ARRAY:
        fits =
            numbered_array(numbering, part->loaded, &machine->heap, &machine->arrays[part->place]);
        break;
    case PART_TIMER:
        clock_set_timer(&machine->clock, part->place, (int64_t)(part->loaded - 1));
        break;
    case PART_QUEUE:
        fits = numbered_queue(numbering, part->loaded, &machine->heap, &machine->queue);
        break;
    case PART_MONITOR:
        snapshot->monitor_states[part->place] = (uint32_t)part->loaded;
        break;
    }
    if (!fits)
        snapshot->budget->is_spent = true;
}

static inline void load_part(Snapshot *snapshot, StatePart *part)
{
    uint64_t number = key_get(snapshot->loaded, &part->field);
    if (number != part->loaded) {
        part->loaded = number;
        if (part->kind == PART_VARIABLE)
            part->value = numbered_value(&snapshot->numbering, number);
        restore(snapshot, part);
    }
    if (part->kind == PART_ARRAY)
        snapshot->size += snapshot->machine->arrays[part->place].length;
}

void snapshot_load(Snapshot *snapshot, Key key)
{
    for (int i = 0; i < snapshot->layout.words; i++)
        snapshot->loaded[i] = i < key.count ? key.words[i] : 0;
    load_part(snapshot, &snapshot->queue);
    snapshot->size = snapshot->machine->queue.count;
    LIST_FOR(StatePart, monitor, snapshot->monitor_parts)
        load_part(snapshot, monitor);

    Value *cells = snapshot->machine->cells;
    for (int object = 0; object < snapshot->object_count; object++) {
        ObjectParts *parts = &snapshot->objects[object];
        parts->loaded = parts->states[key_get(snapshot->loaded, &parts->field)];
        cells[object].integer = parts->loaded;
        LIST_FOR(StatePart, part, parts->parts)
            load_part(snapshot, part);
    }
}

/* From the machine to a key, and back. */

_Static_assert(NO_DEADLINE == -1, "a timer's number is one more than its deadline");

static uint64_t number_of_part(Snapshot *snapshot, const StatePart *part)
{
    const Machine *machine = snapshot->machine;
    switch (part->kind) {
    case PART_VARIABLE:
        return number_of_value(&snapshot->numbering, machine->cells[part->place]);
    case PART_ARRAY:
        return number_of_array(&snapshot->numbering, &machine->arrays[part->place]);
    case PART_TIMER: {
        int64_t deadline = machine->clock.deadlines[part->place];
        snapshot->needs_clock |= deadline > INT64_MAX / 2;
        return deadline == NO_DEADLINE ? 0 : 1 + (uint64_t)(deadline - machine->clock.now);
    }
    case PART_QUEUE:
        return number_of_queue(&snapshot->numbering, &machine->queue);
    default:
        return snapshot->monitor_states[part->place];
    }
}

static void take_part(Snapshot *snapshot, StatePart *part)
{
    const Machine *machine = snapshot->machine;
    if (part->kind == PART_VARIABLE && machine->cells[part->place].type == part->value.type &&
        machine->cells[part->place].integer == part->value.integer)
        return;
    uint64_t number = number_of_part(snapshot, part);
    if (number != part->loaded)
        key_set(&snapshot->layout, snapshot->taken, &part->field, number);
    /* An equal number does not prove an equal part: a timer's is relative to a clock that may have
     * moved, and numbers mean nothing once the budget is spent. */
    if (number != part->loaded || part->kind == PART_TIMER || snapshot->budget->is_spent)
        restore(snapshot, part);
}

static inline void take_object(Snapshot *snapshot, int object)
{
    ObjectParts *parts = &snapshot->objects[object];
    parts->is_touched = false;
    key_set(&snapshot->layout, snapshot->taken, &parts->field,
            (uint64_t)machine_state(snapshot->machine, object));
    snapshot->machine->cells[object].integer = parts->loaded;
    LIST_FOR(StatePart, part, parts->parts)
        take_part(snapshot, part);
}

Key snapshot_take(Snapshot *snapshot, Phase phase)
{
    Machine *machine = snapshot->machine;
    snapshot->taken[0] = (snapshot->loaded[0] & ~(uint64_t)PHASE_MASK) | phase;
    for (int i = 1; i < snapshot->layout.words; i++)
        snapshot->taken[i] = snapshot->loaded[i];

    if (queue_is_ready(&machine->queue) || snapshot->queue.loaded != 0)
        take_part(snapshot, &snapshot->queue);
    LIST_FOR(StatePart, monitor, snapshot->monitor_parts)
        take_part(snapshot, monitor);
    if (machine->clock.now != 0)
        LIST_FOR(const int, object, snapshot->timed)
            snapshot_touch(snapshot, *object);
    for (int i = 0; i < snapshot->touched_count; i++)
        take_object(snapshot, snapshot->touched[i]);
    snapshot->last_touched_count = snapshot->touched_count;
    snapshot->touched_count = 0;
    machine->clock.now = 0;
    return (Key){snapshot->taken, snapshot->layout.words};
}
