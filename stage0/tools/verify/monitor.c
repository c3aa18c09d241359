#include "stage0/tools/verify/monitor.h"

#include "stage0/tools/verify/origin.h"

/* The tables hold a letter or a state plus FIRST_ENTRY, so that zero is "not worked out yet". */
enum { ENTRY_UNKNOWN, ENTRY_NONE, FIRST_ENTRY };

enum { SYMBOL_KINDS = SYMBOL_FALSE + 1 };

/* Sets of nodes. */

static void reach(Monitor *monitor, int node, int *pending)
{
    if (node != NONE && !monitor->reached[node]) {
        monitor->reached[node] = true;
        monitor->pending[(*pending)++] = node;
    }
}

/* Adds a node to the set, with all that follows it without a letter. */
static void add_closure(Monitor *monitor, int first)
{
    int pending = 0;
    reach(monitor, first, &pending);
    while (pending > 0) {
        const PatternNode *node = &monitor->pattern->nodes.items[monitor->pending[--pending]];
        if (node->letter == NONE) {
            reach(monitor, node->next, &pending);
            reach(monitor, node->other, &pending);
        }
    }
}

/* Numbers the set and empties it. Only the nodes that read a letter tell two sets apart. */
static uint32_t number_set(Monitor *monitor)
{
    const Pattern *pattern = monitor->pattern;
    size_t count = 0;
    for (int node = 0; node < pattern->nodes.count; node++) {
        if (monitor->reached[node] && pattern->nodes.items[node].letter != NONE)
            monitor->pending[count++] = node;
        monitor->reached[node] = false;
    }
    uint32_t state = pool_number(&monitor->sets, monitor->pending, count * sizeof(int));
    size_t missing =
        monitor->sets.entries.count * (size_t)pattern->letters.count - monitor->steps.count;
    if (BUDGETED_RESERVE(monitor->sets.budget, monitor->steps, missing))
        while (missing-- > 0)
            monitor->steps.items[monitor->steps.count++] = ENTRY_UNKNOWN;
    return state;
}

/* The `i`th node of a state's set, or NULL after the last. */
static const PatternNode *member(const Monitor *monitor, uint32_t state, size_t i)
{
    const String *set = pool_bytes(&monitor->sets, state);
    int node = 0;
    if (i * sizeof node == set->length)
        return NULL;
    memcpy(&node, set->bytes + i * sizeof node, sizeof node);
    return &monitor->pattern->nodes.items[node];
}

/* Every node leads to the pattern's end, so a protocol begins a word as long as any node reads it.
 */
static uint32_t work_out_step(Monitor *monitor, uint32_t state, int letter)
{
    const Pattern *pattern = monitor->pattern;
    const char *plain = pattern->letters.items[letter].general;
    int general = plain != NULL ? table_find(&pattern->spellings, plain) : NONE;
    bool is_read = false;
    const PatternNode *node = NULL;
    for (size_t i = 0; (node = member(monitor, state, i)) != NULL; i++) {
        if (node->letter == letter || node->letter == general) {
            is_read = true;
            add_closure(monitor, node->next);
        }
    }
    return is_read ? FIRST_ENTRY + number_set(monitor) : ENTRY_NONE;
}

/* Letters. */

static int find_spelling(const Monitor *monitor, Symbol symbol, bool with_object)
{
    Buffer text = {0};
    symbol_print(&text, monitor->program, symbol, with_object);
    int letter = table_find(&monitor->pattern->spellings, buffer_text(&text));
    buffer_free(&text);
    return letter;
}

static int work_out_letter(const Monitor *monitor, Symbol symbol)
{
    int letter = find_spelling(monitor, symbol, true);
    if (letter == NONE)
        letter = find_spelling(monitor, symbol, false);
    if (letter != NONE)
        return FIRST_ENTRY + letter;
    if (monitor->pattern->skips_others || symbol_is_assertion(monitor->program, symbol))
        return ENTRY_NONE;
    /* Nobody should have to name the events that a lowering added; but `A` does stand for them. */
    if (!monitor->pattern->has_other &&
        !origin_is_users_interface(monitor->program, symbol.object, symbol.interface))
        return ENTRY_NONE;
    return FIRST_ENTRY + LETTER_OTHER;
}

/* The letter that a symbol counts as, or NONE if it is left out. */
static int letter_of(Monitor *monitor, Symbol symbol)
{
    int interfaces = program_class(monitor->program, symbol.object)->interfaces.count;
    int **letters = &monitor->letters[symbol.object];
    if (*letters == NULL)
        *letters = ARENA_ARRAY(monitor->arena, int, (interfaces + 1) * SYMBOL_KINDS);
    int column = symbol.interface == EVENT_AFTER ? interfaces : symbol.interface;
    int *entry = &(*letters)[column * SYMBOL_KINDS + (int)symbol.kind];
    if (*entry == ENTRY_UNKNOWN)
        *entry = work_out_letter(monitor, symbol);
    return *entry == ENTRY_NONE ? NONE : *entry - FIRST_ENTRY;
}

void monitor_init(Monitor *monitor, Arena *arena, Budget *budget, const Program *program,
                  const Pattern *pattern)
{
    *monitor = (Monitor){.pattern = pattern,
                         .program = program,
                         .arena = arena,
                         .letters = ARENA_ARRAY(arena, int *, program->objects.count),
                         .sets.budget = budget,
                         .reached = ARENA_ARRAY(arena, char, pattern->nodes.count),
                         .pending = ARENA_ARRAY(arena, int, pattern->nodes.count)};
    add_closure(monitor, pattern->start);
    number_set(monitor);
}

void monitor_free(Monitor *monitor)
{
    BUDGETED_FREE(monitor->sets.budget, monitor->steps);
    pool_free(&monitor->sets);
}

bool monitor_step(Monitor *monitor, uint32_t *state, Symbol symbol)
{
    const Budget *budget = monitor->sets.budget;
    int letter = letter_of(monitor, symbol);
    if (letter == NONE || budget->is_spent)
        return true;
    size_t at = *state * (size_t)monitor->pattern->letters.count + (size_t)letter;
    if (monitor->steps.items[at] == ENTRY_UNKNOWN) {
        uint32_t entry = work_out_step(monitor, *state, letter);
        if (budget->is_spent)
            return true;
        monitor->steps.items[at] = entry;
    }
    if (monitor->steps.items[at] == ENTRY_NONE)
        return false;
    *state = monitor->steps.items[at] - FIRST_ENTRY;
    return true;
}

void monitor_list_expected(const Monitor *monitor, uint32_t state, Buffer *out)
{
    const Pattern *pattern = monitor->pattern;
    bool *is_listed = ARENA_ARRAY(monitor->arena, bool, pattern->letters.count);
    IndexList letters = {0};
    const PatternNode *node = NULL;
    for (size_t i = 0; (node = member(monitor, state, i)) != NULL; i++) {
        if (!is_listed[node->letter])
            LIST_ADD(monitor->arena, letters, node->letter);
        is_listed[node->letter] = true;
    }
    for (int i = 0; i < letters.count; i++) {
        const char *joint = i + 1 == letters.count ? " or " : ", ";
        buffer_format(out, "%s'%s'", i == 0 ? "" : joint,
                      pattern->letters.items[letters.items[i]].spelling);
    }
}
