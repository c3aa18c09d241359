#include "stage0/engine/interpreter/inquiry.h"

static void add_probe(Inquiry *inquiry, bool is_for_length, int number, Value *answer)
{
    inquiry->probes[inquiry->count++] = (InquiryProbe){is_for_length, number, answer};
}

/* In another notation, the user wrote only the names that its lowering has passed on. */
static const char *name_of_variable(const Program *program, int object, int index)
{
    const Variable *variable = &program_class(program, object)->variables.items[index];
    return program->notation != NULL ? variable->shown_name : variable_shown_name(variable);
}

static const char *name_of_operand(const Program *program, int object, const OperandSource *source,
                                   const Expression *operand)
{
    if (operand->kind == EXPRESSION_VARIABLE || operand->kind == EXPRESSION_ELEMENT)
        return name_of_variable(program, object, operand->index);
    if (operand->kind != EXPRESSION_PARAMETER && operand->kind != EXPRESSION_QUERY)
        return NULL;
    bool is_query = operand->kind == EXPRESSION_QUERY;
    const Interface *interface =
        program_interface(program, object, is_query ? operand->index : source->assertion);
    if (program->notation != NULL || interface->is_generated)
        return NULL;
    return is_query ? interface->name : interface->parameters.items[operand->index].name;
}

/* The instruction that read the element comes before the one that uses it. Its index is still in
 * its cell, since no expression changes a variable, and each result has a temporary of its own. */
static void ask_about_element(Inquiry *inquiry, const Bytecode *code, int user,
                              const Expression *element, FaultOperand *operand)
{
    int reader = user - 1;
    while (code->sources.items[reader].operands != element->operands.items ||
           code->instructions.items[reader].opcode != OPCODE_ELEMENT)
        reader--;
    add_probe(inquiry, false, code->instructions.items[reader].left, &operand->index);
    add_probe(inquiry, true, code->instructions.items[reader].right, &operand->length);
}

/* Returns false for an instruction that does not look at its operands. */
static bool find_use(const Instruction *instruction, FaultDetails *details)
{
    switch (instruction->opcode) {
    case OPCODE_ELEMENT:
    case OPCODE_INDEX:
        details->use = USE_INDEX;
        return true;
    case OPCODE_CONVERT:
        details->use = USE_CONVERSION;
        details->wanted = (Type)instruction->right;
        return true;
    case OPCODE_DEADLINE:
        details->use = USE_DELAY;
        return true;
    case OPCODE_FAIL:
        details->use = USE_MESSAGE;
        return true;
    case OPCODE_OPERATOR + OPERATOR_AND:
    case OPCODE_OPERATOR + OPERATOR_OR:
        details->use = USE_TEST;
        return true;
    default:
        if (instruction->opcode < OPCODE_OPERATOR)
            return false;
        details->use = USE_OPERATOR;
        details->operation = (Operator)(instruction->opcode - OPCODE_OPERATOR);
        return true;
    }
}

void inquiry_open(Inquiry *inquiry, const Bytecode *code, int instruction, Fault fault)
{
    const Instruction *faulted = &code->instructions.items[instruction];
    const OperandSource *source = &code->sources.items[instruction];
    int object = code->sites.items[instruction].object;
    FaultDetails *details = &inquiry->details;
    *inquiry = (Inquiry){0};
    if (!fault_has_details(fault) || !find_use(faulted, details))
        return;

    if (details->use == USE_INDEX) {
        details->array = name_of_variable(code->program, object, source->array);
        add_probe(inquiry, true, code->objects.items[object].places[source->array],
                  &details->length);
    }
    for (int i = 0; i < fault_details_count_operands(details); i++) {
        FaultOperand *operand = &details->operands[i];
        add_probe(inquiry, false, i == 0 ? faulted->left : faulted->right + i - 1, &operand->value);
        if (source->operands == NULL)
            continue;
        operand->name = name_of_operand(code->program, object, source, source->operands[i]);
        if (source->operands[i]->kind == EXPRESSION_ELEMENT)
            ask_about_element(inquiry, code, instruction, source->operands[i], operand);
    }
}
