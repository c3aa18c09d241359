/* bytecode.c - expands each object of a program into its cells, states, transitions and actions. */
#include "ir/bytecode/bytecode.h"

#include "ir/bytecode/builder.h"

/* Row displacement tries this many offsets for a row, and then puts it at the table's end. */
enum { MAX_ROW_TRIES = 32 };

/* Cells. */

static void place_variables(BytecodeBuilder *builder, int object)
{
    Bytecode *code = builder->code;
    const Class *class = program_class(builder->program, object);
    int *places = ARENA_ARRAY(builder->arena, int, class->variables.count);
    for (int i = 0; i < class->variables.count; i++) {
        ValueList initial = class->variables.items[i].initial;
        if (class->variables.items[i].is_array) {
            places[i] = code->arrays.count;
            LIST_ADD(builder->arena, code->arrays, initial);
            builder->other_bytes += (size_t)initial.count * sizeof(Value);
        } else {
            places[i] =
                builder_add_cell(builder, initial.count > 0 ? initial.items[0] : value_unset());
        }
    }
    LIST_ADD(builder->arena, code->objects, (BytecodeObject){places, class->interfaces.count});
}

/* The table of transitions. */

static int column_of(const Class *class, const Transition *transition)
{
    return transition->event == EVENT_AFTER ? class->interfaces.count : transition->event;
}

static bool row_fits(const Bytecode *code, const Class *class, const State *state, int row)
{
    if (row < code->states.count && code->states.items[row].object != NONE)
        return false;
    LIST_FOR(const Transition, transition, state->transitions) {
        int slot = row + column_of(class, transition);
        if (slot < code->transitions.count && code->transitions.items[slot].source != NONE)
            return false;
    }
    return true;
}

/* Claims the first row from `earliest` on whose slots are free, and returns its number. */
static int place_row(BytecodeBuilder *builder, int object, int index, int earliest)
{
    Bytecode *code = builder->code;
    const Class *class = program_class(builder->program, object);
    const State *state = &class->states.items[index];
    int row = earliest;
    while (!row_fits(code, class, state, row))
        row = row - earliest < MAX_ROW_TRIES ? row + 1 : code->transitions.count;

    /* Any event may come in any state, so the table reaches to the row's last column. */
    while (code->transitions.count <= row + class->interfaces.count) {
        LIST_ADD(builder->arena, code->transitions, (BytecodeTransition){.source = NONE});
        LIST_ADD(builder->arena, code->states, (BytecodeState){.object = NONE});
    }
    code->states.items[row] = (BytecodeState){.object = object, .index = index};
    LIST_FOR(const Transition, transition, state->transitions)
        code->transitions.items[row + column_of(class, transition)].source = row;
    return row;
}

/* Numbers the object's states from `earliest` on. Returns where the next object's may start. */
static int place_states(BytecodeBuilder *builder, int object, int earliest)
{
    const Class *class = program_class(builder->program, object);
    int *numbers = ARENA_ARRAY(builder->arena, int, class->states.count);
    for (int i = 0; i < class->states.count && !builder_is_full(builder); i++) {
        numbers[i] = place_row(builder, object, i, earliest);
        earliest = numbers[i] + 1;
    }
    builder->state_numbers[object] = numbers;
    builder->subroutine_numbers[object] = ARENA_ARRAY(builder->arena, int, class->interfaces.count);
    builder->other_bytes += (size_t) class->interfaces.count * sizeof(int);
    int initial = numbers[builder->program->objects.items[object].initial_state];
    builder->code->cells.items[object] = value_integer(initial);
    return earliest;
}

/* Actions. */

static int here(CodeScope scope)
{
    return scope.builder->code->instructions.count;
}

/* Adds an action whose operands are the instructions since `first`. */
static void add_action(CodeScope scope, Position position, int first, BytecodeAction action)
{
    action.operands.first = first;
    action.operands.end = here(scope);
    action.site = (Site){position, scope.object};
    LIST_ADD(scope.builder->arena, scope.builder->code->actions, action);
}

