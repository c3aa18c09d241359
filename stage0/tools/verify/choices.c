#include "stage0/tools/verify/choices.h"

#include "stage0/tools/verify/hash_index.h"

static int first_index(const Choices *choices, int count)
{
    if (choices->policy == POLICY_MIXED)
        return (int)(hash_stir(0, (uint64_t)choices->made) % (uint64_t)count);
    return choices->policy == POLICY_LAST ? count - 1 : 0;
}

Value choices_pick(Choices *choices, ValueList values)
{
    if (values.count == 1)
        return values.items[0];
    if (choices->made == choices->picks.count)
        LIST_ADD(choices->arena, choices->picks,
                 (Pick){first_index(choices, values.count), values.count});
    return values.items[choices->picks.items[choices->made++].index];
}

void choices_copy(const Choices *choices, Arena *arena, PickList *copy)
{
    for (int i = 0; i < choices->made; i++)
        LIST_ADD(arena, *copy, choices->picks.items[i]);
}
