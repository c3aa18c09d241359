/* Walks a script. An `answer` takes effect as the walk passes it, and replaces what is left of an
 * earlier one. */
#include <errno.h>

#include "stage0/engine/runtime/line.h"

typedef struct {
    const Answers *answers; /* NULL if none were given yet */
    int next;
} AnswerCursor;

struct Player {
    Arena *arena;
    const Script *script;
    const Program *program;
    Entry *const *next; /* a link, so that an entry appended later is seen */
    const Entry *latest;
    bool has_started, met_bad_line;
    AnswerCursor **cursors; /* by object, if it has had an answer; then by interface */
    InputCursor input;
    String lent;        /* the latest answer from outside */
    ArenaBytes scratch; /* its bytes, unless it is a line */
};

Player *player_new(Arena *arena, const Script *script)
{
    Player *player = ARENA_NEW(arena, Player);
    *player =
        (Player){.arena = arena,
                 .script = script,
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
    player->latest = entry;
    player->next = &entry->next;
    if (entry->kind == ENTRY_WAIT)
        *input = (Input){.is_wait = true, .duration = entry->duration};
    else
        *input = (Input){.call = {entry->object, entry->interface, entry->arguments}};
    return true;
}

static Value player_lend_scratch(Player *player)
{
    player->lent =
        (String){.bytes = player->scratch.bytes, .length = (uint32_t)player->scratch.length};
    return value_string(&player->lent);
}

Value player_read_file(Player *player, const Answers *answers, const Call *condition)
{
    Value name = condition->arguments[0];
    bool is_read = name.type == TYPE_STRING &&
                   outside_read_file(player->arena, answers->folder, name.string, &player->scratch);
    return is_read ? player_lend_scratch(player) : value_unset();
}

/* Reads the line that is lent as a script reads a value. The input may be endless, so nothing is
 * left in the script's arena. */
static bool player_read_literal(Player *player, const Call *call, bool is_reply, Value *answer)
{
    Arena arena = {0};
    const Interface *condition = program_interface(player->program, call->object, call->interface);
    StandardInput *input = player->script->input;
    Diagnostics unheard = {.arena = &arena};
    Diagnostics *diagnostics =
        player->input.line > input->reported ? player->script->diagnostics : &unheard;
    const char *text = arena_text(&arena, player->lent.bytes, player->lent.length);
    Line line = {.script = &(Script){.arena = &arena},
                 .diagnostics = diagnostics,
                 .is_trace = true,
                 .is_reply = is_reply,
                 .position = {.file = player->script->input_source, .line = player->input.line}};
    diagnostics->current_line = text;
    bool is_sound = line_lone_value(&line, text, player->lent.length, condition, answer);
    diagnostics->current_line = NULL;
    player->met_bad_line = !is_sound;
    if (!is_sound)
        input->reported = player->input.line;
    if (is_sound && answer->type == TYPE_STRING) {
        player->scratch.length = 0;
        arena_bytes_reserve(&player->scratch, player->arena, answer->string->length);
        player->scratch.length = answer->string->length;
        memcpy(player->scratch.bytes, answer->string->bytes, answer->string->length);
        *answer = player_lend_scratch(player);
    }
    arena_free(&arena);
    return is_sound;
}

static bool player_is_blank(const String *line)
{
    for (uint32_t i = 0; i < line->length; i++)
        if (line->bytes[i] != ' ' && line->bytes[i] != '\t')
            return false;
    return true;
}

static bool player_read_input(Player *player, const Call *call, Value *answer)
{
    const Script *script = player->script;
    const Interface *condition = program_interface(player->program, call->object, call->interface);
    *answer = value_unset();
    bool has_line = player_next_line(player, &player->lent);
    while (has_line && condition->result != TYPE_STRING && player_is_blank(&player->lent))
        has_line = player_next_line(player, &player->lent);
    if (!has_line) {
        int error = script->input->error;
        if (error != 0 && error != EINTR)
            diagnostics_error(script->diagnostics, NOWHERE, "cannot read standard input: %s",
                              error == EILSEQ ? "it is UTF-16; convert it to UTF-8"
                                              : strerror(error));
        return error == 0;
    }
    *answer = value_string(&player->lent);
    return condition->result == TYPE_STRING || player_read_literal(player, call, false, answer);
}

bool player_ask(Player *player, const Call *condition, Value *answer)
{
    player->met_bad_line = false;
    if (!player->has_started) /* a timer's delay may ask before the first input */
        player_pass_answers(player);
    AnswerCursor *cursors = player->cursors[condition->object];
    if (cursors == NULL)
        return false;
    AnswerCursor *cursor = &cursors[condition->interface];
    const Answers *answers = cursor->answers;
    if (answers != NULL && answers->kind == ANSWERS_FROM_INPUT)
        return player_read_input(player, condition, answer);
    if (answers != NULL && answers->kind == ANSWERS_FROM_FILES) {
        *answer = player_read_file(player, answers, condition);
        return true;
    }
    if (answers == NULL || cursor->next == answers->values.count)
        return false;
    *answer = answers->values.items[cursor->next];
    if (cursor->next + 1 < answers->values.count || !answers->last_repeats)
        cursor->next++;
    return true;
}

bool player_next_line(Player *player, String *line)
{
    return outside_next_line(player->script->input, &player->input, line);
}

bool player_read_reply(Player *player, const Call *condition, Value *answer)
{
    player->met_bad_line = false;
    return player_next_line(player, &player->lent) &&
           player_read_literal(player, condition, true, answer);
}

bool player_met_bad_line(const Player *player)
{
    return player->met_bad_line;
}

const Entry *player_latest(const Player *player)
{
    return player->latest;
}
