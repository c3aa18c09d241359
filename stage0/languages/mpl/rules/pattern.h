/* pattern.h - matches an element against an outline. Of several ways to match, the one counts in
 * which the leftmost `seq` parameter is shortest, then the next, and so on. */
#ifndef CIAO_RULES_PATTERN_H
#define CIAO_RULES_PATTERN_H

#include "stage0/languages/mpl/rules/host.h"
#include "stage0/languages/mpl/rules/outline.h"

typedef struct {
    struct Probe *probes; /* one for each part of the outline */
    int count;
    int *first_probes; /* for each parameter, where it first occurs; NONE if it is missing */
    int parameter_count;
    Element *subject; /* of the latest match */
} RulePattern;

/* Compiles `element`, which is not itself a `seq` parameter, in `arena`. */
RulePattern pattern_new(Arena *arena, Element *element, const Parameters *parameters);
/* Returns the number of the first parameter that is not in the pattern, or NONE. */
int pattern_find_missing(const RulePattern *pattern);

/* Only a pattern with a repeated parameter can take long. If the host interrupts, it fails. */
bool pattern_match(RulePattern *pattern, Element *subject, const Host *host);
/* After a match, writes the binding of each parameter. */
void pattern_bind(const RulePattern *pattern, HashCons *elements, Element **bindings);

#endif
