#include "stage0/front/syntax/statements.h"

static int taller(int height, Block block)
{
    LIST_FOR(Statement *, statement, block)
        if ((*statement)->height > height)
            height = (*statement)->height;
    return height;
}

Statement *statement_new(Arena *arena, Statement statement)
{
    int below = taller(taller(0, statement.body), statement.otherwise);
    LIST_FOR(SwitchCase, choice, statement.cases)
        below = taller(below, choice->body);

    Statement *copy = ARENA_NEW(arena, Statement);
    *copy = statement;
    copy->height = below + 1;
    return copy;
}
