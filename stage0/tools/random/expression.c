/* expression.c - random expressions, made from templates with holes in them:
 *
 *     $T  an expression       @T  a scalar variable     ^  the latest variable again
 *     'T  a literal           #T  an array              ~  a state
 *
 * T is the initial of a type, or N for either kind of number, or X for any value. In 'P it is a
 * small positive Integer, in 'K an index, and in 'C a character. */
#include "stage0/tools/random/generator.h"

typedef enum {
    ANYWHERE,
    NOT_IN_SMALL,
    RISKY, /* likely to fault */
} Use;

typedef struct {
    Type type;
    Use use;
    const char *template;
} Form;

/* No form joins two strings that may both be long, so that no run doubles one. */
static const Form forms[] = {
    {TYPE_INTEGER, ANYWHERE, "($I + $I)"},
    {TYPE_INTEGER, ANYWHERE, "($I - $I)"},
    {TYPE_INTEGER, ANYWHERE, "($I * $I)"},
    {TYPE_INTEGER, ANYWHERE, "($I / 'P)"},
    {TYPE_INTEGER, ANYWHERE, "($I % 'P)"},
    {TYPE_INTEGER, ANYWHERE, "(- $I)"},
    {TYPE_INTEGER, ANYWHERE, "if($B, $I, $I)"},
    {TYPE_INTEGER, ANYWHERE, "len(#X)"},
    {TYPE_INTEGER, ANYWHERE, "if(#I['K] = ?, $I, ^[0])"},
    {TYPE_INTEGER, NOT_IN_SMALL, "($I / -'P)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "($I % -'P)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "len($S)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "byte($S + \"xyz!\", 'P)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "int($N)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "if(type(@V) = \"Integer\", ^, $I)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "if(true, $I, 'S)"},
    {TYPE_INTEGER, RISKY, "($I / $I)"},
    {TYPE_INTEGER, RISKY, "($I % $I)"},
    {TYPE_INTEGER, RISKY, "($I / (@I - ^))"},
    {TYPE_INTEGER, RISKY, "($I % 0)"},
    {TYPE_INTEGER, RISKY, "($I - ?)"},
    {TYPE_INTEGER, RISKY, "(@V % @V)"},
    {TYPE_INTEGER, RISKY, "#I[$I]"},
    {TYPE_INTEGER, RISKY, "#V[@V]"},
    {TYPE_INTEGER, RISKY, "byte($S, $I)"},
    {TYPE_INTEGER, RISKY, "byte(@V, @V)"},
    {TYPE_INTEGER, RISKY, "len(@V)"},
    {TYPE_INTEGER, RISKY, "int(@V)"},
    {TYPE_INTEGER, RISKY, "(9223372036854775807 - 'P + $I)"},
    {TYPE_INTEGER, RISKY, "(-9223372036854775808 / $I)"},
    {TYPE_INTEGER, RISKY, "(4611686018427387904 * $I)"},

    {TYPE_REAL, NOT_IN_SMALL, "($R + $N)"},
    {TYPE_REAL, NOT_IN_SMALL, "($N - $R)"},
    {TYPE_REAL, NOT_IN_SMALL, "($N * $R)"},
    {TYPE_REAL, NOT_IN_SMALL, "($N / 'P.5)"},
    {TYPE_REAL, NOT_IN_SMALL, "(- $R)"},
    {TYPE_REAL, NOT_IN_SMALL, "if($B, $R, $N)"},
    {TYPE_REAL, NOT_IN_SMALL, "#R[0]"},
    {TYPE_REAL, NOT_IN_SMALL, "if(type(@V) = \"Real\", ^, $R)"},
    {TYPE_REAL, RISKY, "($R / $N)"},
    {TYPE_REAL, RISKY, "($R * 1.0e308 * 1.0e308)"},
    {TYPE_REAL, RISKY, "(1.0e308 * 10.0 * $R)"},
    {TYPE_REAL, RISKY, "($N / -0.0)"},
    {TYPE_REAL, RISKY, "(@V / @V)"},
    {TYPE_REAL, RISKY, "(@V * $N)"},
    {TYPE_REAL, RISKY, "($N - @V)"},
    {TYPE_REAL, RISKY, "(- @V)"},

    {TYPE_BOOLEAN, ANYWHERE, "($B & $B)"},
    {TYPE_BOOLEAN, ANYWHERE, "($B | $B)"},
    {TYPE_BOOLEAN, ANYWHERE, "(!$B)"},
    {TYPE_BOOLEAN, ANYWHERE, "($N < $N)"},
    {TYPE_BOOLEAN, ANYWHERE, "($N <= $N)"},
    {TYPE_BOOLEAN, ANYWHERE, "($N > $N)"},
    {TYPE_BOOLEAN, ANYWHERE, "($N >= $N)"},
    {TYPE_BOOLEAN, ANYWHERE, "($N = $N)"},
    {TYPE_BOOLEAN, ANYWHERE, "($X != $X)"},
    {TYPE_BOOLEAN, ANYWHERE, "(#X['K] = ?)"},
    {TYPE_BOOLEAN, ANYWHERE, "(state = ~)"},
    {TYPE_BOOLEAN, ANYWHERE, "(state != ~)"},
    {TYPE_BOOLEAN, ANYWHERE, "if($B, $B, $B)"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "($V = $V)"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "($S = $S)"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "($S < $S)"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "($S >= $S)"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "(type($V) = \"String\")"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "(type(@V) = \"Boolean\" & ^)"},
    {TYPE_BOOLEAN, NOT_IN_SMALL, "if(false, 'I, $B)"},
    {TYPE_BOOLEAN, RISKY, "(@V <= @V)"},
    {TYPE_BOOLEAN, RISKY, "(@V > $S)"},
    {TYPE_BOOLEAN, RISKY, "(@V | $B)"},
    {TYPE_BOOLEAN, RISKY, "($B & @V)"},
    {TYPE_BOOLEAN, RISKY, "(!@V)"},
    {TYPE_BOOLEAN, RISKY, "#B[$I]"},

    {TYPE_STRING, NOT_IN_SMALL, "($S + 'S)"},
    {TYPE_STRING, NOT_IN_SMALL, "(text($N) + $S)"},
    {TYPE_STRING, NOT_IN_SMALL, "text($V)"},
    {TYPE_STRING, NOT_IN_SMALL, "type($X)"},
    {TYPE_STRING, NOT_IN_SMALL, "char($I % 128 + 128)"},
    {TYPE_STRING, NOT_IN_SMALL, "if($B, $S, $S)"},
    {TYPE_STRING, NOT_IN_SMALL, "#S[0]"},
    {TYPE_STRING, NOT_IN_SMALL, "if(type(@V) = \"String\", ^, $S)"},
    {TYPE_STRING, RISKY, "char($I)"},
    {TYPE_STRING, RISKY, "char(@V)"},
    {TYPE_STRING, RISKY, "(@V + 'S)"},
    {TYPE_STRING, RISKY, "type(#V[$I])"},

    {TYPE_VALUE, NOT_IN_SMALL, "if($B, $X, $V)"},
    {TYPE_VALUE, NOT_IN_SMALL, "#V['K]"},
    {TYPE_VALUE, NOT_IN_SMALL, "#X['K]"},
    {TYPE_VALUE, NOT_IN_SMALL, "type($V)"},
    {TYPE_VALUE, RISKY, "(@V + 'N)"},
    {TYPE_VALUE, RISKY, "if(@V, $X, ?)"},
};

/* These are kept apart, since an older stage1 has neither `slice` nor `number`. The long literal
 * makes strings that share their bytes. */
static const Form text_forms[] = {
    {TYPE_INTEGER, NOT_IN_SMALL, "($I + 'C)"},
    {TYPE_INTEGER, NOT_IN_SMALL, "number(text($I))"},
    {TYPE_INTEGER, RISKY, "number($S)"},
    {TYPE_REAL, NOT_IN_SMALL, "number(\"-'P.'Pe'P\")"},
    {TYPE_REAL, RISKY, "number(text($R))"},
    {TYPE_STRING, NOT_IN_SMALL, "slice($S + \"xyz!\", 'P - 1, 'P + 1)"},
    {TYPE_STRING, NOT_IN_SMALL, "slice(@S, len(^) / 4, len(^))"},
    {TYPE_STRING, NOT_IN_SMALL, "slice(@S, 0, len(^) - len(^) / 4)"},
    {TYPE_STRING, NOT_IN_SMALL, "(char('C) + $S)"},
    {TYPE_STRING, NOT_IN_SMALL, "($S + \"the quick brown fox jumps over the lazy dog, twice\")"},
    {TYPE_STRING, RISKY, "slice($S, $I, $I)"},
    {TYPE_STRING, RISKY, "slice(@V, @V, @V)"},
    {TYPE_VALUE, NOT_IN_SMALL, "number(text($V))"},
    {TYPE_VALUE, RISKY, "number(@V)"},
};

static bool is_like(const Member *member, const void *wanted)
{
    const Member *model = wanted;
    return member->type == model->type && member->is_array == model->is_array;
}

Member generate_new_variable(Generator *generator, Type type, bool is_array)
{
    MemberList *variables = &generator->class->variables;
    Member variable = {
        .name = arena_format(generator->arena, "%c%d", is_array ? 'a' : 'v', variables->count),
        .type = type,
        .is_array = is_array};
    LIST_ADD(generator->arena, *variables, variable);
    return variable;
}

Member generate_variable(Generator *generator, Type type, bool is_array)
{
    const Member *old = dice_member(generator, generator->class->variables, is_like,
                                    &(Member){.type = type, .is_array = is_array});
    if (old != NULL && (generator->is_small || !dice_one_in(generator, 10)))
        return *old;
    return generate_new_variable(generator, type, is_array);
}

static const Form *choose_form(Generator *generator, Type type)
{
    bool is_risky = dice_takes_risk(generator);
    int count = COUNT_OF(forms) + (generator->has_text_forms ? COUNT_OF(text_forms) : 0);
    for (;;) {
        int index = dice_below(generator, count);
        const Form *form =
            index < COUNT_OF(forms) ? &forms[index] : &text_forms[index - COUNT_OF(forms)];
        if (form->type == type && (form->use == RISKY) == is_risky &&
            (form->use == ANYWHERE || !generator->is_small))
            return form;
    }
}

/* A condition, or an assertion that cannot lead back to the one being written; or NULL. */
static const Member *choose_query(Generator *generator, Type type)
{
    MemberList queries = generator->class->assertions;
    if (generator->assertion != NULL)
        queries.count = (int)(generator->assertion - queries.items);
    if (dice_one_in(generator, 2))
        queries = generator->class->conditions;
    return dice_member(generator, queries, is_like, &(Member){.type = type});
}

static const char *choose_operand(Generator *generator, Type type)
{
    const Member *assertion = generator->assertion;
    for (int i = 0; assertion != NULL && i < assertion->arity; i++)
        if (assertion->parameters[i] == type && dice_one_in(generator, 2))
            return arena_format(generator->arena, "p%d", i);
    if (dice_takes_risk(generator) && dice_one_in(generator, 4))
        return generate_variable(generator, TYPE_VALUE, false).name;
    if (!dice_one_in(generator, 3))
        return generate_variable(generator, type, false).name;
    const Member *constant =
        dice_member(generator, generator->constants, is_like, &(Member){.type = type});
    return constant != NULL && dice_one_in(generator, 2) ? constant->name
                                                         : dice_literal(generator, type);
}

static Piece *generate_expression(Generator *generator, Type type, int height)
{
    static const char *const simplest[] = {[TYPE_INTEGER] = "0",
                                           [TYPE_REAL] = "0.5",
                                           [TYPE_BOOLEAN] = "true",
                                           [TYPE_STRING] = "\"\"",
                                           [TYPE_VALUE] = "0"};
    if (type == TYPE_VALUE && dice_one_in(generator, 2))
        type = dice_value_type(generator);
    const Member *query =
        height > 0 && dice_one_in(generator, 2) ? choose_query(generator, type) : NULL;
    Piece *expression = NULL;
    if (query != NULL) {
        expression = generate_call(generator, query, height - 1);
    } else if (height > 0 && !dice_one_in(generator, 6)) {
        expression = generate_from(generator, choose_form(generator, type)->template, height - 1);
    } else {
        expression = piece_new(generator->arena);
        expression->text = choose_operand(generator, type);
    }
    expression->literal = simplest[type];
    return expression;
}

Piece *generate_value(Generator *generator, Type type, int height)
{
    if (type == TYPE_REAL && dice_one_in(generator, 4))
        type = TYPE_INTEGER;
    if (!generator->is_small || type != TYPE_INTEGER || height == 0)
        return generate_expression(generator, type, height);
    Piece *bounded = generate_from(generator, "$I % 3", height);
    bounded->literal = "0";
    return bounded;
}

Piece *generate_call(Generator *generator, const Member *callee, int height)
{
    Arena *arena = generator->arena;
    Piece *call = piece_new(arena);
    piece_add_text(arena, call, "%s", callee->name);
    for (int i = 0; i < callee->arity; i++) {
        piece_add_text(arena, call, "%s", i == 0 ? "(" : ", ");
        piece_add(arena, call, generate_value(generator, callee->parameters[i], height));
    }
    piece_add_text(arena, call, "%s", callee->arity > 0 ? ")" : "");
    return call;
}

static Type hole_type(Generator *generator, char initial)
{
    if (initial == 'N')
        return generator->is_small || !dice_one_in(generator, 3) ? TYPE_INTEGER : TYPE_REAL;
    for (Type type = TYPE_INTEGER; type <= TYPE_VALUE; type++)
        if (type_name(type)[0] == initial)
            return type;
    return dice_value_type(generator);
}

static const char *hole_literal(Generator *generator, char initial)
{
    static const char *const positives[] = {"1", "2", "3"};
    /* The last few lie around the end of one of stage1's pages of memory, and far beyond it. */
    static const char *const indices[] = {"0", "1", "2", "0", "1", "3", "5", "127", "128", "1000"};
    static const char *const characters[] = {"'a'",   "'0'",   "' '",    "'\"'",
                                             "'\\''", "'\\n'", "'\\xfF'"};
    if (initial == 'C')
        return characters[dice_below(generator, COUNT_OF(characters))];
    if (initial == 'P')
        return positives[dice_below(generator, COUNT_OF(positives))];
    if (initial == 'K')
        return indices[dice_below(generator, generator->is_small ? 2 : COUNT_OF(indices))];
    return dice_literal(generator, hole_type(generator, initial));
}

Piece *generate_from(Generator *generator, const char *template, int height)
{
    Arena *arena = generator->arena;
    Piece *whole = piece_new(arena);
    const char *variable = "";
    for (const char *at = template; *at != '\0';) {
        size_t length = strcspn(at, "$'@#^~");
        if (length > 0) {
            piece_add_text(arena, whole, "%.*s", (int)length, at);
        } else if (*at == '$') {
            Type type = hole_type(generator, at[1]);
            piece_add(arena, whole, generate_expression(generator, type, height));
        } else if (*at == '\'') {
            piece_add_text(arena, whole, "%s", hole_literal(generator, at[1]));
        } else if (*at == '~') {
            piece_add_text(arena, whole, "S%d", dice_below(generator, generator->class->states));
        } else {
            if (*at != '^')
                variable =
                    generate_variable(generator, hole_type(generator, at[1]), *at == '#').name;
            piece_add_text(arena, whole, "%s", variable);
        }
        at += length > 0 ? length : (*at == '^' || *at == '~' ? 1 : 2);
    }
    return whole;
}
