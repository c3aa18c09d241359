/* key.h - packs a row of numbers into as few bits as they have needed so far.
 *
 * A number that outgrows its field gets a further field at the end of the key. Older keys have
 * zeros there, so they keep their meaning and their hash, and nothing is packed again. */
#ifndef CIAO_VERIFY_KEY_H
#define CIAO_VERIFY_KEY_H

#include "stage0/tools/verify/hash_index.h"

/* Lent by whoever made it. Any words past `count` are zero. */
typedef struct {
    const uint64_t *words;
    int count;
} Key;

/* Some bits within one word of a key. */
typedef struct Field {
    uint64_t mask; /* before the shift */
    int word, shift, bits;
    struct Field *higher; /* where the number's further bits are, or NULL */
} Field;

/* Start with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    int words;
    int free_bits; /* in the last word */
} KeyLayout;

/* A layout of `count` numbers never has more words than this. */
static inline size_t key_most_words(int count)
{
    return 3 * (size_t)count + 1;
}

/* A new field for numbers up to `largest`. */
Field key_add_field(KeyLayout *layout, uint64_t largest);
/* Gives `field`, the highest of its number, a higher one that holds `rest`. */
void key_widen(KeyLayout *layout, Field *field, uint64_t rest);

static inline uint64_t key_get(const uint64_t *words, const Field *field)
{
    uint64_t number = words[field->word] >> field->shift & field->mask;
    for (int below = field->bits; (field = field->higher) != NULL; below += field->bits)
        number |= (words[field->word] >> field->shift & field->mask) << below;
    return number;
}

static inline void key_set(KeyLayout *layout, uint64_t *words, Field *field, uint64_t number)
{
    for (; field != NULL; field = field->higher) {
        uint64_t *word = &words[field->word];
        *word = (*word & ~(field->mask << field->shift)) | (number & field->mask) << field->shift;
        number >>= field->bits;
        if (number != 0 && field->higher == NULL)
            key_widen(layout, field, number);
    }
}

static inline uint32_t key_hash(Key key)
{
    uint64_t hash = 0;
    for (int i = key.count - 1; i >= 0; i--)
        hash = hash_stir(hash, key.words[i]);
    return (uint32_t)hash;
}

#endif
