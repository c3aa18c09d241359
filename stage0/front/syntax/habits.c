#include "stage0/front/syntax/habits.h"

enum { MAX_PATTERN_TOKENS = 9, MAX_QUOTED_BYTES = 40 };

static bool is_word(const char *text, size_t length, const char *word)
{
    return length == strlen(word) && memcmp(text, word, length) == 0;
}

/* Tokens beyond the current one are not classified yet, so a keyword there passes for a NAME. */
static bool matches_alternative(const Token *token, const char *text, size_t length)
{
    if (is_word(text, length, "NAME"))
        return token->kind == TOKEN_NAME;
    if (is_word(text, length, "NUMBER"))
        return token->kind == TOKEN_NUMBER;
    if (is_word(text, length, "STRING"))
        return token->kind == TOKEN_STRING;
    return is_word(text, length, "ANY") ||
           (token->length == length && memcmp(token->start, text, length) == 0);
}

static bool matches_token(const Token *token, const char *alternatives)
{
    for (;; alternatives++) {
        size_t length = strcspn(alternatives, "| ");
        if (matches_alternative(token, alternatives, length))
            return true;
        alternatives += length;
        if (*alternatives != '|')
            return false;
    }
}

static bool match(Reader *reader, const char *pattern, Token matched[MAX_PATTERN_TOKENS])
{
    int distance = 0;
    for (const char *at = pattern; *at != '@'; at++)
        distance -= *at == ' ';
    for (int i = 0; *pattern != '\0'; i++, distance++) {
        matched[i] =
            distance > 0 ? *reader_peek(reader, distance) : reader_recall(reader, -distance);
        if (!matches_token(&matched[i], pattern + (*pattern == '@')))
            return false;
        pattern += strcspn(pattern, " ");
        pattern += *pattern == ' ';
    }
    return true;
}

static void report(Reader *reader, const Habit *habit, const Token *matched)
{
    Buffer message = {0};
    for (const char *at = habit->message; *at != '\0'; at++) {
        if (*at != '$') {
            buffer_add_byte(&message, *at);
            continue;
        }
        const Token *token = &matched[*++at - '1'];
        if (token->length <= MAX_QUOTED_BYTES && token->kind != TOKEN_STRING)
            buffer_add(&message, token->start, token->length);
        else
            buffer_add_text(&message, "...");
    }
    const Token *culprit = habit->culprit > 0 ? &matched[habit->culprit - 1] : &reader->current;
    diagnostics_error(reader->diagnostics, culprit->position, "%s", buffer_text(&message));
    buffer_free(&message);
    reader->has_given_up = habit->ends_reading;
}

bool habits_report(Reader *reader, const bool *terminals, const Habit *habits)
{
    Token matched[MAX_PATTERN_TOKENS];
    for (const Habit *habit = habits; habit->pattern != NULL; habit++) {
        if ((habit->expected == NULL || reader_expects(reader, terminals, habit->expected)) &&
            match(reader, habit->pattern, matched)) {
            report(reader, habit, matched);
            return true;
        }
    }
    return false;
}

#define BLOCK_COMMENT "there are no /* */ comments; start each line of a comment with //"

/* An operator is expected where "*" is. */
static const Habit common_habits[] = {
    {"@/ *", .message = BLOCK_COMMENT, .ends_reading = true},
    {"/ @*", .message = BLOCK_COMMENT, .culprit = 1, .ends_reading = true},
    {"@- -", .message = "a comment starts with //", .expected = "class"},
    {"NAME @+|-|*|/|% =", .message = "there is no '$2='; write $1 := $1 $2 ...", .expected = ":="},
    {"] @+|-|*|/|% =", .message = "there is no '$2='; write a[i] := a[i] $2 ...", .expected = ":="},
    {"NAME @+ +", .message = "there is no '++'; write $1 := $1 + 1", .expected = ":="},
    {"NAME @- -", .message = "there is no '--'; write $1 := $1 - 1", .expected = ":="},
    {"@=", .message = "'=' compares; to give a variable a value, write ':='", .expected = ":="},
    {"* @*", .message = "there is no power operator; multiply, as in x * x", .culprit = 1},
    {"= @<", .message = "write '<=', with the '=' last", .culprit = 1},
    {"@<-", .message = "'<-' is an arrow; to compare with a negative number, write a space: x < -1",
     .expected = "*"},
    {"@?", .message = "there is no '? :' operator; write if(condition, a, b)", .expected = "*"},
    {0},
};

/* Operators that this notation spells in another way. */
static bool report_foreign_operator(Reader *reader, const bool *terminals)
{
    static const Synonym foreign[] = {
        {"==", "="},  {"<>", "!="}, {"!=", "!="}, {"&&", "&"},  {"and", "&"}, {"AND", "&"},
        {"&", "&"},   {"||", "|"},  {"or", "|"},  {"OR", "|"},  {"|", "|"},   {"mod", "%"},
        {"MOD", "%"}, {"%", "%"},   {"div", "/"}, {"DIV", "/"}, {"is", "="},
    };
    const Token *token = &reader->current;
    const char *meant = NULL;
    if (!reader_expects(reader, terminals, "*"))
        return false;
    for (int i = 0; i < COUNT_OF(foreign); i++)
        if (token_is(token, foreign[i].written))
            meant = reader_spelling(reader, foreign[i].quoted);
    /* `not` passes for a name, so the error comes a token later. */
    if (reader->previous.kind == TOKEN_NAME && token_among(&reader->previous, "not NOT")) {
        token = &reader->previous;
        meant = reader_spelling(reader, "!");
    }
    if (meant == NULL || token_is(token, meant))
        return false;
    diagnostics_error(reader->diagnostics, token->position,
                      "'%.*s' is not an operator here; write '%s'", (int)token->length,
                      token->start, meant);
    return true;
}

bool habits_report_common(Reader *reader, const bool *terminals)
{
    if (habits_report(reader, terminals, common_habits) ||
        report_foreign_operator(reader, terminals))
        return true;
    const Token *token = &reader->current;
    bool wants_operator = reader_expects(reader, terminals, "*");
    if (token_is(token, ":=") && reader_expects(reader, terminals, "=") && !wants_operator)
        diagnostics_error(reader->diagnostics, token->position,
                          "':=' sets a variable; here, write '='");
    else if (wants_operator && token_among(token, "= != <> < <= > >="))
        diagnostics_error(reader->diagnostics, token->position,
                          "comparisons do not chain; join them with '%s'",
                          reader_spelling(reader, "&"));
    else
        return false;
    return true;
}

void habits_report_with(Reader *reader, const bool *terminals, const Habit *own)
{
    if (!habits_report(reader, terminals, own) && !habits_report_common(reader, terminals))
        reader_report_expected(reader, terminals);
}
