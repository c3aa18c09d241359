#include "stage0/engine/interpreter/evaluate.h"

#include "stage0/engine/interpreter/report.h"

static Fault check_index(const Value *index)
{
    Fault fault = value_expect(index, TYPE_INTEGER);
    return fault == FAULT_NONE && index->integer < 0 ? FAULT_INDEX : fault;
}

static Fault read_element(const Array *array, const Value *index, Value *element)
{
    Fault fault = check_index(index);
    if (fault == FAULT_NONE)
        *element = index->integer < array->length ? array->elements[index->integer] : value_unset();
    return fault;
}

/* Assertions that each call the next twice can make one step last for years, so the environment is
 * also asked whether to go on between calls. */
static bool may_call(Machine *machine, Site site)
{
    enum { CALLS_BETWEEN_PAUSES = 16 * 1024 };
    const Environment *environment = &machine->environment;
    if (++machine->calls % CALLS_BETWEEN_PAUSES != 0 || environment->proceed == NULL ||
        environment->proceed(environment->context))
        return true;
    outcome_set_interrupted(&machine->outcome, machine->code.program, site.object,
                            machine_state(machine, site.object));
    machine->outcome.position = site.position;
    return false;
}

/* The meaning of every instruction. Returns the one to run next, or NULL if the run has ended. */
static const StoredInstruction *evaluate_instruction(Machine *machine, const StoredInstruction *at)
{
    const StoredInstruction *instructions = machine->storage.instructions;
    const StoredInstruction *next = at + 1;
    const ptrdiff_t number = at - instructions;
    const Instruction *instruction = &machine->code.instructions.items[number];
    Value left;
    value_copy(&left, at->left);
    Value result = left;
    Fault fault = FAULT_NONE;

    switch (instruction->opcode) {
    case OPCODE_ELEMENT:
        fault = read_element(at->array, &left, &result);
        break;
    case OPCODE_HAS_TYPE:
        result = value_boolean(left.type == at->type);
        break;
    case OPCODE_MOVE:
        break;
    case OPCODE_JUMP:
        return at->destination;
    case OPCODE_CONVERT:
        fault = value_convert(&result, at->type);
        break;
    case OPCODE_CALL:
        if (!may_call(machine, machine->code.sites.items[number]))
            return NULL;
        result = value_integer(number + 1);
        next = at->destination;
        break;
    case OPCODE_RETURN:
        return &instructions[left.integer];
    case OPCODE_ARRAY_LENGTH:
        result = value_integer(at->array->length);
        break;
    case OPCODE_INDEX:
        fault = check_index(&left);
        if (fault == FAULT_NONE && left.integer >= MAX_ARRAY_ELEMENTS)
            fault = FAULT_ARRAY_LIMIT;
        break;
    case OPCODE_DEADLINE:
        fault = clock_deadline(&machine->clock, &left, &result);
        break;
    case OPCODE_ASK:
        fault = report_ask(machine, &machine->code.asks.items[instruction->right], &result);
        break;
    case OPCODE_FAIL:
        fault = left.type == TYPE_STRING ? FAULT_FAILED : value_expect(&left, TYPE_STRING);
        break;
    case OPCODE_OPERATOR + OPERATOR_AND:
    case OPCODE_OPERATOR + OPERATOR_OR:
        fault = value_expect(&left, TYPE_BOOLEAN);
        if (left.integer == (instruction->opcode == OPCODE_OPERATOR + OPERATOR_OR))
            next = at->destination;
        break;
    case OPCODE_OPERATOR + OPERATOR_SLICE:
        fault = operator_slice(&machine->heap, left, at->right[0], at->right[1], &result);
        break;
    default:
        fault = operator_apply(&machine->heap, (Operator)(instruction->opcode - OPCODE_OPERATOR),
                               left, *at->right, &result);
    }

    if (fault != FAULT_NONE) {
        report_fault(machine, machine->code.sites.items[number], fault, left);
        return NULL;
    }
    value_copy(at->target, &result);
    return next;
}

bool evaluate_rest(Machine *machine, const StoredInstruction *at, const StoredInstruction *end)
{
    while (at != end) {
        at = evaluate_instruction(machine, at);
        if (at == NULL)
            return false;
        if (at != end)
            at = at->fast_path(at);
    }
    return true;
}
