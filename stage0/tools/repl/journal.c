#include "stage0/tools/repl/journal.h"

#include <inttypes.h>

#include "stage0/engine/runtime/trace.h"

Journal journal_new(Arena *arena, const Program *program)
{
    Journal journal = {.arena = arena,
                       .program = program,
                       .serving = ARENA_ARRAY(arena, Supply **, program->objects.count)};
    LIST_ADD(arena, journal.turns, (Turn){0});
    LIST_ADD(arena, journal.turns, (Turn){0});
    return journal;
}

static Turn *coming_turn(const Journal *journal)
{
    return &journal->turns.items[journal->turns.count - 1];
}

static Supply **serving(Journal *journal, int object, int interface)
{
    if (journal->serving[object] == NULL)
        journal->serving[object] = ARENA_ARRAY(
            journal->arena, Supply *, program_class(journal->program, object)->interfaces.count);
    return &journal->serving[object][interface];
}

/* What the supply gives to its ask number `use`. */
static Value supply_value(const Supply *supply, int64_t use)
{
    return supply->values.items[use < supply->values.count ? use : supply->values.count - 1];
}

void journal_add_input(Journal *journal, const Input *input, const char *text)
{
    Turn *turn = coming_turn(journal);
    turn->early_supplies = turn->supplies.count;
    turn->input = *input;
    turn->text = text;
    journal->turn = journal->turns.count - 1;
    LIST_ADD(journal->arena, journal->turns, (Turn){0});
}

static Supply *add_supply(Journal *journal, Turn *turn, Supply answers)
{
    Supply *supply = ARENA_NEW(journal->arena, Supply);
    *supply = answers;
    LIST_ADD(journal->arena, turn->supplies, supply);
    return *serving(journal, answers.object, answers.interface) = supply;
}

void journal_add_answers(Journal *journal, Supply answers)
{
    add_supply(journal, coming_turn(journal), answers);
}

/* A supply for the turn under way, which starts with what `old` has given in this turn. In the
 * script it will stand before the turn's input, and so replace `old` for the whole turn. */
static Supply *take_over(Journal *journal, const Supply *old)
{
    Supply *supply = add_supply(
        journal, &journal->turns.items[journal->turn],
        (Supply){.object = old->object, .interface = old->interface, .latest_turn = journal->turn});
    for (int64_t use = old->earlier_uses; use < old->uses; use++)
        LIST_ADD(journal->arena, supply->values, supply_value(old, use));
    supply->uses = supply->values.count;
    supply->uses_at_start = journal->turn == 0 ? supply->uses : 0;
    return supply;
}

void journal_add_answers_now(Journal *journal, Supply answers)
{
    Supply *supply = *serving(journal, answers.object, answers.interface);
    if (supply == NULL || supply->uses == 0 || supply->latest_turn != journal->turn) {
        add_supply(journal, &journal->turns.items[journal->turn], answers);
        return;
    }
    if (!supply->is_reply)
        supply = take_over(journal, supply);
    LIST_FOR(const Value, value, answers.values)
        LIST_ADD(journal->arena, supply->values, *value);
    supply->last_repeats = answers.last_repeats;
    supply->is_reply = answers.is_reply;
    supply->source = answers.source;
}

bool journal_ask(Journal *journal, const Call *condition, Value *answer)
{
    Supply *supply = *serving(journal, condition->object, condition->interface);
    if (supply == NULL || (supply->uses >= supply->values.count && !supply->last_repeats))
        return false;
    if (supply->latest_turn != journal->turn) {
        supply->latest_turn = journal->turn;
        supply->earlier_uses = supply->uses;
    }
    supply->uses_at_start += journal->turn == 0;
    *answer = supply_value(supply, supply->uses++);
    return true;
}

const Answers *journal_source(Journal *journal, const Call *condition)
{
    const Supply *supply = *serving(journal, condition->object, condition->interface);
    return supply != NULL ? supply->source : NULL;
}

