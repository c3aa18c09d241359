/* machine.c - a stack machine that runs the instructions of one step. It does not recurse in C,
 * so the depth of calls costs only memory. */
#include "seed.h"

/* Returns the first of the values. They can be read until the next push. */
static Value *pop(Seed *seed, int count)
{
    seed->object->stack->count -= count;
    return seed->object->stack->items + seed->object->stack->count;
}

static Fault push(Seed *seed, Value value)
{
    Block *stack = seed->object->stack;
    if (stack->count < stack->capacity)
        stack->items[stack->count++] = value;
    else
        append(seed, stack, value);
    return NULL;
}

/* Fits values to the first parameters or fields of a symbol. */
Fault convert_all(Value *values, int count, const Symbol *owner)
{
    const Symbol *member = owner->first;
    for (int i = 0; i < count; i++, member = member->next)
        if (convert(&values[i], member->type))
            return "type mismatch";
    return NULL;
}

/* The variables of a new object, or the fields of a new record. */
Block *instantiate(Seed *seed, Symbol *owner)
{
    Block *block = new_array(seed, NULL, owner->count);
    block->symbol = owner;
    for (Symbol *member = owner->first; member; member = member->next) {
        Block initial = member->initial ? *member->initial : (Block){.items = &UNSET_VALUE};
        Value *value = &block->items[member->index];
        if (member->is_array) {
            *value = (Value){ARRAY, .as.block = new_array(seed, initial.items, initial.count)};
            value->as.block->symbol = member;
        } else {
            *value = initial.items[0];
        }
    }
    return block;
}

static Fault new_record(Seed *seed, Symbol *structure, int count)
{
    Block *record = instantiate(seed, structure);
    memcpy(record->items, pop(seed, count), count * sizeof(Value));
    push(seed, (Value){RECORD, .as.block = record});
    return convert_all(record->items, count, structure);
}

static Fault define(Seed *seed, Symbol *symbol, int count)
{
    Fault fault = NULL;
    symbol->initial = new_array(seed, pop(seed, count), count);
    for (int i = 0; i < count && !fault; i++)
        fault = convert(&symbol->initial->items[i], symbol->type);
    return fault;
}

static Value *place_of(Symbol *object, const Symbol *symbol)
{
    if (symbol->kind == LOCAL)
        return &object->stack->items[object->frame->base + symbol->index];
    return &object->frame->self->variables->items[symbol->index];
}

static Fault store(Seed *seed, const Symbol *symbol, bool is_traced)
{
    Value *place = place_of(seed->object, symbol);
    *place = *pop(seed, 1);
    Fault fault = convert(place, symbol->type);
    if (!fault && is_traced && seed->is_traced) {
        trace(seed, "  set %.*s = ", SPELLED(symbol->name));
        trace_value(seed, *place);
    }
    return fault;
}

static Fault store_item(Seed *seed)
{
    Value *array = pop(seed, 3), index = array[1], value = array[2];
    if (array->type != ARRAY || index.type != INTEGER)
        return index.type == UNSET ? "unset value" : "type mismatch";
    if (index.as.integer < 0 || index.as.integer >= ARRAY_LIMIT)
        return index.as.integer < 0 ? "index out of range" : LIMIT "an array holds 2^25 elements";
    Block *block = array->as.block;
    if (convert(&value, block->symbol->type))
        return "type mismatch";
    extend(seed, block, (int)index.as.integer + 1);
    block->items[index.as.integer] = value;
    trace(seed, "  set %.*s[%" PRId64 "] = ", SPELLED(block->symbol->name), index.as.integer);
    trace_value(seed, value);
    return NULL;
}

