#include "stage0/front/syntax/partial.h"

#include "ir/support/table.h"

#define APPEND_ALL(arena, list, more)               \
    for (int item = 0; item < (more).count; item++) \
    LIST_ADD(arena, list, (more).items[item])

static void join_steps(Arena *arena, Steps *steps, const Steps *more)
{
    APPEND_ALL(arena, steps->handlers, more->handlers);
    APPEND_ALL(arena, steps->refinements, more->refinements);
    APPEND_ALL(arena, steps->procedures, more->procedures);
    APPEND_ALL(arena, steps->records, more->records);
    APPEND_ALL(arena, steps->deferred, more->deferred);
}

static void join_piece(Diagnostics *diagnostics, SyntaxClass *class, const SyntaxClass *piece)
{
    Arena *arena = diagnostics->arena;
    if (!class->is_partial || !piece->is_partial) {
        const SyntaxClass *whole = class->is_partial ? piece : class;
        diagnostics_error(diagnostics, whole->name.position,
                          "class '%s' is written in pieces, so each must say 'class %s partial'",
                          class->name.text, class->name.text);
        diagnostics_note(diagnostics, (whole == class ? piece : class)->name.position,
                         "another piece is here");
    }
    APPEND_ALL(arena, class->interfaces, piece->interfaces);
    APPEND_ALL(arena, class->variables, piece->variables);
    APPEND_ALL(arena, class->states, piece->states);
    if (class->steps == NULL)
        class->steps = piece->steps;
    else if (piece->steps != NULL)
        join_steps(arena, class->steps, piece->steps);
}

static void require_one_behaviour(Diagnostics *diagnostics, const SyntaxClass *class)
{
    if (class->steps != NULL && class->states.count > 0)
        diagnostics_error(diagnostics, class->states.items[0].name.position,
                          "class '%s' may have 'states' or 'steps', but not both",
                          class->name.text);
    else if (class->steps == NULL && class->states.count == 0)
        diagnostics_error(diagnostics, class->name.position,
                          "no piece of class '%s' has 'states' or 'steps'", class->name.text);
}

void partial_join_classes(Diagnostics *diagnostics, SyntaxProgram *program)
{
    SyntaxClass *classes = program->classes.items;
    Table firsts = {0};
    int count = 0;
    for (int i = 0; i < program->classes.count; i++) {
        int first = table_find(&firsts, classes[i].name.text);
        if (first == NONE)
            table_set(diagnostics->arena, &firsts, classes[i].name.text, count);
        if (first != NONE && (classes[first].is_partial || classes[i].is_partial))
            join_piece(diagnostics, &classes[first], &classes[i]);
        else
            classes[count++] = classes[i]; /* the checker reports two whole ones of one name */
    }
    program->classes.count = count;
    LIST_FOR(const SyntaxClass, class, program->classes)
        if (class->is_partial)
            require_one_behaviour(diagnostics, class);
}
