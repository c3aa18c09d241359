/* occurrences.h - where in the program's text a run is, for its messages.
 *
 * Hash-consing makes one element of all the places that spell the same, and rules pass elements
 * about freely. So the place has to be inferred: an element that starts to run is taken to be its
 * next occurrence within the one that is running; else its first within that; else, as the body of
 * a called function is, its first in the program. */
#ifndef CIAO_RULES_OCCURRENCES_H
#define CIAO_RULES_OCCURRENCES_H

#include "stage0/languages/mpl/rules/hash_cons.h"

/* The names and ( ) lists of the program are numbered from 1 in the order of the text, and 0 is the
 * whole program. */
typedef struct {
    int current; /* the innermost that is running */
    int latest;  /* the one that last started directly within it, or 0 */
} ProgramPlace;

typedef struct {
    LIST(struct Occurrence) all;
    IndexList *of_elements; /* by Element.occurrences: the numbers of one element, ascending */
} Occurrences;

/* Makes the element (program E...) of a source, and notes where its parts stand, in the arena of
 * `elements`. */
Element *occurrences_read(Occurrences *occurrences, HashCons *elements, const Sexpression *program);

/* The occurrence that an element is if it starts to run at `place`, or 0 for none. */
int occurrences_find(const Occurrences *occurrences, const Element *element, ProgramPlace place);

/* Whether occurrences_find is worth asking. */
static inline bool occurrences_exist(const Element *element)
{
    return element->kind == ELEMENT_ROUND
               ? element->occurrences != 0
               : element->kind == ELEMENT_NAME && element->symbol->occurrences != 0;
}

/* Whether `inner` is `outer`, or stands within it. */
bool occurrences_contain(const Occurrences *occurrences, int outer, int inner);
Position occurrences_position(const Occurrences *occurrences, int number);

#endif
