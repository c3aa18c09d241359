/* spec.h - a rule file and those that it uses, checked and compiled. */
#ifndef CIAO_RULES_SPEC_H
#define CIAO_RULES_SPEC_H

#include "stage0/languages/mpl/rules/pattern.h"

/* Elements to run. Most often there is just one, and then no list is made around it. */
typedef struct {
    Outline outline; /* empty for a condition that is left out */
    bool is_single;
} Template;

typedef struct {
    Position position;
    Parameters parameters; /* its `hvar` names come last */
    RulePattern pattern;
    IndexList evaluated; /* the numbers of its `val` parameters */
    Template condition, body;
    bool is_built_in;
    bool catches; /* it has a `catch` clause: see paper_forms.h */

    /* A rule is in one chain: that of the name which its pattern is or starts with
     * (AtomEntry.first_rule), or else that of the headless rules. */
    Element *written; /* the pattern */
    int next;         /* in its chain, or NONE */
} Rule;

typedef LIST(RulePattern) PatternList;

typedef struct {
    LIST(Rule) rules; /* in the order in which they are tried; those of ctsl.ctsl come last */
    int first_headless;
    PatternList keeps;
    int most_parameters; /* of any rule */
    /* The rules catch as the MPL paper does, so running [... 1:exception] throws it. */
    bool throws_exceptions;
} Spec;

/* Reads the source `file` into the diagnostics' arena and `elements`, which serves one spec only.
 * Returns false after reporting. */
bool spec_read(Spec *spec, HashCons *elements, Diagnostics *diagnostics, int file);

/* The name that an element is or starts with, or NULL. */
static inline AtomEntry *spec_head(const Element *element)
{
    if (element->kind == ELEMENT_ROUND && element->count > 0)
        element = element->items[0];
    return element->kind == ELEMENT_NAME ? element->symbol : NULL;
}

#endif
