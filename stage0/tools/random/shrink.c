/* shrink.c - tries each piece's simpler forms, the largest pieces first. It knows nothing of
 * scopes or types: a step that spoils the program is refused when that is read. Every step that is
 * kept makes the text shorter, so shrinking ends. */
#include "stage0/tools/random/random.h"

typedef struct {
    Specimen *specimen;
    StillFails *still_fails;
    void *context;
    Buffer text;
} Shrinker;

static size_t length_of(Shrinker *shrinker, const Piece *piece)
{
    shrinker->text.length = 0;
    piece_print(&shrinker->text, piece);
    return shrinker->text.length;
}

static bool try_form(Shrinker *shrinker, Piece *piece, Piece simpler)
{
    if (length_of(shrinker, &simpler) >= length_of(shrinker, piece))
        return false;
    Piece original = *piece;
    *piece = simpler;
    piece->is_optional = original.is_optional;
    if (shrinker->still_fails(shrinker->context, shrinker->specimen))
        return true;
    *piece = original;
    return false;
}

static bool may_stand_for(const Piece *part, const Piece *whole)
{
    return whole->literal != NULL ? part->literal != NULL : part->is_branch;
}

static bool simplify(Shrinker *shrinker, Piece *piece)
{
    if (piece->is_optional && try_form(shrinker, piece, (Piece){0}))
        return true;
    if (piece->literal != NULL &&
        try_form(shrinker, piece, (Piece){.text = piece->literal, .literal = piece->literal}))
        return true;
    for (int i = 0; i < piece->parts.count; i++)
        if (may_stand_for(piece->parts.items[i], piece) &&
            try_form(shrinker, piece, *piece->parts.items[i]))
            return true;
    return false;
}

/* Goes backwards, since what comes later uses what was declared before. */
static bool shrink_piece(Shrinker *shrinker, Piece *piece)
{
    bool has_shrunk = false;
    while (simplify(shrinker, piece))
        has_shrunk = true;
    for (int i = piece->parts.count - 1; i >= 0; i--)
        has_shrunk = shrink_piece(shrinker, piece->parts.items[i]) || has_shrunk;
    return has_shrunk;
}

void specimen_shrink(Specimen *specimen, StillFails *still_fails, void *context)
{
    Shrinker shrinker = {.specimen = specimen, .still_fails = still_fails, .context = context};
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = shrink_piece(&shrinker, specimen->script);
        has_shrunk = shrink_piece(&shrinker, specimen->program) || has_shrunk;
    }
    buffer_free(&shrinker.text);
}
