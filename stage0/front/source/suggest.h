/* suggest.h - finds the name that a misspelt one probably meant.
 *
 *     Suggestion suggestion = {.written = "psuh"};
 *     LIST_FOR(Interface, event, events)
 *         suggest_offer(&suggestion, event->name, event->position);
 *     diagnostics_error(diagnostics, position, "no event 'psuh'");
 *     suggest_note(&suggestion, diagnostics, position);
 */
#ifndef CIAO_SOURCE_SUGGEST_H
#define CIAO_SOURCE_SUGGEST_H

#include "stage0/front/source/diagnostics.h"

typedef struct {
    const char *written;
    const char *best; /* the nearest name offered, the first on a tie; NULL if none is near */
    Position declared_at;
    int distance;
} Suggestion;

/* Considers `name`, which is borrowed, in bounded time. `declared_at` may be NOWHERE. */
void suggest_offer(Suggestion *suggestion, const char *name, Position declared_at);

/* If a name is near, adds the note "did you mean 'push', declared here?" to the latest message;
 * for a name declared nowhere, "did you mean 'push'?" at `written_at`. Returns whether it did. */
bool suggest_note(const Suggestion *suggestion, Diagnostics *diagnostics, Position written_at);

#endif
