#include "stage0/languages/mpl/rules/paper_forms.h"

#include "ir/support/table.h"

/* What a name of the rule has come to stand for. */
typedef enum { ROLE_VAR, ROLE_OTHER, ROLE_EVALUATED, ROLE_CAUGHT } Role;

typedef struct {
    Diagnostics *diagnostics;
    Arena *arena;
    RuleText *rule;
    Table roles;
    Table read_by_value; /* each x of a *.x */
} Rewriter;

static Table roles_of(Arena *arena, const RuleText *rule)
{
    Table roles = {0};
    for (int i = 0; i < rule->names.count; i++)
        table_set(arena, &roles, rule->names.items[i]->text,
                  i < rule->var_count ? ROLE_VAR : ROLE_OTHER);
    return roles;
}

static int role_of(const Table *roles, const Sexpression *name)
{
    return name->kind == SEXPRESSION_NAME ? table_find(roles, name->text) : NONE;
}

/* Whether this is (HEAD NAME). */
static bool applies_to_name(const Sexpression *list, const char *head)
{
    return list->count == 2 && sexpression_starts_with(list, head) &&
           list->items[1].kind == SEXPRESSION_NAME;
}

/* Making new text. */

static Sexpression atom(const char *text)
{
    return (Sexpression){.kind = SEXPRESSION_NAME, .text = text};
}

#define LIST_OF(rewriter, ...) \
    list_of(rewriter, (Sexpression[]){__VA_ARGS__}, COUNT_OF(((Sexpression[]){__VA_ARGS__})))

static Sexpression list_of(Rewriter *rewriter, const Sexpression *items, int count)
{
    Sexpression *kept = ARENA_ARRAY(rewriter->arena, Sexpression, count);
    for (int i = 0; i < count; i++)
        kept[i] = items[i];
    return (Sexpression){.kind = SEXPRESSION_ROUND, .count = count, .items = kept};
}

/* The private cell that goes with a name: no source can spell it, since it has a space in it. */
static Sexpression companion(Rewriter *rewriter, const Sexpression *name)
{
    return atom(arena_format(rewriter->arena, "%s cell", name->text));
}

static void declare(Rewriter *rewriter, Sexpression name)
{
    Sexpression *kept = ARENA_NEW(rewriter->arena, Sexpression);
    *kept = name;
    LIST_ADD(rewriter->arena, rewriter->rule->names, kept);
}

static void give_role(Rewriter *rewriter, const Sexpression *name, Role role)
{
    int old = role_of(&rewriter->roles, name);
    if (old == NONE)
        declare(rewriter, *name);
    if (old != (int)role)
        declare(rewriter, companion(rewriter, name));
    table_set(rewriter->arena, &rewriter->roles, name->text, (int)role);
}

/* Catching. The companion of w holds what was thrown, and is unset if nothing was. */

static Sexpression catch_always(Rewriter *rewriter, const Sexpression *name,
                                const Sexpression *body, int count)
{
    give_role(rewriter, name, ROLE_CAUGHT);
    rewriter->rule->has_paper_catch = true;
    Sexpression *items = ARENA_ARRAY(rewriter->arena, Sexpression, count + 3);
    items[0] = atom("catch always");
    items[1] = *name;
    items[2] = companion(rewriter, name);
    for (int i = 0; i < count; i++)
        items[3 + i] = body[i];
    return (Sexpression){.kind = SEXPRESSION_ROUND, .count = count + 3, .items = items};
}

/* (if (((THROWN != und) and (w = THROWN)) or (*.w is exception)) then (throw w) else w) */
static Sexpression throw_on(Rewriter *rewriter, const Sexpression *throw)
{
    Sexpression name = throw->items[1], thrown = companion(rewriter, &name);
    Sexpression is_as_caught = LIST_OF(rewriter, LIST_OF(rewriter, thrown, atom("!="), atom("und")),
                                       atom("and"), LIST_OF(rewriter, name, atom("="), thrown));
    Sexpression is_exception =
        LIST_OF(rewriter, LIST_OF(rewriter, atom("eval"), name), atom("is"), atom("exception"));
    return LIST_OF(rewriter, atom("if"), LIST_OF(rewriter, is_as_caught, atom("or"), is_exception),
                   atom("then"), *throw, atom("else"), name);
}

