/* Runs SETUP, at compile time. */
#include <inttypes.h>

#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/front/limits.h"
#include "stage0/languages/monaco/front/system.h"

typedef struct {
    Diagnostics *diagnostics;
    Arena *arena;
    System *system;
    Evaluator evaluator;
    Value *counters; /* the cells of SETUP itself */
    int64_t parts;   /* towards MAX_INSTANCE_PARTS */
} Setup;

static bool report_steps(Setup *setup, Position position)
{
    diagnostics_error(setup->diagnostics, position,
                      "SETUP and the initial values take more than their limit of %d steps",
                      MAX_SETUP_STEPS);
    return false;
}

/* The value of `term` for a place of type `type`. */
static bool evaluate(Setup *setup, const Term *term, const Value *cells, Type type, Value *value)
{
    Evaluator *evaluator = &setup->evaluator;
    if (monaco_evaluate(evaluator, term, cells, value)) {
        value_convert(value, type);
        if (term->kind == MONACO_OPERATION)
            *value = value_keep(setup->arena, *value);
        return true;
    }
    if (evaluator->fault == FAULT_NONE)
        return report_steps(setup, term->position);
    diagnostics_error(setup->diagnostics, evaluator->fault_position,
                      "this value cannot be worked out: %s", fault_name(evaluator->fault));
    return false;
}

/* Sets the parameters among a component's cells, or all the others. */
static bool initialise(Setup *setup, const Component *component, Value *cells, bool parameters)
{
    LIST_FOR(Datum *const, each, component->all_data) {
        const Datum *datum = *each;
        if ((datum->kind == DATUM_PARAMETER) != parameters)
            continue;
        Value fallback = fold_default(setup->arena, datum->type);
        for (int i = 0; i < datum->count; i++) {
            const Term *initial = monaco_initial(datum, i);
            Value *cell = &cells[datum->cell + i];
            if (initial == NULL || initial->type == TYPE_UNSET)
                *cell = fallback;
            else if (!evaluate(setup, initial, cells, datum->type, cell))
                return false;
        }
    }
    return true;
}

/* An initial value that reads no parameter can be at fault in a component with no instance too. */
static bool try_constants(Setup *setup)
{
    Value value = {0};
    LIST_FOR(Component *const, component, setup->system->monaco->components)
        LIST_FOR(Datum *const, datum, (*component)->all_data)
            LIST_FOR(Term *const, initial, (*datum)->initial)
                if ((*datum)->is_constant &&
                    !evaluate(setup, *initial, &value, (*datum)->type, &value))
                    return false;
    return true;
}

/* Instances. */

static int64_t size_of(const Component *component)
{
    int64_t size = 1 + component->cell_count + component->elements;
    LIST_FOR(Member *const, member, component->members)
        size += 1 + (*member)->size;
    return size;
}

static bool add_instance(Setup *setup, const Part *part, int element)
{
    System *system = setup->system;
    const Component *component = part->component;
    Instance *instance = ARENA_NEW(setup->arena, Instance);
    *instance = (Instance){.name = part->name,
                           .index = system->instances.count,
                           .component = component,
                           .children = ARENA_ARRAY(setup->arena, Instance *, component->elements),
                           .cells = ARENA_ARRAY(setup->arena, Value, (int)component->cell_count),
                           .first_member = system->member_count};
    system->member_count += component->members.count;
    LIST_ADD(setup->arena, system->instances, instance);
    if (part->is_array) {
        instance->name.text = arena_format(setup->arena, "%s_%d", part->name.text, element);
        const Declaration *other = monaco_find(&system->monaco->setup.names, instance->name.text);
        if (other != NULL && !other->part->is_array) {
            diagnostics_error(setup->diagnostics, other->name.position,
                              "'%s' is the name of element %d of the array '%s'", other->name.text,
                              element, part->name.text);
            return false;
        }
    }
    return initialise(setup, component, instance->cells, true);
}

static bool add_instances(Setup *setup)
{
    LIST_FOR(const Part, part, setup->system->monaco->setup.parts) {
        int64_t name_size = (int64_t)(strlen(part->name.text) / sizeof(Value));
        setup->parts += part->count * (size_of(part->component) + name_size);
        if (setup->parts > MAX_INSTANCE_PARTS) {
            diagnostics_error(setup->diagnostics, part->name.position,
                              "with '%s', the instances are over their limit of %d parts in all",
                              part->name.text, MAX_INSTANCE_PARTS);
            return false;
        }
        for (int element = 0; element < part->count; element++)
            if (!add_instance(setup, part, element))
                return false;
    }
    return true;
}

/* Statements. */

/* Which of `count` elements a place names, or NONE after reporting. */
static int choose_element(Setup *setup, const Term *place, int count)
{
    Value index = value_integer(0);
    if (place->index != NULL &&
        !evaluate(setup, place->index, setup->counters, TYPE_INTEGER, &index))
        return NONE;
    if (index.integer >= 0 && index.integer < count)
        return (int)index.integer;
    diagnostics_error(setup->diagnostics, place->position,
                      "index out of range: this is %s[%" PRId64 "], but the elements count from 0 "
                      "to %d",
                      place->name, index.integer, count - 1);
    return NONE;
}

