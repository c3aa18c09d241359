#include "stage0/languages/mpl/compiler/grammar.h"

#include "ir/support/table.h"
#include "stage0/front/source/lexeme.h"

/* What may stand in a place. A set of sorts is a mask of these bits. */
typedef enum {
    SORT_WORD = 0, /* a fixed word */
    SORT_TOP = 1 << 0,
    SORT_ITEM = 1 << 1,
    SORT_STATEMENT = 1 << 2,
    SORT_EXPRESSION = 1 << 3,
    SORT_TYPE = 1 << 4,
    SORT_RESULT = 1 << 5,
    SORT_ID = 1 << 6,
    SORT_OPERATOR = 1 << 7,
    SORT_INDEX = 1 << 8,
    SORT_ARGUMENTS = 1 << 9,
    SORT_FIELDS = 1 << 10,
    SORT_FIELD = 1 << 11,
    SORT_TYPES = 1 << 12,

    ANY_ITEM = SORT_TOP | SORT_ITEM,
    ANY_STATEMENT = ANY_ITEM | SORT_STATEMENT,
    ANY_TYPE = SORT_TYPE | SORT_RESULT,
} Sort;

/* How the productions below name a sort, and how messages do. */
static const struct {
    Sort sort;
    const char *word, *description;
} sorts[] = {
    {SORT_TOP, "top", "a statement or a declaration"},
    {SORT_ITEM, "item", "a statement, a 'var' or a 'label'"},
    {SORT_STATEMENT, "stmt", "a statement"},
    {SORT_EXPRESSION, "e", "an expression"},
    {SORT_TYPE, "type", "a type"},
    {SORT_RESULT, "result", "a type or 'void'"},
    {SORT_ID, "ID", "a name"},
    {SORT_OPERATOR, "OP", "an operator"},
    {SORT_INDEX, "[e]", "one index in [ ]"},
    {SORT_ARGUMENTS, "(e...)", "the arguments, in ( )"},
    {SORT_FIELDS, "((ID type)...)", "a ( ) list of (ID type)"},
    {SORT_FIELD, "(ID type)", "a name and its type, in ( )"},
    {SORT_TYPES, "[type...]", "the parameters' types, in [ ]"},
};

enum { MAX_WORDS = 6 };
#define MANY "..." /* any number of the sort before it */

typedef struct {
    ConstructKind kind;
    Sort sorts;
    SexpressionKind brackets;
    const char *words[MAX_WORDS + 1];
} Production;