static Sexpression rewrite(Rewriter *rewriter, Sexpression text)
{
    if (text.count == 0)
        return text;
    int role = text.count >= 2 ? role_of(&rewriter->roles, &text.items[1]) : ROLE_OTHER;
    if (role == ROLE_EVALUATED && applies_to_name(&text, "eval"))
        return LIST_OF(rewriter, text.items[0], companion(rewriter, &text.items[1]));
    if (role == ROLE_CAUGHT && applies_to_name(&text, "throw"))
        return throw_on(rewriter, &text);
    if ((role == NONE || role == ROLE_CAUGHT) && sexpression_starts_with(&text, "catch") &&
        text.items[1].kind == SEXPRESSION_NAME)
        text = catch_always(rewriter, &text.items[1], text.items + 2, text.count - 2);
    Sexpression *items = ARENA_ARRAY(rewriter->arena, Sexpression, text.count);
    for (int i = 0; i < text.count; i++)
        items[i] = rewrite(rewriter, text.items[i]);
    text.items = items;
    return text;
}

/* Conditions. */

static void find_reads(Rewriter *rewriter, const Sexpression *text)
{
    if (applies_to_name(text, "eval"))
        table_set(rewriter->arena, &rewriter->read_by_value, text->items[1].text, 0);
    for (int i = 0; i < text->count; i++)
        find_reads(rewriter, &text->items[i]);
}

/* (* x y) is also how MPL follows a pointer, so it asks for values only if some *.x reads one. */
static bool asks_for_values(const Rewriter *rewriter, const Sexpression *test)
{
    bool is_read = false;
    for (int i = 1; i < test->count && sexpression_starts_with(test, "*"); i++) {
        if (role_of(&rewriter->roles, &test->items[i]) != ROLE_VAR)
            return false;
        is_read = is_read || role_of(&rewriter->read_by_value, &test->items[i]) != NONE;
    }
    return is_read;
}

/* (seq (X ::= x) (Y ::= y)), which gives true */
static Sexpression take_values(Rewriter *rewriter, const Sexpression *test)
{
    Sexpression *items = ARENA_ARRAY(rewriter->arena, Sexpression, test->count);
    items[0] = atom("seq");
    for (int i = 1; i < test->count; i++) {
        const Sexpression *name = &test->items[i];
        give_role(rewriter, name, ROLE_EVALUATED);
        items[i] = LIST_OF(rewriter, companion(rewriter, name), atom("::="), *name);
    }
    return (Sexpression){.kind = SEXPRESSION_ROUND, .count = test->count, .items = items};
}

/* The MPL paper joins any number of tests by `and` in one list. */
static bool is_conjunction(const Sexpression *test)
{
    for (int i = 1; i < test->count; i += 2)
        if (!sexpression_is(&test->items[i], "and"))
            return false;
    return test->kind == SEXPRESSION_ROUND && test->count >= 3 && test->count % 2 == 1;
}

static Sexpression rewrite_condition(Rewriter *rewriter, const Sexpression *test)
{
    if (rewriter->rule->caught != NULL && sexpression_is(test, "#"))
        return atom("true");
    if (asks_for_values(rewriter, test))
        return take_values(rewriter, test);
    if (!is_conjunction(test))
        return rewrite(rewriter, *test);
    Sexpression *items = ARENA_ARRAY(rewriter->arena, Sexpression, test->count);
    for (int i = 0; i < test->count; i++)
        items[i] = rewrite_condition(rewriter, &test->items[i]);
    return (Sexpression){.kind = SEXPRESSION_ROUND, .count = test->count, .items = items};
}