/* One call becomes a send for each link, or one to the object itself, or an emit. */
static void expand_call(CodeScope scope, const Action *action)
{
    BytecodeBuilder *builder = scope.builder;
    const Program *program = builder->program;
    const Interface *named = program_interface(program, scope.object, action->index);
    int first = here(scope);
    Cell *arguments = formula_arguments(scope, action->operands, named->parameters);

    int count = 0;
    const Link *links = object_links(&program->objects.items[scope.object], action->index, &count);
    Link to_itself = {.object = scope.object, .served_by = named->own_event};
    if (count == 0 && named->own_event != NONE) {
        links = &to_itself;
        count = 1;
    }
    if (count == 0) {
        BytecodeCall call = builder_add_call(builder, scope.object, action->index, arguments);
        add_action(scope, action->position, first, (BytecodeAction){.tag = TAG_EMIT, .call = call});
    }
    for (int i = 0; i < count && !builder_is_full(builder); i++) {
        const Interface *event = program_interface(program, links[i].object, links[i].served_by);
        Cell *received = formula_pass_on(scope, action->position, arguments, named->parameters,
                                         event->parameters);
        BytecodeCall call =
            builder_add_call(builder, links[i].object, links[i].served_by, received);
        add_action(scope, action->position, first, (BytecodeAction){.tag = TAG_SEND, .call = call});
        first = here(scope);
    }
}

static void expand_assignment(CodeScope scope, const Action *action)
{
    const Class *class = program_class(scope.builder->program, scope.object);
    Expression *const *value = &action->operands.items[action->operands.count - 1];
    int first = here(scope);
    BytecodeAction assignment = {
        .tag = action->kind == ACTION_STORE ? TAG_STORE : TAG_ASSIGN,
        .place = scope.builder->code->objects.items[scope.object].places[action->index],
        .variable = action->index,
    };
    if (action->kind == ACTION_STORE)
        assignment.index = formula_value(scope, action->operands.items[0]);
    Cell result = formula_value(scope, *value);
    if (action->kind == ACTION_STORE) {
        assignment.index =
            formula_instruction(scope, action->position, OPCODE_INDEX, NONE, assignment.index, 0);
        formula_note_operands(scope, action->operands.items)->array = action->index;
    }
    assignment.operands.result = formula_convert(scope, action->position, value, result,
                                                 class->variables.items[action->index].type);
    add_action(scope, action->position, first, assignment);
}

static void expand_fail(CodeScope scope, const Action *action)
{
    int first = here(scope);
    Cell message = formula_value(scope, action->operands.items[0]);
    formula_instruction(scope, action->position, OPCODE_FAIL, NONE, message, 0);
    formula_note_operands(scope, action->operands.items);
    add_action(scope, action->position, first, (BytecodeAction){.tag = TAG_CHECK});
}

/* Transitions. */

/* The effect starts with the actions since `first`. */
static BytecodeEffect expand_branch(CodeScope scope, const Branch *branch, int source, int first)
{
    BytecodeBuilder *builder = scope.builder;
    LIST_FOR(const Action, action, branch->actions) {
        if (action->kind == ACTION_CALL)
            expand_call(scope, action);
        else if (action->kind == ACTION_FAIL)
            expand_fail(scope, action);
        else
            expand_assignment(scope, action);
    }
    int target = builder->state_numbers[scope.object][branch->target];
    const BytecodeState *states = builder->code->states.items;
    return (BytecodeEffect){first, builder->code->actions.count - first, target,
                            state_has_timer(&states[source]) || state_has_timer(&states[target])};
}

static bool binding_converts(const Class *class, const Transition *transition)
{
    for (int i = 0; i < transition->variables.count; i++)
        if (type_needs_conversion(
                class->interfaces.items[transition->event].parameters.items[i].type,
                class->variables.items[transition->variables.items[i]].type))
            return true;
    return false;
}