/* Where a place is among the elements of its owner's parts, or NONE after reporting. */
static int locate(Setup *setup, const Term *place)
{
    int element = choose_element(setup, place, place->part->count);
    return element == NONE ? NONE : place->part->first + element;
}

static Instance *find_instance(Setup *setup, const Term *place)
{
    int index = locate(setup, place);
    return index == NONE ? NULL : setup->system->instances.items[index];
}

static bool fill_slot(Setup *setup, Instance *parent, const Term *slot, const Term *plug)
{
    int element = locate(setup, slot);
    Instance *child = element == NONE ? NULL : find_instance(setup, plug);
    if (child == NULL)
        return false;
    const Instance *earlier = parent->children[element];
    if (earlier != NULL) {
        diagnostics_error(setup->diagnostics, slot->position,
                          "the slot '%s' of '%s' is filled twice", slot->name, parent->name.text);
        diagnostics_note(setup->diagnostics, earlier->plugged_at, "'%s' fills it here",
                         earlier->name.text);
        return false;
    }
    if (child->parent != NULL) {
        diagnostics_error(setup->diagnostics, plug->position,
                          "'%s' fills two slots, but the instances must form a tree",
                          child->name.text);
        diagnostics_note(setup->diagnostics, child->plugged_at, "it fills '%s.%s' here",
                         child->parent->name.text, child->slot->name.text);
        return false;
    }
    parent->children[element] = child;
    child->parent = parent;
    child->slot = slot->part;
    child->plugged_at = plug->position;
    return true;
}

static bool run_setting(Setup *setup, const Term *target, const Term *value)
{
    Instance *instance = find_instance(setup, target->place);
    if (instance == NULL)
        return false;
    if (target->part != NULL)
        return fill_slot(setup, instance, target, value);
    int element = choose_element(setup, target, target->datum->count);
    return element != NONE && evaluate(setup, value, setup->counters, target->datum->type,
                                       &instance->cells[target->datum->cell + element]);
}

static bool keep_call(Setup *setup, const Term *term)
{
    if (setup->system->calls.count == MAX_SETUP_CALLS) {
        diagnostics_error(setup->diagnostics, term->position,
                          "SETUP makes more than its limit of %d calls", MAX_SETUP_CALLS);
        return false;
    }
    SetupCall call = {{find_instance(setup, term->place), term->member},
                      .position = term->position};
    if (call.callee.instance == NULL)
        return false;
    for (int i = 0; i < term->operands.count; i++) {
        Value argument = {0};
        if (!evaluate(setup, term->operands.items[i], setup->counters,
                      term->member->formals.items[i]->type, &argument))
            return false;
        LIST_ADD(setup->arena, call.arguments, argument);
    }
    LIST_ADD(setup->arena, setup->system->calls, call);
    return true;
}

static bool run_statements(Setup *setup, Body body);

static bool run_loop(Setup *setup, const MonacoStatement *loop)
{
    Value first = {0}, last = {0};
    if (!evaluate(setup, loop->term, setup->counters, TYPE_INTEGER, &first) ||
        !evaluate(setup, loop->last, setup->counters, TYPE_INTEGER, &last))
        return false;
    for (int64_t round = first.integer; round <= last.integer; round++) {
        if (++setup->evaluator.steps > MAX_SETUP_STEPS)
            return report_steps(setup, loop->position);
        setup->counters[loop->counter->cell] = value_integer(round);
        if (!run_statements(setup, loop->body))
            return false;
        if (round == INT64_MAX)
            break;
    }
    return true;
}

static bool run_statements(Setup *setup, Body body)
{
    bool is_sound = true;
    for (int i = 0; i < body.count && is_sound; i++) {
        const MonacoStatement *statement = body.items[i];
        setup->evaluator.steps++;
        if (statement->kind == MONACO_FOR)
            is_sound = run_loop(setup, statement);
        else if (statement->kind == MONACO_INVOKE)
            is_sound = keep_call(setup, statement->term);
        else
            is_sound = run_setting(setup, statement->target, statement->term);
    }
    return is_sound;
}

static bool finish_instances(Setup *setup)
{
    LIST_FOR(Instance *, instance, setup->system->instances)
        if (!initialise(setup, (*instance)->component, (*instance)->cells, false)) {
            diagnostics_note(setup->diagnostics, (*instance)->name.position,
                             "for the instance '%s'", (*instance)->name.text);
            return false;
        }
    return true;
}

bool monaco_run_setup(Diagnostics *diagnostics, System *system)
{
    const Component *own = &system->monaco->setup;
    Setup setup = {.diagnostics = diagnostics,
                   .arena = diagnostics->arena,
                   .system = system,
                   .counters = ARENA_ARRAY(diagnostics->arena, Value, (int)own->cell_count)};
    bool is_sound = try_constants(&setup) && add_instances(&setup) &&
                    (!system->monaco->has_setup ||
                     run_statements(&setup, own->members.items[0]->block->body)) &&
                    finish_instances(&setup);
    heap_free(&setup.evaluator.heap);
    return is_sound;
}