/* The parser knows no types, so a field is found when it is first used, and then remembered. */
static Fault access_field(Seed *seed, Instruction *instruction)
{
    Value *operands = pop(seed, instruction->opcode == STORE_FIELD ? 2 : 1);
    if (operands[0].type != RECORD)
        return check_type(operands[0], RECORD);
    Block *record = operands[0].as.block;
    if (instruction->symbol == NULL || instruction->symbol->owner != record->symbol)
        instruction->symbol = find(seed, record->symbol, VARIABLE, instruction->token);
    if (instruction->symbol == NULL)
        return "type mismatch";
    Value *field = &record->items[instruction->symbol->index];
    if (instruction->opcode == LOAD_FIELD)
        return push(seed, *field);
    *field = operands[1];
    return convert(field, instruction->symbol->type);
}

static Fault branch(Seed *seed, const Instruction *instruction)
{
    Value test = *pop(seed, 1);
    bool is_settling = instruction->opcode == SETTLE;
    if (test.type != BOOLEAN)
        return check_type(test, BOOLEAN);
    if (!is_settling && instruction->number == 1)
        trace(seed, "  guard %s\n", test.as.integer ? "true" : "false");
    if (test.as.integer != (is_settling ? instruction->number : false))
        return NULL;
    seed->next = instruction->target;
    return is_settling ? push(seed, test) : NULL;
}

/* The arguments are on the stack, and become the first locals. Frames are kept for reuse. */
static Fault call_routine(Seed *seed, Symbol *routine, Symbol *self)
{
    Frame *caller = seed->object->frame;
    if (caller->callee == NULL)
        caller->callee = allocate(seed, sizeof(Frame));
    Frame *frame = seed->object->frame = caller->callee;
    int base = seed->object->stack->count - routine->count;
    int chain = routine->kind == PROCEDURE ? 0 : caller->chain + 1;
    *frame = (Frame){self, base, caller->depth, chain, seed->next, caller, frame->callee};
    seed->next = routine->code;
    if (chain == 0 ? spend_event(seed) && ++frame->depth > CALL_LIMIT : chain > CALL_LIMIT)
        return LIMIT "recursion is more than 1000000 calls deep";
    return convert_all(seed->object->stack->items + base, routine->count, routine);
}

static Fault return_from(Seed *seed, const Symbol *routine)
{
    Value result = *pop(seed, 1);
    Fault fault = convert(&result, routine->type);
    seed->object->stack->count = seed->object->frame->base;
    seed->next = seed->object->frame->resume;
    seed->object->frame = seed->object->frame->caller;
    return fault ? fault : push(seed, result);
}

/* A condition is served by the assertion that is linked to it, or else by the environment. */
static Fault evaluate_condition(Seed *seed, Symbol *condition)
{
    Value *arguments = seed->object->stack->items + seed->object->stack->count - condition->count;
    Symbol *link = find(seed, seed->object->frame->self, ASK_LINK, condition->name);
    Fault fault = convert_all(arguments, condition->count, condition);
    if (fault || link == NULL)
        return fault ? fault : "no answer";
    if (link->first)
        return call_routine(seed, link->first->target, link->first->object);
    Value answer;
    fault = ask(seed, link->answer, pop(seed, condition->count), &answer);
    return fault ? fault : push(seed, answer);
}

/* An action goes to the events that are linked to it; else to the object's own; else outside. */
static Fault send_or_emit(Seed *seed, Symbol *action)
{
    Value *values = pop(seed, action->count);
    Symbol *link = find(seed, seed->object, SEND_LINK, action->name);
    Symbol *own = link ? NULL : find(seed, action->owner, EVENT, action->name);
    if (convert_all(values, action->count, action) || (own && own->count != action->count))
        return "type mismatch";
    if (own)
        return send(seed, "  send ", seed->object, own, values);
    if (link == NULL)
        emit_effect(seed, seed->object, action, values);
    Fault fault = NULL;
    for (Symbol *to = link ? link->first : NULL; to && !fault; to = to->next)
        fault = send(seed, "  send ", to->object, to->target, values);

    return fault;
}