void journal_extend(Journal *journal, const Call *condition, Value answer)
{
    Supply *supply = *serving(journal, condition->object, condition->interface);
    LIST_ADD(journal->arena, supply->values, answer);
}

/* What was read for a line that has been taken back is read anew. */
static void forget_unused_readings(Journal *journal)
{
    LIST_FOR(const Turn, turn, journal->turns)
        LIST_FOR(Supply *const, supply, turn->supplies)
            if ((*supply)->source != NULL)
                (*supply)->values.count = (int)(*supply)->uses;
}

void journal_revisit(Journal *journal, int turn)
{
    if (turn == 0)
        journal->serving = ARENA_ARRAY(journal->arena, Supply **, journal->program->objects.count);
    if (turn < journal->turns.count - 1)
        journal->turn = turn;
    LIST_FOR(Supply *, place, journal->turns.items[turn].supplies) {
        Supply *supply = *place;
        supply->uses = supply->uses_at_start = supply->earlier_uses = 0;
        *serving(journal, supply->object, supply->interface) = supply;
    }
    if (turn == journal->turns.count - 1)
        forget_unused_readings(journal);
}

/* Lines as text. */

static void print_input(Buffer *out, const Program *program, const Turn *turn)
{
    if (turn->text != NULL)
        buffer_add_text(out, turn->text);
    else if (turn->input.is_wait)
        buffer_format(out, "wait %" PRId64, turn->input.duration);
    else
        trace_print_call(out, program, &turn->input.call);
}

/* The values that `first` gave at the start of the run go before the supply's own. */
static void print_supply(Buffer *out, const Program *program, const Supply *supply,
                         const Supply *first)
{
    int64_t given = first != NULL ? first->uses_at_start : 0;
    bool has_read = supply->source != NULL && supply->values.count > 0;
    if (supply->text != NULL && given == 0 && !has_read) {
        buffer_add_text(out, supply->text);
        return;
    }
    buffer_format(out, "answer %s.%s", program->objects.items[supply->object].name,
                  program_interface(program, supply->object, supply->interface)->name);
    if (given + supply->values.count == 0) /* a source that was never asked */
        buffer_add_text(out, " ?");
    for (int64_t i = 0; i < given + supply->values.count; i++) {
        buffer_add_text(out, i == 0 ? " " : ", ");
        value_print(out, i < given ? supply_value(first, i) : supply->values.items[i - given]);
    }
}

bool journal_take_back(Journal *journal, Buffer *out)
{
    Turn *turn = coming_turn(journal);
    if (turn->supplies.count > 0) {
        print_supply(out, journal->program, turn->supplies.items[--turn->supplies.count], NULL);
        return true;
    }
    if (journal->turn == 0)
        return false;
    journal->turns.count--;
    turn = coming_turn(journal);
    turn->supplies.count = turn->early_supplies;
    print_input(out, journal->program, turn);
    return true;
}

/* The turn's last supply for the same condition as `other`, or NULL. */
static const Supply *supply_like(const Turn *turn, const Supply *other)
{
    const Supply *found = NULL;
    LIST_FOR(Supply *const, supply, turn->supplies)
        if ((*supply)->object == other->object && (*supply)->interface == other->interface)
            found = *supply;
    return found;
}

/* A script's answers before its first input serve the start of the run as well, so there the first
 * two turns share their lines. */
void journal_print(Buffer *out, const Journal *journal)
{
    const Turn *turns = journal->turns.items;
    for (int i = 0; i < journal->turns.count; i++) {
        const Turn *turn = &turns[i];
        LIST_FOR(Supply *const, supply, turn->supplies) {
            if (i == 0 && supply_like(&turns[1], *supply) != NULL)
                continue;
            print_supply(out, journal->program, *supply,
                         i == 1 ? supply_like(&turns[0], *supply) : NULL);
            buffer_add_byte(out, '\n');
        }
        if (i > 0 && turn != coming_turn(journal)) {
            print_input(out, journal->program, turn);
            buffer_add_byte(out, '\n');
        }
    }
}
