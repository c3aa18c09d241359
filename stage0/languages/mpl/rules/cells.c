#include "stage0/languages/mpl/rules/cells.h"

#include <limits.h>
#include <stdlib.h>

/* In Cell.saved_for: above every choice, so that the cell is never saved. */
enum { KEPT = INT_MAX };

void cells_free(Cells *cells)
{
    free(cells->trail.items);
    free(cells->fresh.items);
    free(cells->families.items);
}

static Cell *family_of(Cells *cells, const Element *head)
{
    Cell *ring =
        head != NULL && head->kind == ELEMENT_NAME ? &head->symbol->family : &cells->others;
    if (ring->after == NULL) {
        ring->before = ring->after = ring;
        STACK_PUSH(cells->families, ring);
    }
    return ring;
}

/* A private cell joins no family: nothing lists it, and it goes with the last mention of it. */
static void put(Cells *cells, Cell *cell, Element *value)
{
    const Element *name = cell->name;
    if (name->kind == ELEMENT_CURLY && cell->value == NULL && value != NULL) {
        cell->before = family_of(cells, name->count > 0 ? name->items[0] : NULL);
        cell->after = cell->before->after;
        cell->before->after = cell->after->before = cell;
    } else if (name->kind == ELEMENT_CURLY && cell->value != NULL && value == NULL) {
        cell->before->after = cell->after;
        cell->after->before = cell->before;
    }
    cell->value = value;
    if (value != NULL && !cell->is_fresh) {
        cell->is_fresh = true;
        STACK_PUSH(cells->fresh, cell);
    }
}

static bool is_kept(Cells *cells, const Cell *cell)
{
    LIST_FOR(RulePattern, keep, cells->keeps)
        if (pattern_match(keep, cell->name, cells->host))
            return true;
    return false;
}

void cells_set(Cells *cells, Cell *cell, Element *value, int choices)
{
    if (cell->saved_for < choices && is_kept(cells, cell))
        cell->saved_for = KEPT;
    if (cell->saved_for < choices) {
        STACK_PUSH(cells->trail, (TrailEntry){cell, cell->value, cell->saved_for, choices});
        cell->saved_for = choices;
    }
    put(cells, cell, value);
}

void cells_restore(Cells *cells, int choice)
{
    while (cells->trail.count > 0 && cells->trail.items[cells->trail.count - 1].choice >= choice) {
        TrailEntry change = STACK_POP(cells->trail);
        change.cell->saved_for = change.saved_for;
        put(cells, change.cell, change.value);
    }
    if (cells->trail.count < cells->marked_changes)
        cells->marked_changes = cells->trail.count;
}

void cells_clear(Cells *cells)
{
    ElementList names = cells_list(cells, NULL, NULL);
    for (int i = 0; i < names.count; i++)
        if (!is_kept(cells, names.items[i]->cell))
            put(cells, names.items[i]->cell, NULL);
    free(names.items);
}

static int compare_names(const void *left, const void *right)
{
    return element_compare(*(Element *const *)left, *(Element *const *)right);
}

static void list_family(const Cells *cells, const Cell *ring, RulePattern *pattern,
                        ElementList *names)
{
    for (const Cell *cell = ring->after; cell != ring; cell = cell->after)
        if (pattern == NULL || pattern_match(pattern, cell->name, cells->host))
            STACK_PUSH(*names, cell->name);
}

ElementList cells_list(Cells *cells, RulePattern *pattern, const Element *head)
{
    ElementList names = {0};
    if (head != NULL)
        list_family(cells, family_of(cells, head), pattern, &names);
    for (int i = 0; head == NULL && i < cells->families.count; i++)
        list_family(cells, cells->families.items[i], pattern, &names);
    if (names.count > 1)
        qsort(names.items, (size_t)names.count, sizeof(Element *), compare_names);
    return names;
}

/* A name that is marked already is not looked into, so the value is marked apart. */
static void mark_cell(HashCons *elements, Cell *cell)
{
    hash_cons_mark(elements, cell->name);
    hash_cons_mark(elements, cell->value);
}

/* A loop under an open choice stays flat: a cell that is about to be freed need not be unset. */
static void mark_trail(Cells *cells, HashCons *elements, int first)
{
    TrailEntry *changes = cells->trail.items;
    for (int i = first; i < cells->trail.count; i++) {
        if (changes[i].value != NULL) {
            hash_cons_mark(elements, changes[i].cell->name);
            hash_cons_mark(elements, changes[i].value);
        }
    }
    int count = first;
    for (int i = first; i < cells->trail.count; i++)
        if (changes[i].cell->name->is_marked)
            changes[count++] = changes[i];
    cells->marked_changes = cells->trail.count = count;
}

void cells_mark(Cells *cells, HashCons *elements, bool is_full)
{
    while (cells->fresh.count > 0) {
        Cell *cell = STACK_POP(cells->fresh);
        cell->is_fresh = false;
        if (cell->value != NULL && (cell->name->kind == ELEMENT_CURLY || cell->name->is_marked))
            mark_cell(elements, cell);
    }
    for (int i = 0; is_full && i < cells->families.count; i++) {
        Cell *ring = cells->families.items[i];
        for (Cell *cell = ring->after; cell != ring; cell = cell->after)
            mark_cell(elements, cell);
    }
    mark_trail(cells, elements, is_full ? 0 : cells->marked_changes);
}