static Fault fail(Seed *seed, Value message, Token place)
{
    if (message.type != STRING)
        return check_type(message, STRING);
    const char *text = terminated(seed, message);
    trace(seed, "fault ");
    trace_value(seed, message);
    stop(seed, strstr(text, LIMIT) == text ? EXIT_LIMIT : EXIT_FAULT, place, "%s", text);
    return NULL;
}

static Fault set_timer(Seed *seed, Symbol *state, Value delay)
{
    if (delay.type != INTEGER || delay.as.integer > INT64_MAX - seed->now)
        return delay.type == INTEGER ? "overflow" : check_type(delay, INTEGER);
    seed->object->state = state; /* a call in the delay may have awaited in another */
    seed->object->deadline = seed->now + (delay.as.integer > 0 ? delay.as.integer : 0);
    trace(seed, "  timer %" PRId64 "\n", seed->object->deadline);
    return NULL;
}

/* Performs one instruction; seed.h says what each does. */
static Fault perform(Seed *seed, Instruction *instruction)
{
    Symbol *object = seed->object, *symbol = instruction->symbol;
    Value *end = object->stack->items + object->stack->count;
    int number = instruction->number;
    switch (instruction->opcode) {
    case LABEL:
        return NULL;
    case PUSH:
        return push(seed, instruction->value);

    case IN_STATE:
        return push(seed, BOOLEAN_VALUE((object->frame->self->state == symbol) == number));
    case LOAD:
        if (symbol->kind != CONSTANT)
            return push(seed, *place_of(object, symbol));
        return symbol->initial ? push(seed, *symbol->initial->items) : "used before it is defined";
    case STORE:
        return store(seed, symbol, number);
    case LOAD_FIELD:
    case STORE_FIELD:
        return access_field(seed, instruction);
    case STORE_ITEM:
        return store_item(seed);
    case DEFINE:
        return define(seed, symbol, number);
    case KEEP_LOCALS:
        object->stack->count = object->frame->base + number;
        return NULL;
    case CONVERT:
        return convert(end - 1, number);
    case COMPARE:
        return compare(number, end - 2, pop(seed, 1));
    case CALCULATE:
        return calculate(seed, number, end - 2, pop(seed, 1));
    case APPLY:
        return apply(seed, number, object->stack);
    case NEW:
        return new_record(seed, symbol, number);
    case JUMP:
        seed->next = number == 0 || spend_event(seed) ? instruction->target : NULL;
        return NULL;
    case JUMP_UNLESS:
    case SETTLE:
        return branch(seed, instruction);
    case CALL:
        return call_routine(seed, symbol, object->frame->self);
    case RETURN:
        return return_from(seed, symbol);
    case ASK:
        return evaluate_condition(seed, symbol);
    case SEND:
        return send_or_emit(seed, symbol);
    case FAIL:
        return fail(seed, *pop(seed, 1), instruction->token);
    case GOTO:
        trace(seed, "  goto %.*s\n", SPELLED(symbol->name));
        object->state = symbol;
        seed->next = next_kept(seed, object) ? NULL : symbol->code;
        return NULL;
    default:
        return set_timer(seed, symbol, *pop(seed, 1));
    }
}

/* Runs code until the object stops in a state, or the run ends. */
void execute(Seed *seed, Symbol *object, Instruction *code)
{
    seed->object = object;
    seed->next = code;
    while (seed->next && seed->exit_status == 0) {
        Instruction *instruction = seed->next;
        seed->next = instruction->next;
        Fault fault = perform(seed, instruction);
        if (!fault && seed->size > seed->size_to_collect_at) {
            collect_strings(seed);
            fault = seed->size > MEMORY_LIMIT ? LIMIT "a run holds 1 GiB" : NULL;
        }
        bool is_limit = fault && strstr(fault, LIMIT);
        if (fault && !is_limit && object->variables)
            trace(seed, "fault %s\n", fault);
        if (fault)
            stop(seed, is_limit ? EXIT_LIMIT : EXIT_FAULT, instruction->token, "%s", fault);
    }
}
