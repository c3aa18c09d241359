/* The verifier's parts: patterns, and the keys of states. */
#include <criterion/criterion.h>
#include <criterion/parameterized.h>

#include "stage0/tools/verify/explorer.h"
#include "tests/unit/reading.h"

static const char two_objects[] = "ciao P class C events a b c A states S -> a -> S "
                                  "scheme objects x = new C(S) y = new C(S) .";

/* In `protocol`, a small letter is x's event and a capital y's; `accepted` of them begin a word. */
typedef struct {
    char requirement[48], protocol[12];
    int accepted;
} PatternRow;

ParameterizedTestParameters(verify, pattern)
{
    static PatternRow rows[] = {
        {"protocol p: a", "aa", 1},
        {"protocol p: a, b | c", "ab", 2},
        {"protocol p: a, b | c", "ac", 1},
        {"protocol p: a, (b | c)", "ac", 2},
        {"protocol p: a, b | a, c", "acc", 2},
        {"protocol p: {a #}, b", "aaabb", 4},
        {"protocol p: {a #}, b", "b", 0},
        {"protocol p: {# a}, b", "bb", 1},
        {"protocol p: {a # b}, c", "ababac", 6},
        {"protocol p: {a # b}, c", "abc", 2},
        {"protocol p: {a # b}, c", "aa", 1},
        {"protocol p: {{# a} # {# b}}, c", "bbaabc", 6},
        {"protocol p: a, {# A}", "abcBa", 4},
        {"protocol p: {# a}", "aAa", 3},
        {"protocol p: x.a, {# A}", "aAa", 2},
        {"protocol p: x.a, a, y.a", "aaAa", 3},
        {"protocol p: x.a, a, y.a", "aAa", 2},
        {"protocol p: x.A | a # A is a name here", "b", 0},
        {"order p: {a, b #}", "cacbcAccBb", 9},
        {"order p: {x.a, x.b #}", "aAAbBb", 5},
    };
    return cr_make_param_array(PatternRow, rows, COUNT_OF(rows));
}

ParameterizedTest(PatternRow *row, verify, pattern)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const Program *program = reading_program(&arena, two_objects);
    int file = source_add(&diagnostics, "p.req", row->requirement, strlen(row->requirement));
    const Requirements *read =
        requirements_read(&diagnostics, file, bytecode_expand(&arena, program));
    cr_assert_not_null(read, "%s", reading_messages(&diagnostics));

    Budget budget = {.most = SIZE_MAX};
    Monitor monitor;
    monitor_init(&monitor, &arena, &budget, program, &read->list.items[2].pattern);
    uint32_t state = 0;
    int accepted = 0;
    for (const char *at = row->protocol; *at != '\0'; at++, accepted++) {
        bool is_y = *at < 'a';
        if (!monitor_step(&monitor, &state, (Symbol){SYMBOL_CALL, is_y, *at - (is_y ? 'A' : 'a')}))
            break;
    }
    cr_expect_eq(accepted, row->accepted, "%s on %s: %d", row->requirement, row->protocol,
                 accepted);
    monitor_free(&monitor);
    cr_expect_eq(budget.used, 0);
    arena_free(&arena);
}

Test(verify, old_keys_are_found_after_fields_widen)
{
    enum { NUMBERS = 5, KEYS = 64 };
    Arena arena = {0};
    Budget budget = {.most = SIZE_MAX};
    KeyLayout layout = {.arena = &arena};
    Store store = {.budget = &budget};
    Field fields[NUMBERS];
    for (int i = 0; i < NUMBERS; i++)
        fields[i] = key_add_field(&layout, 1);
    uint64_t *words = ARENA_ARRAY(&arena, uint64_t, key_most_words(NUMBERS));

    for (int turn = 0; turn < 2 * KEYS; turn++) {
        Node node = (Node)turn % KEYS;
        uint64_t number = (uint64_t)1 << node;
        for (int i = 0; i < NUMBERS; i++)
            key_set(&layout, words, &fields[i], number - (uint64_t)i % 2);
        cr_assert_eq(store_add(&store, (Key){words, layout.words}, (Origin){0}), node);
        for (int i = 0; i < NUMBERS; i++)
            cr_assert_eq(key_get(store_key(&store, node).words, &fields[i]),
                         number - (uint64_t)i % 2);
    }
    cr_expect(layout.words > 1 && (size_t)layout.words <= key_most_words(NUMBERS));
    store_free(&store);
    arena_free(&arena);
}