/* The MPL paper reads a parameter of foreach-match as 0:*.x, which here would run it. */
static void warn_of_running(Rewriter *rewriter, const Sexpression *text, const Table *parameters)
{
    Table own = {0};
    if (sexpression_starts_with(text, "foreach-match") && text->count > 3 &&
        sexpression_is(&text->items[2], "var")) {
        for (int i = 0; i < text->items[3].count; i++)
            if (text->items[3].items[i].kind == SEXPRESSION_NAME)
                table_set(rewriter->arena, &own, text->items[3].items[i].text, 0);
        parameters = &own;
    }
    for (int i = 0; i < text->count; i++) {
        const Sexpression *item = &text->items[i];
        if (parameters != NULL && i > 0 && sexpression_is(item - 1, "0:") &&
            applies_to_name(item, "eval") && role_of(parameters, &item->items[1]) != NONE)
            diagnostics_warning(rewriter->diagnostics, item->position,
                                "this runs what foreach-match has matched; to put it into the "
                                "cell as it is, write '%s' without '*.'",
                                item->items[1].text);
        warn_of_running(rewriter, item, parameters);
    }
}

bool paper_forms_rewrite(Diagnostics *diagnostics, RuleText *rule)
{
    Arena *arena = diagnostics->arena;
    Rewriter rewriter = {diagnostics, arena, rule, .roles = roles_of(arena, rule)};
    if (rule->caught != NULL && role_of(&rewriter.roles, rule->caught) != NONE) {
        diagnostics_error(diagnostics, rule->caught->position,
                          "'%s' is listed twice: 'catch' declares it", rule->caught->text);
        return false;
    }
    warn_of_running(&rewriter, &rule->body, NULL);
    find_reads(&rewriter, &rule->body);
    if (rule->caught != NULL)
        give_role(&rewriter, rule->caught, ROLE_CAUGHT);
    Sexpression *condition = ARENA_NEW(arena, Sexpression);
    if (rule->condition != NULL) {
        find_reads(&rewriter, rule->condition);
        *condition = rewrite_condition(&rewriter, rule->condition);
        rule->condition = condition;
    }
    rule->body = rewrite(&rewriter, rule->body);
    if (rule->caught == NULL)
        return true;

    /* A throw cannot wait for a condition, so that goes into the catch. */
    Sexpression *items = ARENA_ARRAY(arena, Sexpression, rule->body.count + 1);
    int count = 0;
    if (rule->condition != NULL && !sexpression_is(condition, "true"))
        items[count++] = LIST_OF(&rewriter, atom("assert"), *condition);
    for (int i = 0; i < rule->body.count; i++)
        items[count++] = rule->body.items[i];
    rule->body = LIST_OF(&rewriter, catch_always(&rewriter, rule->caught, items, count));
    rule->condition = NULL;
    return true;
}

/* `.::` */

typedef struct {
    Diagnostics *diagnostics;
    Table roles;
    Table uses; /* of each name in the pattern */
} TailChecker;

static void count_uses(TailChecker *checker, const Sexpression *text)
{
    if (text->kind == SEXPRESSION_NAME)
        table_set(checker->diagnostics->arena, &checker->uses, text->text,
                  table_find(&checker->uses, text->text) == NONE ? 1 : 2);
    for (int i = 0; i < text->count; i++)
        count_uses(checker, &text->items[i]);
}

static bool check_tails(TailChecker *checker, const Sexpression *list, bool in_pattern)
{
    for (int i = 0; i < list->count; i++) {
        const Sexpression *item = &list->items[i];
        if (!check_tails(checker, item, in_pattern))
            return false;
        if (!sexpression_is(item, ".::") || role_of(&checker->roles, item) != NONE)
            continue;
        bool is_tail = i + 2 == list->count && role_of(&checker->roles, item + 1) == ROLE_VAR;
        if (is_tail && (!in_pattern || role_of(&checker->uses, item + 1) == 1))
            continue;
        diagnostics_error(checker->diagnostics, item->position,
                          "'.::' must stand just before the last item of a list, and that must be "
                          "a 'var' parameter%s; for any other run of items, declare it under 'seq' "
                          "and leave out '.::'",
                          in_pattern ? " that the pattern has only once" : "");
        return false;
    }
    return true;
}

bool paper_forms_check_tails(Diagnostics *diagnostics, const RuleText *rule)
{
    TailChecker checker = {diagnostics, .roles = roles_of(diagnostics->arena, rule)};
    count_uses(&checker, rule->pattern);
    return check_tails(&checker, rule->pattern, true) &&
           check_tails(&checker, &rule->body, false) &&
           (rule->condition == NULL || check_tails(&checker, rule->condition, false));
}
