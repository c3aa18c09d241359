#include "stage0/machine/evaluate.h"

#include "stage0/machine/report.h"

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

const Instruction *evaluate_instruction(Machine *machine, const Instruction *instruction)
{
    const Instruction *instructions = machine->code.instructions.items;
    const Instruction *next = instruction + 1;
    const int right = instruction->right;
    Value left;
    value_copy(&left, &machine->cells[instruction->left]);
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
        return &instructions[right];
    case OPCODE_CONVERT:
        fault = value_convert(&result, (Type)right);
        break;
    case OPCODE_CALL:
        result = value_integer(next - instructions);
        next = &instructions[right];
        break;
    case OPCODE_RETURN:
        return &instructions[left.integer];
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
            next = &instructions[right];
        break;
    default:
        fault = operator_apply(&machine->heap, (Operator)(instruction->opcode - OPCODE_OPERATOR),
                               left, machine->cells[right], &result);
    }

    if (fault != FAULT_NONE) {
        report_fault(machine, machine->code.sites.items[instruction - instructions], fault, left);
        return NULL;
    }
    value_copy(&machine->cells[instruction->target], &result);
    return next;
}