/* The first whose brackets, length and fixed words fit is the one that was meant. */
static const Production productions[] = {
    {CONSTRUCT_ASSIGN, ANY_STATEMENT, SEXPRESSION_ROUND, {"ID", ":=", "e"}},
    {CONSTRUCT_ASSIGN_TARGET, ANY_STATEMENT, SEXPRESSION_ROUND, {"*", "e", ":=", "e"}},
    {CONSTRUCT_ASSIGN_ELEMENT, ANY_STATEMENT, SEXPRESSION_ROUND, {"e", "[e]", ":=", "e"}},
    {CONSTRUCT_ASSIGN_FIELD, ANY_STATEMENT, SEXPRESSION_ROUND, {"e", ".", "ID", ":=", "e"}},
    {CONSTRUCT_FUNCTION,
     SORT_TOP,
     SEXPRESSION_ROUND,
     {"function", "ID", "((ID type)...)", "result", "stmt"}},
    {CONSTRUCT_STRUCT, SORT_TOP, SEXPRESSION_ROUND, {"struct", "ID", "((ID type)...)"}},
    {CONSTRUCT_VAR, ANY_ITEM, SEXPRESSION_ROUND, {"var", "ID", "type"}},
    {CONSTRUCT_LABEL, ANY_ITEM, SEXPRESSION_ROUND, {"label", "ID"}},
    {CONSTRUCT_PRINT, ANY_STATEMENT, SEXPRESSION_ROUND, {"print", "e"}},
    {CONSTRUCT_IF, ANY_STATEMENT, SEXPRESSION_ROUND, {"if-m", "e", "then", "stmt"}},
    {CONSTRUCT_IF, ANY_STATEMENT, SEXPRESSION_ROUND, {"if-m", "e", "then", "stmt", "else", "stmt"}},
    {CONSTRUCT_WHILE, ANY_STATEMENT, SEXPRESSION_ROUND, {"while-m", "e", "do", "stmt"}},
    {CONSTRUCT_BLOCK, ANY_STATEMENT, SEXPRESSION_ROUND, {"block", "item", MANY}},
    {CONSTRUCT_RETURN, ANY_STATEMENT, SEXPRESSION_ROUND, {"return"}},
    {CONSTRUCT_RETURN, ANY_STATEMENT, SEXPRESSION_ROUND, {"return", "e"}},
    {CONSTRUCT_DELETE, ANY_STATEMENT, SEXPRESSION_ROUND, {"delete-pointer", "e"}},
    {CONSTRUCT_BREAK, ANY_STATEMENT, SEXPRESSION_ROUND, {"break"}},
    {CONSTRUCT_CONTINUE, ANY_STATEMENT, SEXPRESSION_ROUND, {"continue"}},
    {CONSTRUCT_GOTO, ANY_STATEMENT, SEXPRESSION_ROUND, {"goto", "ID"}},

    {CONSTRUCT_CALL,
     ANY_STATEMENT | SORT_EXPRESSION,
     SEXPRESSION_ROUND,
     {"fun-call", "e", "(e...)"}},
    {CONSTRUCT_BINARY, SORT_EXPRESSION, SEXPRESSION_ROUND, {"e", "OP", "e"}},
    {CONSTRUCT_NOT, SORT_EXPRESSION, SEXPRESSION_ROUND, {"not", "e"}},
    {CONSTRUCT_ADDRESS, SORT_EXPRESSION, SEXPRESSION_ROUND, {"&", "ID"}},
    {CONSTRUCT_TARGET, SORT_EXPRESSION, SEXPRESSION_ROUND, {"*", "e"}},
    {CONSTRUCT_NEW_POINTER, SORT_EXPRESSION, SEXPRESSION_ROUND, {"new-pointer", "type"}},
    {CONSTRUCT_NEW_ARRAY, SORT_EXPRESSION, SEXPRESSION_ROUND, {"new-array", "type", "e"}},
    {CONSTRUCT_NEW_STRUCT, SORT_EXPRESSION, SEXPRESSION_ROUND, {"new-struct", "ID"}},
    {CONSTRUCT_ELEMENT, SORT_EXPRESSION, SEXPRESSION_ROUND, {"e", "[e]"}},
    {CONSTRUCT_FIELD, SORT_EXPRESSION, SEXPRESSION_ROUND, {"e", ".", "ID"}},

    {CONSTRUCT_POINTER_TYPE, ANY_TYPE, SEXPRESSION_SQUARE, {"pointer", "of", "type"}},
    {CONSTRUCT_ARRAY_TYPE, ANY_TYPE, SEXPRESSION_SQUARE, {"array", "of", "type"}},
    {CONSTRUCT_FUNCTION_TYPE,
     ANY_TYPE,
     SEXPRESSION_SQUARE,
     {"function", "of", "[type...]", "result"}},

    {CONSTRUCT_LIST, SORT_INDEX, SEXPRESSION_SQUARE, {"e"}},
    {CONSTRUCT_LIST, SORT_ARGUMENTS, SEXPRESSION_ROUND, {"e", MANY}},
    {CONSTRUCT_LIST, SORT_FIELDS, SEXPRESSION_ROUND, {"(ID type)", MANY}},
    {CONSTRUCT_LIST, SORT_FIELD, SEXPRESSION_ROUND, {"ID", "type"}},
    {CONSTRUCT_LIST, SORT_TYPES, SEXPRESSION_SQUARE, {"type", MANY}},
};

static const Production whole_program = {
    CONSTRUCT_LIST, SORT_WORD, SEXPRESSION_ROUND, {"top", MANY}};

static const char operators[] = " + - * div mod = != < <= > >= and or => <=> ";
static const char reserved[] =
    " and assert assume backtrack block bool branch break cases catch continue div do else eval"
    " fail false function goto if int is label mod not of or output print program quote return seq"
    " stop struct then throw true und var void while ";

