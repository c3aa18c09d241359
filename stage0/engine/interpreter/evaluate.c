#include "stage0/engine/interpreter/evaluate.h"

#include "stage0/engine/interpreter/inquiry.h"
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
bool evaluate_may_call(Machine *machine, int number)
{
    enum { CALLS_BETWEEN_PAUSES = 16 * 1024 };
    const Environment *environment = &machine->environment;
    if (++machine->calls % CALLS_BETWEEN_PAUSES != 0 || environment->proceed == NULL ||
        environment->proceed(environment->context))
        return true;
    Site site = machine->code.sites.items[number];
    outcome_set_interrupted(&machine->outcome, machine->code.program, site.object,
                            machine_state(machine, site.object));
    machine->outcome.position = site.position;
    return false;
}

NEVER_INLINE void add_details(Machine *machine, int number, Fault fault)
{
    Inquiry inquiry;
    inquiry_open(&inquiry, &machine->code, number, fault);
    for (const InquiryProbe *probe = inquiry.probes; probe < inquiry.probes + inquiry.count;
         probe++)
        *probe->answer = probe->is_for_length ? value_integer(machine->arrays[probe->number].length)
                                              : machine->cells[probe->number];
    if (inquiry.count > 0)
        outcome_add_details(&machine->outcome, &inquiry.details);
}

/* The meaning of every instruction. */
int evaluate_instruction(Machine *machine, int number)
{
    const Instruction *instruction = &machine->code.instructions.items[number];
    Value *cells = machine->cells;
    const int right = instruction->right;
    int next = number + 1;
    Value left;
    value_copy(&left, &cells[instruction->left]);
    Value result = left;
    Fault fault = FAULT_NONE;

    switch (instruction->opcode) {
    case OPCODE_ELEMENT:
        fault = read_element(&machine->arrays[right], &left, &result);
        break;
    case OPCODE_HAS_TYPE:
        result = value_boolean(left.type == (Type)right);
        break;
    case OPCODE_MOVE:
        break;
    case OPCODE_JUMP:
        return right;
    case OPCODE_CONVERT:
        fault = value_convert(&result, (Type)right);
        break;
    case OPCODE_CALL:
        if (!evaluate_may_call(machine, number))
            return NONE;
        result = value_integer(number + 1);
        next = right;
        break;
    case OPCODE_RETURN:
        return (int)left.integer;
    case OPCODE_ARRAY_LENGTH:
        result = value_integer(machine->arrays[right].length);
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
        fault = report_ask(machine, &machine->code.asks.items[right], &result);
        break;
    case OPCODE_FAIL:
        fault = left.type == TYPE_STRING ? FAULT_FAILED : value_expect(&left, TYPE_STRING);
        break;
    case OPCODE_OPERATOR + OPERATOR_AND:
    case OPCODE_OPERATOR + OPERATOR_OR:
        fault = value_expect(&left, TYPE_BOOLEAN);
        if (left.integer == (instruction->opcode == OPCODE_OPERATOR + OPERATOR_OR))
            next = right;
        break;
    case OPCODE_OPERATOR + OPERATOR_SLICE:
        fault = operator_slice(&machine->heap, left, cells[right], cells[right + 1], &result);
        break;
    default:
        fault = operator_apply(&machine->heap, (Operator)(instruction->opcode - OPCODE_OPERATOR),
                               left, cells[right], &result);
    }

    if (fault != FAULT_NONE) {
        report_fault(machine, machine->code.sites.items[number], fault, left);
        add_details(machine, number, fault);
        return NONE;
    }
    value_copy(&cells[instruction->target], &result);
    return next;
}
