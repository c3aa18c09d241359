/* marks.h - sets of acceptance marks, as on the edges of a Streett automaton. A mark says that a
 * move did something that fairness or a liveness requirement cares about; fairness.h numbers them.
 * A set is a row of words, whose length the holder knows. */
#ifndef CIAO_VERIFY_MARKS_H
#define CIAO_VERIFY_MARKS_H

#include <stdbool.h>
#include <stdint.h>

enum { MARKS_IN_A_WORD = 64 };

/* Marks with consecutive numbers. */
typedef struct {
    int first, end;
} MarkRange;

static inline bool marks_has(const uint64_t *marks, int mark)
{
    return marks[mark / MARKS_IN_A_WORD] >> mark % MARKS_IN_A_WORD & 1;
}

static inline void marks_add(uint64_t *marks, int mark)
{
    marks[mark / MARKS_IN_A_WORD] |= (uint64_t)1 << mark % MARKS_IN_A_WORD;
}

static inline void marks_remove(uint64_t *marks, int mark)
{
    marks[mark / MARKS_IN_A_WORD] &= ~((uint64_t)1 << mark % MARKS_IN_A_WORD);
}

static inline void marks_add_range(uint64_t *marks, MarkRange range)
{
    for (int mark = range.first; mark < range.end; mark++)
        marks_add(marks, mark);
}

static inline void marks_add_all(uint64_t *marks, const uint64_t *more, int words)
{
    for (int i = 0; i < words; i++)
        marks[i] |= more[i];
}

static inline bool marks_intersect(const uint64_t *one, const uint64_t *other, int words)
{
    uint64_t common = 0;
    for (int i = 0; i < words; i++)
        common |= one[i] & other[i];
    return common != 0;
}

#endif
