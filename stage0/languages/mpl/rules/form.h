/* form.h - finds the row of the engine's table (docs/mpl.md) that an element fits. */
#ifndef CIAO_RULES_FORM_H
#define CIAO_RULES_FORM_H

#include "stage0/languages/mpl/rules/element.h"

typedef enum {
    FORM_UNKNOWN, /* not looked for yet */
    FORM_NONE,    /* left to the rules */
    FORM_VALUE,
    FORM_CELL,
    FORM_SET,
    FORM_STRICT, /* an infix operator that runs both sides */
    FORM_LAZY,   /* and, or, => */
    FORM_NOT,
    FORM_IS,
    FORM_QUOTE,
    FORM_EVAL,
    FORM_SEQ,
    FORM_IF,
    FORM_WHILE,
    FORM_STOP,
    FORM_FAIL,
    FORM_ASSERT,
    FORM_ASSUME,
    FORM_BRANCH,
    FORM_CASES,
    FORM_BACKTRACK,
    FORM_THROW,
    FORM_CATCH,
    FORM_CATCH_ALWAYS, /* the MPL paper's catch, as paper_forms.c writes it */
    FORM_FOREACH_MATCH,
    FORM_NEW_COUNT,
    FORM_OUTPUT,
} Form;

Form form_find(const Element *element);

static inline Form form_of(Element *element)
{
    if (element->form == FORM_UNKNOWN)
        element->form = (uint8_t)form_find(element);
    return (Form)element->form;
}

/* (foreach-match {...} [var names] [seq names] do E...) */
typedef struct {
    const Element *singles, *runs; /* the lists of names; NULL where one is left out */
    int body;                      /* the index of the first E; NONE if the element does not fit */
} Foreach;

Foreach form_foreach(const Element *element);

#endif
