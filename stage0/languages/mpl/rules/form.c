#include "stage0/languages/mpl/rules/form.h"

/* (HEAD E MARK E...) */
static bool is_guarded(const Element *element, Keyword head, Keyword mark)
{
    return element_keyword_at(element, 0) == head && element_keyword_at(element, 2) == mark;
}

static bool is_branch(const Element *list)
{
    for (int i = 1; i < list->count; i++)
        if (element_item(list, i)->kind != ELEMENT_ROUND)
            return false;
    return true;
}

static bool is_cases(const Element *list)
{
    for (int i = 1; i < list->count; i++) {
        bool is_else =
            i == list->count - 1 && element_keyword_at(element_item(list, i), 0) == KEYWORD_ELSE;
        if (!is_else && !is_guarded(element_item(list, i), KEYWORD_IF, KEYWORD_THEN))
            return false;
    }
    return true;
}

/* If `keyword (NAME...)` stands at `*index`, moves past it and returns the names. */
static const Element *take_names(const Element *list, Keyword keyword, int *index)
{
    if (element_keyword_at(list, *index) != keyword || *index + 1 == list->count)
        return NULL;
    const Element *names = list->items[*index + 1];
    if (names->kind != ELEMENT_ROUND)
        return NULL;
    for (int i = 0; i < names->count; i++)
        if (element_item(names, i)->kind != ELEMENT_NAME)
            return NULL;
    *index += 2;
    return names;
}

Foreach form_foreach(const Element *element)
{
    Foreach parts = {.body = NONE};
    int index = 2;
    parts.singles = take_names(element, KEYWORD_VAR, &index);
    parts.runs = take_names(element, KEYWORD_SEQ, &index);
    if (element_keyword_at(element, index) == KEYWORD_DO &&
        element->items[1]->kind == ELEMENT_CURLY)
        parts.body = index + 1;
    return parts;
}

static Form form_if(bool fits, Form form)
{
    return fits ? form : FORM_NONE;
}

/* The rows that go by their second item, which come first in the table. */
static Form find_infix(const Element *list)
{
    Keyword middle = element_keyword_at(list, 1), last = element_keyword_at(list, 2);
    if (middle == KEYWORD_SET)
        return form_if(list->count <= 3 && element_is_cell(list->items[0]), FORM_SET);
    if (list->count != 3)
        return FORM_NONE;
    if (middle == KEYWORD_IS)
        return form_if(last >= KEYWORD_INTEGER && last <= KEYWORD_NAME, FORM_IS);
    if (middle >= KEYWORD_AND && middle <= KEYWORD_IMPLIES)
        return FORM_LAZY;
    return form_if(middle >= KEYWORD_EQUAL && middle <= KEYWORD_EQUIVALENT, FORM_STRICT);
}

static Form find_prefix(const Element *list)
{
    static const Form unary[KEYWORD_END] = {
        [KEYWORD_NOT] = FORM_NOT,
        [KEYWORD_QUOTE] = FORM_QUOTE,
        [KEYWORD_EVAL] = FORM_EVAL,
        [KEYWORD_ASSERT] = FORM_ASSERT,
        [KEYWORD_ASSUME] = FORM_ASSUME,
        [KEYWORD_THROW] = FORM_THROW,
        [KEYWORD_NEW_COUNT] = FORM_NEW_COUNT,
    };
    Keyword head = element_keyword_at(list, 0);
    switch (head) {
    case KEYWORD_SEQ:
        return FORM_SEQ;
    case KEYWORD_IF:
        return form_if(is_guarded(list, KEYWORD_IF, KEYWORD_THEN), FORM_IF);
    case KEYWORD_WHILE:
        return form_if(is_guarded(list, KEYWORD_WHILE, KEYWORD_DO), FORM_WHILE);
    case KEYWORD_FAIL:
        return FORM_FAIL;
    case KEYWORD_BRANCH:
        return form_if(is_branch(list), FORM_BRANCH);
    case KEYWORD_CASES:
        return form_if(is_cases(list), FORM_CASES);
    case KEYWORD_CATCH:
        return form_if(list->count >= 2 && element_is_cell(list->items[1]), FORM_CATCH);
    case KEYWORD_CATCH_ALWAYS:
        return form_if(list->count >= 3 && list->items[1]->kind == ELEMENT_PRIVATE &&
                           list->items[2]->kind == ELEMENT_PRIVATE,
                       FORM_CATCH_ALWAYS);
    case KEYWORD_FOREACH_MATCH:
        return form_if(form_foreach(list).body != NONE, FORM_FOREACH_MATCH);
    case KEYWORD_OUTPUT:
        return FORM_OUTPUT;
    default:
        return form_if(list->count == 2 && unary[head] != FORM_UNKNOWN, unary[head]);
    }
}

Form form_find(const Element *element)
{
    if (element->kind == ELEMENT_ROUND) {
        Form infix = find_infix(element);
        return infix != FORM_NONE ? infix : find_prefix(element);
    }
    if (element_is_cell(element))
        return FORM_CELL;
    switch (element->keyword) {
    case KEYWORD_STOP:
        return FORM_STOP;
    case KEYWORD_FAIL:
        return FORM_FAIL;
    case KEYWORD_BACKTRACK:
        return FORM_BACKTRACK;
    default:
        return form_if(element->kind != ELEMENT_NAME, FORM_VALUE);
    }
}
