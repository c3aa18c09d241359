#include "stage0/front/source/suggest.h"

#include "stage0/front/source/lexeme.h"

enum {
    MAX_SPELLING = 48, /* characters; longer names are not compared */
    MAX_SLIPS = 3,
};

typedef struct {
    int32_t letters[MAX_SPELLING];
    int length;
} Spelling;

/* Lower case for Latin and Cyrillic, so that a wrong case is the smallest slip. */
static int32_t fold_case(int32_t letter)
{
    if ((letter >= 'A' && letter <= 'Z') || (letter >= 0x410 && letter <= 0x42F))
        return letter + 0x20;
    return letter;
}

static bool spell(const char *name, Spelling *spelling)
{
    spelling->length = 0;
    for (int size = 0; *name != '\0'; name += size) {
        if (spelling->length == MAX_SPELLING)
            return false;
        spelling->letters[spelling->length++] = fold_case(lexeme_decode(name, &size));
    }
    return true;
}

static int lesser(int first, int second)
{
    return first < second ? first : second;
}

/* How many letters must be added, dropped, changed or swapped with their neighbours. */
static int count_slips(const Spelling *from, const Spelling *to)
{
    int slips[MAX_SPELLING + 1][MAX_SPELLING + 1];
    const int32_t *a = from->letters, *b = to->letters;
    for (int i = 0; i <= from->length; i++) {
        for (int j = 0; j <= to->length; j++) {
            if (i == 0 || j == 0) {
                slips[i][j] = i + j;
                continue;
            }
            int least = lesser(slips[i - 1][j], slips[i][j - 1]) + 1;
            least = lesser(least, slips[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = lesser(least, slips[i - 2][j - 2] + 1);
            slips[i][j] = least;
        }
    }
    return slips[from->length][to->length];
}

void suggest_offer(Suggestion *suggestion, const char *name, Position declared_at)
{
    Spelling written, offered;
    if (!spell(suggestion->written, &written) || !spell(name, &offered) ||
        strcmp(name, suggestion->written) == 0)
        return;
    int longer = written.length > offered.length ? written.length : offered.length;
    int allowed = lesser(longer / 3, MAX_SLIPS);
    if (longer - lesser(written.length, offered.length) > allowed)
        return;
    int distance = count_slips(&written, &offered);
    if (distance > allowed || (suggestion->best != NULL && distance >= suggestion->distance))
        return;
    suggestion->best = name;
    suggestion->declared_at = declared_at;
    suggestion->distance = distance;
}

bool suggest_note(const Suggestion *suggestion, Diagnostics *diagnostics, Position written_at)
{
    if (suggestion->best == NULL)
        return false;
    if (suggestion->declared_at.file == NONE || suggestion->declared_at.line == 0)
        diagnostics_note(diagnostics, written_at, "did you mean '%s'?", suggestion->best);
    else
        diagnostics_note(diagnostics, suggestion->declared_at, "did you mean '%s', declared here?",
                         suggestion->best);
    return true;
}