/* Lists the cells that take the event's arguments. These are the trigger's variables, unless one
 * needs a conversion: then instructions fill the variables from temporaries. */
static void expand_binding(CodeScope scope, const Transition *transition)
{
    BytecodeBuilder *builder = scope.builder;
    const Class *class = program_class(builder->program, scope.object);
    bool converts = binding_converts(class, transition);
    for (int i = 0; i < transition->variables.count; i++) {
        int variable = transition->variables.items[i];
        Cell cell = builder->code->objects.items[scope.object].places[variable];
        if (converts) {
            Cell argument = builder_add_cell(builder, value_unset());
            Type type = class->variables.items[variable].type;
            formula_instruction(scope, transition->position,
                                type == TYPE_VALUE ? OPCODE_MOVE : OPCODE_CONVERT, cell, argument,
                                (int)type);
            cell = argument;
        }
        LIST_ADD(builder->arena, builder->code->cell_lists, cell);
    }
}

static BytecodeTransition expand_transition(CodeScope scope, const Transition *transition,
                                            int source)
{
    const Bytecode *code = scope.builder->code;
    BytecodeTransition expanded = {.source = source, .variables = code->cell_lists.count};
    int first = here(scope);
    int first_action = code->actions.count;
    expand_binding(scope, transition);
    if (transition->guard != NULL) {
        Cell result = formula_boolean(scope, &transition->guard);
        expanded.tag = TAG_CHOICE;
        expanded.guard = (Formula){first, here(scope), result};
    } else if (here(scope) != first) {
        add_action(scope, transition->position, first, (BytecodeAction){.tag = TAG_CHECK});
    }
    expanded.effect1 = expand_branch(scope, &transition->then, source, first_action);
    if (transition->guard != NULL)
        expanded.effect0 =
            expand_branch(scope, &transition->otherwise, source, code->actions.count);
    return expanded;
}

static Formula expand_deadline(CodeScope scope, const Transition *timer)
{
    int first = here(scope);
    Cell delay = formula_value(scope, timer->delay);
    Cell result = formula_instruction(scope, timer->position, OPCODE_DEADLINE, NONE, delay, 0);
    formula_note_operands(scope, &timer->delay);
    return (Formula){first, here(scope), result};
}

static void expand_object(BytecodeBuilder *builder, int object)
{
    CodeScope scope = {builder, object, NULL, NONE};
    const Class *class = program_class(builder->program, object);
    const int *numbers = builder->state_numbers[object];
    for (int i = 0; i < class->states.count; i++) {
        const Transition *timer = state_timer(&class->states.items[i]);
        if (timer != NULL)
            builder->code->states.items[numbers[i]].deadline = expand_deadline(scope, timer);
    }
    for (int i = 0; i < class->states.count; i++) {
        LIST_FOR(const Transition, transition, class->states.items[i].transitions)
            builder->code->transitions.items[numbers[i] + column_of(class, transition)] =
                expand_transition(scope, transition, numbers[i]);
    }
}

const Bytecode *bytecode_expand(Arena *arena, const Program *program)
{
    int objects = program->objects.count;
    Bytecode *code = ARENA_NEW(arena, Bytecode);
    code->program = program;
    BytecodeBuilder builder = {.arena = arena,
                               .program = program,
                               .code = code,
                               .state_numbers = ARENA_ARRAY(arena, int *, objects),
                               .subroutine_numbers = ARENA_ARRAY(arena, int *, objects)};

    for (int object = 0; object < objects; object++)
        builder_add_cell(&builder, value_unset());
    for (int object = 0; object < objects && !builder_is_full(&builder); object++)
        place_variables(&builder, object);
    code->lasting_cells = code->cells.count;
    for (int object = 0, row = 0; object < objects && !builder_is_full(&builder); object++)
        row = place_states(&builder, object, row);
    for (int object = 0; object < objects && !builder_is_full(&builder); object++)
        expand_object(&builder, object);
    formula_finish_subroutines(&builder);
    return builder_is_full(&builder) ? NULL : code;
}
