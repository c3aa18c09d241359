/* cells.h - the state: which cells are set, and what they held at each open choice. */
#ifndef CIAO_RULES_CELLS_H
#define CIAO_RULES_CELLS_H

#include "stage0/languages/mpl/rules/spec.h"

typedef struct {
    Cell *cell;
    Element *value; /* before the change; NULL if it was unset */
    int saved_for;  /* likewise */
    int choice;     /* the number of choices that were open */
} TrailEntry;

/* Start with `Cells cells = {.keeps = ..., .host = ...}`, and do not move it. */
typedef struct {
    PatternList keeps;
    const Host *host;
    LIST(TrailEntry) trail; /* for each open choice, the first change of each cell since */
    LIST(Cell *) families;  /* the rings that have been in use */
    Cell others;            /* the family of the cells that start with no name */
    LIST(Cell *) fresh;     /* those set since the last collection */
    int marked_changes;     /* so many of the trail's are older than that */
} Cells;

void cells_free(Cells *cells);

/* Sets a cell, or unsets it for NULL, while `choices` are open. */
void cells_set(Cells *cells, Cell *cell, Element *value, int choices);
/* Restores all but the kept cells to the moment when choice number `choice` (from 1) was made. */
void cells_restore(Cells *cells, int choice);
/* Unsets all but the kept cells. */
void cells_clear(Cells *cells);

/* Returns the names of the set cells that match, in order; the caller frees `items`. A NULL pattern
 * matches all. If `head` is a name, only cells that start with it are looked at. */
ElementList cells_list(Cells *cells, RulePattern *pattern, const Element *head);

/* Marks what the state needs. This comes last before a sweep, for it also forgets the changes to
 * cells that nothing needs any more. */
void cells_mark(Cells *cells, HashCons *elements, bool is_full);

#endif
