/* Walks a script. An `answer` takes effect as the walk passes it, and replaces what is left of an
 * earlier one. */
#include "stage0/engine/runtime/entries.h"

typedef struct {
    const Answers *answers; /* NULL if none were given yet */
    int next;
} AnswerCursor;

struct Player {
    Arena *arena;
    const Program *program;
    Entry *const *next; /* a link, so that an entry appended later is seen */
    bool has_started;
    AnswerCursor **cursors; /* by object, if it has had an answer; then by interface */
};

Player *player_new(Arena *arena, const Script *script)
{
    Player *player = ARENA_NEW(arena, Player);
    *player =
        (Player){.arena = arena,
                 .program = script->program,
                 .next = &script->first,
                 .cursors = ARENA_ARRAY(arena, AnswerCursor *, script->program->objects.count)};
    return player;
}

/* Passes the answers that stand before the next input or wait. */
static void player_pass_answers(Player *player)
{
    for (const Entry *entry = *player->next; entry != NULL && entry->kind == ENTRY_ANSWER;
         entry = entry->next) {
        AnswerCursor **cursors = &player->cursors[entry->object];
        if (*cursors == NULL)
            *cursors = ARENA_ARRAY(player->arena, AnswerCursor,
                                   program_class(player->program, entry->object)->interfaces.count);
        (*cursors)[entry->interface] = (AnswerCursor){.answers = entry->answers};
        player->next = &entry->next;
    }
}

bool player_receive(Player *player, Input *input)
{
    player->has_started = true;
    player_pass_answers(player);
    const Entry *entry = *player->next;
    if (entry == NULL)
        return false;
    player->next = &entry->next;
    if (entry->kind == ENTRY_WAIT)
        *input = (Input){.is_wait = true, .duration = entry->duration};
    else
        *input = (Input){.call = {entry->object, entry->interface, entry->arguments}};
    return true;
}

bool player_ask(Player *player, const Call *condition, Value *answer)
{
    if (!player->has_started) /* a timer's delay may ask before the first input */
        player_pass_answers(player);
    AnswerCursor *cursors = player->cursors[condition->object];
    if (cursors == NULL)
        return false;
    AnswerCursor *cursor = &cursors[condition->interface];
    const Answers *answers = cursor->answers;
    if (answers == NULL || cursor->next == answers->values.count)
        return false;
    *answer = answers->values.items[cursor->next];
    if (cursor->next + 1 < answers->values.count || !answers->last_repeats)
        cursor->next++;
    return true;
}