/* `words` has a space before and after each word, and an atom has none in it. */
static bool is_among(const Sexpression *sexpression, const char *words)
{
    if (sexpression->kind != SEXPRESSION_NAME && sexpression->kind != SEXPRESSION_WORD)
        return false;
    size_t length = strlen(sexpression->text);
    for (const char *at = words; (at = strstr(at, sexpression->text)) != NULL; at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static Sort sort_named(const char *word)
{
    for (int i = 0; i < COUNT_OF(sorts); i++)
        if (word[0] == sorts[i].word[0] && strcmp(word, sorts[i].word) == 0)
            return sorts[i].sort;
    return SORT_WORD;
}

static const char *describe(Sort sort)
{
    int i = 0;
    while (sorts[i].sort != sort)
        i++;
    return sorts[i].description;
}

/* How many words stand for one item each. If MANY follows, the word before it is not counted. */
static int fixed_length(const Production *production, bool *has_many)
{
    int length = 0;
    while (production->words[length] != NULL)
        length++;
    *has_many = strcmp(production->words[length - 1], MANY) == 0;
    return *has_many ? length - 2 : length;
}

static bool fits(const Production *production, const Sexpression *list)
{
    bool has_many = false;
    int length = fixed_length(production, &has_many);
    if (list->kind != production->brackets ||
        (has_many ? list->count < length : list->count != length))
        return false;
    for (int i = 0; i < length; i++) {
        const Sexpression *item = &list->items[i];
        Sort sort = sort_named(production->words[i]);
        if ((sort == SORT_WORD && !sexpression_is(item, production->words[i])) ||
            (sort == SORT_OPERATOR && !is_among(item, operators)) ||
            (sort == SORT_INDEX && item->kind != SEXPRESSION_SQUARE))
            return false;
    }
    return true;
}

static const char *spell(Arena *arena, const Production *production)
{
    bool is_round = production->brackets == SEXPRESSION_ROUND;
    const char *text = is_round ? "(" : "[";
    for (int i = 0; production->words[i] != NULL; i++) {
        bool is_joined = i == 0 || strcmp(production->words[i], MANY) == 0;
        text = arena_format(arena, "%s%s%s", text, is_joined ? "" : " ", production->words[i]);
    }
    return arena_format(arena, "%s%c", text, is_round ? ')' : ']');
}

/* Says how the form that the list seems to be is written, or where it may stand. */
static void advise(Diagnostics *diagnostics, const Sexpression *list)
{
    for (int i = 0; i < COUNT_OF(productions) && list->count > 0; i++) {
        const Production *production = &productions[i];
        const char *head = production->words[0];
        if (sort_named(head) != SORT_WORD || !sexpression_is(&list->items[0], head))
            continue;
        bool is_misplaced = fits(production, list);
        if (is_misplaced && (production->sorts & ~ANY_ITEM) == 0)
            diagnostics_note(diagnostics, NOWHERE, "a '%s' stands only at the top level%s", head,
                             production->sorts == SORT_TOP ? "" : " or directly in a block");
        else if (!is_misplaced)
            diagnostics_note(diagnostics, NOWHERE, "'%s' is written %s", head,
                             spell(diagnostics->arena, production));
    }
    if (list->count > 3 && is_among(&list->items[1], operators))
        diagnostics_note(diagnostics, NOWHERE, "each operator has its own brackets: ((a + b) + c)");
    if (sexpression_starts_with(list, "seq"))
        diagnostics_note(diagnostics, NOWHERE,
                         "a 'seq' stands only at the top level; write (block ...)");
    if (sexpression_starts_with(list, "skip"))
        diagnostics_note(diagnostics, NOWHERE, "the statement that does nothing is (block)");
    if (sexpression_starts_with(list, "if") || sexpression_starts_with(list, "while"))
        diagnostics_note(diagnostics, NOWHERE, "MPL's own is '%s-m'", list->items[0].text);
}

static void report_misfit(Diagnostics *diagnostics, const Sexpression *sexpression, Sort sort)
{
    if (diagnostics_full(diagnostics) || sexpression->kind == SEXPRESSION_INTEGER ||
        sexpression->kind >= SEXPRESSION_ROUND)
        diagnostics_error(diagnostics, sexpression->position, "expected %s", describe(sort));
    else if (is_among(sexpression, reserved))
        diagnostics_error(diagnostics, sexpression->position,
                          "expected %s, but '%s' is a reserved word", describe(sort),
                          sexpression->text);
    else
        diagnostics_error(diagnostics, sexpression->position, "expected %s, but found '%.60s'",
                          describe(sort), sexpression->text);
    advise(diagnostics, sexpression);
}

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static void check_id(Diagnostics *diagnostics, const Sexpression *sexpression, Sort sort)
{
    if (sexpression->kind != SEXPRESSION_NAME || is_among(sexpression, reserved)) {
        report_misfit(diagnostics, sexpression, sort);
        return;
    }
    const char *rest = sexpression->text;
    if (strchr(LETTERS, *rest) != NULL)
        rest += strspn(rest, LETTERS "0123456789_");
    if (*rest == '\0')
        return;
    report_misfit(diagnostics, sexpression, sort);
    diagnostics_note(diagnostics, NOWHERE,
                     "a name is an ASCII letter, then letters, digits and '_'");
    if ((unsigned char)*rest >= 0x80)
        diagnostics_note(diagnostics, NOWHERE, "%s", lexeme_stray(diagnostics->arena, rest).error);
}

static ConstructKind check_atom(Diagnostics *diagnostics, const Sexpression *atom, Sort sort)
{
    if (sort == SORT_OPERATOR)
        return CONSTRUCT_OPERATOR;
    if (sort == SORT_EXPRESSION &&
        (atom->kind == SEXPRESSION_INTEGER || is_among(atom, " true false ")))
        return CONSTRUCT_LITERAL;
    if ((sort & ANY_TYPE) && is_among(atom, sort == SORT_RESULT ? " int bool void " : " int bool "))
        return CONSTRUCT_BASIC_TYPE;
    if (sort & (SORT_ID | SORT_EXPRESSION | ANY_TYPE))
        check_id(diagnostics, atom, sort);
    else
        report_misfit(diagnostics, atom, sort);
    return CONSTRUCT_ID;
}

/* Among the parts of `list` that are of this kind, no two start with the same name. */
static void check_distinct(Diagnostics *diagnostics, const Construct *list, ConstructKind kind)
{
    Table seen = {0};
    for (int i = 0; i < list->count; i++) {
        const Construct *part = &list->parts[i];
        if (part->kind != kind || part->count == 0 ||
            part->parts[0].sexpression->kind != SEXPRESSION_NAME)
            continue;
        const Sexpression *name = part->parts[0].sexpression;
        int first = table_find(&seen, name->text);
        if (first == NONE) {
            table_set(diagnostics->arena, &seen, name->text, i);
            continue;
        }
        diagnostics_error(diagnostics, name->position, "the %s '%s' is repeated",
                          kind == CONSTRUCT_LABEL ? "label" : "name", name->text);
        diagnostics_note(diagnostics, list->parts[first].parts[0].sexpression->position,
                         "it first stands here");
    }
}

static Construct check(Diagnostics *diagnostics, const Sexpression *sexpression, Sort sort);

static Construct check_parts(Diagnostics *diagnostics, const Sexpression *list,
                             const Production *production)
{
    bool has_many = false;
    int length = fixed_length(production, &has_many);
    Construct *parts = ARENA_ARRAY(diagnostics->arena, Construct, list->count);
    Construct construct = {production->kind, list, parts,
                           .has_call = production->kind == CONSTRUCT_CALL};
    for (int i = 0; i < list->count && !diagnostics_full(diagnostics); i++) {
        Sort sort = sort_named(production->words[i < length ? i : length]);
        if (sort == SORT_WORD)
            continue;
        parts[construct.count] = check(diagnostics, &list->items[i], sort);
        construct.has_call |= parts[construct.count++].has_call;
    }
    if (has_many)
        check_distinct(diagnostics, &construct,
                       production->sorts == SORT_FIELDS ? CONSTRUCT_LIST : CONSTRUCT_LABEL);
    return construct;
}

static Construct check(Diagnostics *diagnostics, const Sexpression *sexpression, Sort sort)
{
    if (sexpression->kind < SEXPRESSION_ROUND)
        return (Construct){.kind = check_atom(diagnostics, sexpression, sort),
                           .sexpression = sexpression};
    for (int i = 0; i < COUNT_OF(productions); i++)
        if ((productions[i].sorts & sort) && fits(&productions[i], sexpression))
            return check_parts(diagnostics, sexpression, &productions[i]);
    report_misfit(diagnostics, sexpression, sort);
    return (Construct){.kind = CONSTRUCT_LIST, .sexpression = sexpression};
}

typedef LIST(Sexpression) TopLevel;

/* A (seq ...) at the top level stands for its items: the MPL paper writes a program so. */
static void add_top_level(Arena *arena, TopLevel *items, const Sexpression *list, int first)
{
    for (int i = first; i < list->count; i++) {
        if (sexpression_starts_with(&list->items[i], "seq"))
            add_top_level(arena, items, &list->items[i], 1);
        else
            LIST_ADD(arena, *items, list->items[i]);
    }
}

const Construct *mpl_check_grammar(Diagnostics *diagnostics, const Sexpression *text)
{
    TopLevel items = {0};
    add_top_level(diagnostics->arena, &items, text, 0);
    Sexpression *program = ARENA_NEW(diagnostics->arena, Sexpression);
    *program = *text;
    program->items = items.items;
    program->count = items.count;
    int errors = diagnostics->errors;
    Construct *construct = ARENA_NEW(diagnostics->arena, Construct);
    *construct = check_parts(diagnostics, program, &whole_program);
    return diagnostics->errors == errors ? construct : NULL;
}
