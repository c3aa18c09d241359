#include "stage0/tools/verify/key.h"

enum { WORD_BITS = 64, MOST_FIELD_BITS = 32 };

Field key_add_field(KeyLayout *layout, uint64_t largest)
{
    int bits = 1;
    while (bits < MOST_FIELD_BITS && largest >> bits != 0)
        bits++;
    if (bits > layout->free_bits) {
        layout->words++;
        layout->free_bits = WORD_BITS;
    }
    Field field = {.mask = ((uint64_t)1 << bits) - 1,
                   .word = layout->words - 1,
                   .shift = WORD_BITS - layout->free_bits,
                   .bits = bits};
    layout->free_bits -= bits;
    return field;
}

void key_widen(KeyLayout *layout, Field *field, uint64_t rest)
{
    /* Each field is wider than the one before, so that a counter needs few. */
    field->higher = ARENA_NEW(layout->arena, Field);
    *field->higher = key_add_field(layout, rest | (field->mask + 1));
}
