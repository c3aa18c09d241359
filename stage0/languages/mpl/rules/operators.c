#include "stage0/languages/mpl/rules/operators.h"

bool operators_need_boolean(Engine *engine, const Element *element, const Element *value)
{
    if (!element_is_boolean(value))
        engine_end_mismatch(engine, element, value, "Boolean");
    return element_is_boolean(value);
}

static bool need_integer(Engine *engine, const Element *element, const Element *value)
{
    if (value->kind != ELEMENT_INTEGER)
        engine_end_mismatch(engine, element, value, "an integer");
    return value->kind == ELEMENT_INTEGER;
}

/* Returns what is wrong, or NULL. */
static const char *calculate(Keyword operation, int64_t left, int64_t right, int64_t *result)
{
    bool overflows = false;
    if (operation == KEYWORD_PLUS)
        overflows = __builtin_add_overflow(left, right, result);
    else if (operation == KEYWORD_MINUS)
        overflows = __builtin_sub_overflow(left, right, result);
    else if (operation == KEYWORD_TIMES)
        overflows = __builtin_mul_overflow(left, right, result);
    else if (right == 0)
        return "division by zero in";
    else if (operation == KEYWORD_MOD)
        *result = right == -1 ? 0 : left % right; /* C traps on the least integer */
    else if (right == -1)
        overflows = __builtin_sub_overflow((int64_t)0, left, result);
    else
        *result = left / right;
    return overflows ? "overflow: the result is beyond 64 bits in" : NULL;
}

static void give_calculated(Engine *engine, const Element *element, Keyword operation, int64_t left,
                            int64_t right)
{
    int64_t result = 0;
    const char *wrong = calculate(operation, left, right, &result);
    if (wrong != NULL)
        engine_end_unsafe(engine, wrong, element);
    else
        engine_give(engine, hash_cons_integer(&engine->elements, result));
}

static bool is_in_order(Keyword relation, int64_t left, int64_t right)
{
    if (left == right)
        return relation == KEYWORD_AT_MOST || relation == KEYWORD_AT_LEAST;
    return (left < right) == (relation == KEYWORD_LESS || relation == KEYWORD_AT_MOST);
}

void operators_strict(Engine *engine, const Element *element, Element *left, Element *right)
{
    Keyword operation = element_keyword_at(element, 1);
    if (operation == KEYWORD_EQUAL || operation == KEYWORD_UNEQUAL) {
        engine_give_boolean(engine, (left == right) == (operation == KEYWORD_EQUAL));
    } else if (operation == KEYWORD_EQUIVALENT) {
        if (operators_need_boolean(engine, element, left) &&
            operators_need_boolean(engine, element, right))
            engine_give_boolean(engine, left == right);
    } else if (need_integer(engine, element, left) && need_integer(engine, element, right)) {
        if (operation >= KEYWORD_LESS)
            engine_give_boolean(engine, is_in_order(operation, left->integer, right->integer));
        else
            give_calculated(engine, element, operation, left->integer, right->integer);
    }
}

void operators_lazy(Engine *engine, Element *element, const Element *left)
{
    Control *control = &engine->control;
    Keyword operation = element_keyword_at(element, 1);
    if (!operators_need_boolean(engine, element, left))
        return;
    if ((left->keyword == KEYWORD_TRUE) == (operation == KEYWORD_OR)) {
        engine_give_boolean(engine, operation != KEYWORD_AND);
        return;
    }
    /* One check serves a whole chain of right sides, so a loop through them stays flat. */
    if (control->top != NONE && control->frames.items[control->top].kind == FRAME_BOOLEAN)
        control_pop(control);
    control_push(control, FRAME_BOOLEAN, element, NULL);
    engine_start(engine, element->items[2]);
}

void operators_is(Engine *engine, const Element *element)
{
    const Element *subject = element->items[0];
    Keyword sort = element_keyword_at(element, 2);
    ElementKind kind = sort == KEYWORD_INTEGER ? ELEMENT_INTEGER : ELEMENT_NAME;
    engine_give_boolean(engine, sort == KEYWORD_BOOLEAN ? element_is_boolean(subject)
                                                        : subject->kind == kind);
}

void operators_new_count(Engine *engine, const Element *element)
{
    Element *items[] = {engine->elements.keywords[KEYWORD_COUNT], element->items[1]};
    Element *counter = hash_cons_list(&engine->elements, ELEMENT_CURLY, items, COUNT_OF(items));
    const Element *count = counter->cell->value;
    if (count == NULL || need_integer(engine, element, count))
        give_calculated(engine, element, KEYWORD_PLUS, count != NULL ? count->integer : 0, 1);
    if (!engine->has_ended)
        engine_set(engine, counter, engine->value);
}
