#include "stage0/languages/monaco/front/evaluate.h"

#include "stage0/languages/monaco/front/limits.h"

enum { BYTES_PER_STEP = 16 };

typedef struct {
    Evaluator *evaluator;
    const Term *operation;
    const Value *cells;
} EvaluatedOperation;

static bool evaluate_operand(void *client, int index, Value *value)
{
    const EvaluatedOperation *of = client;
    return monaco_evaluate(of->evaluator, of->operation->operands.items[index], of->cells, value);
}

static bool evaluate_operation(Evaluator *evaluator, const Term *term, const Value *cells,
                               Value *value)
{
    Fault fault = FAULT_NONE;
    bool has_value = fold_operator(&evaluator->heap, term->operation, evaluate_operand,
                                   &(EvaluatedOperation){evaluator, term, cells}, value, &fault);
    if (fault != FAULT_NONE) {
        evaluator->fault = fault;
        evaluator->fault_position = term->position;
    }
    return has_value;
}

static bool evaluate_name(Evaluator *evaluator, const Term *term, const Value *cells, Value *value)
{
    Value index = value_integer(0);
    if (term->index != NULL && !monaco_evaluate(evaluator, term->index, cells, &index))
        return false;
    if (index.integer < 0 || index.integer >= term->datum->count) {
        evaluator->fault = FAULT_INDEX;
        evaluator->fault_position = term->position;
        return false;
    }
    *value = cells[term->datum->cell + index.integer];
    return true;
}

bool monaco_evaluate(Evaluator *evaluator, const Term *term, const Value *cells, Value *value)
{
    evaluator->fault = FAULT_NONE;
    if (term->kind == MONACO_LITERAL)
        *value = term->value;
    else if (term->kind == MONACO_NAME ? !evaluate_name(evaluator, term, cells, value)
                                       : !evaluate_operation(evaluator, term, cells, value))
        return false;
    evaluator->steps +=
        1 + (value->type == TYPE_STRING ? value->string->length / BYTES_PER_STEP : 0);
    return evaluator->steps <= MAX_SETUP_STEPS;
}

bool monaco_fixed_integer(const Term *term, const Value *cells, int64_t *integer)
{
    Evaluator evaluator = {0};
    Value value = {0};
    bool is_fixed = term->type == TYPE_INTEGER && term->is_fixed &&
                    monaco_evaluate(&evaluator, term, cells, &value) && value.type == TYPE_INTEGER;
    heap_free(&evaluator.heap);
    *integer = value.integer;
    return is_fixed;
}

bool monaco_fixed_index(const Term *index, const Value *cells, int count, int *element)
{
    int64_t integer = 0;
    if (!monaco_fixed_integer(index, cells, &integer) || integer < 0 || integer >= count)
        return false;
    *element = (int)integer;
    return true;
}
