/* while.y - the grammar of WHILE programs. */

%define api.prefix {while_grammar_}
%include "stage0/front/syntax/prologue.yi"

%code requires {
#include "stage0/languages/cinnamons/while/while.h"
}

%code {
#include "stage0/front/syntax/habits.h"

#define NEW(result, ...)                                       \
    do {                                                       \
        (result) = ARENA_NEW(reader->arena, WhileStatement);   \
        *(result) = (WhileStatement){__VA_ARGS__, .height = 1}; \
    } while (0)

#define ADD_PART(whole, part)                           \
    do {                                                \
        ADD((whole)->parts, part);                      \
        if ((whole)->height <= (part)->height)          \
            (whole)->height = (part)->height + 1;       \
        LIMIT_HEIGHT(whole);                            \
    } while (0)

static void expect_number(Reader *reader, Name number, const char *only, const char *rule)
{
    if (strcmp(number.text, only) != 0)
        diagnostics_error(reader->diagnostics, number.position,
                          "a WHILE program can %s only %s, not %s", rule, only, number.text);
}

/* Forms that the cinnamons paper mentions, but that its WHILE programs do not have. */
static const Habit habits[] = {
    {"@,", .message = "statements are joined by ';': { p; q }", .expected = ";"},
    {"NAME @=|!=|>|<=|>=", .message = "the only test of a WHILE program is 'x < y'; build the others from it",
     .expected = "<"},
    {"NAME := NAME @-|*|/", .message = "a WHILE program can only add 1: 'x := y + 1'; a 'for' loop does the rest"},
    {0},
};

static void report_unexpected(Reader *reader, const bool *terminals)
{
    habits_report_with(reader, terminals, habits);
}

static bool ends_statement(Reader *reader)
{
    return token_among(&reader->current, "; }");
}
}

%nterm <WhileStatement *> list statements statement

%%

file:
  list                          { *(WhileStatement **)reader->context = $1; }
;

list:
  statements
| statements ";"
;

statements:
  statement                     { NEW($$, WHILE_LIST, @1); ADD_PART($$, $1); }
| statements ";" statement      { $$ = $1; ADD_PART($$, $3); }
;

statement:
  NAME ":=" NUMBER
    { NEW($$, WHILE_CLEAR, @1, .x = $1); expect_number(reader, $3, "0", "assign"); }
| NAME ":=" NAME
    { NEW($$, WHILE_COPY, @1, .x = $1, .y = $3); }
| NAME ":=" NAME "+" NUMBER
    { NEW($$, WHILE_SUCCESSOR, @1, .x = $1, .y = $3); expect_number(reader, $5, "1", "add"); }
| "{" list "}"
    { $$ = $2; }
| "for" NAME "do" statement
    { NEW($$, WHILE_FOR, @1, .x = $2); ADD_PART($$, $4); }
| "if" NAME "<" NAME "then" statement "else" statement
    { NEW($$, WHILE_IF, @1, .x = $2, .y = $4); ADD_PART($$, $6); ADD_PART($$, $8); }
| "while" NAME "<" NAME "do" statement
    { NEW($$, WHILE_WHILE, @1, .x = $2, .y = $4); ADD_PART($$, $6); }
| error
    {
        if (reader->has_given_up || reader->current.kind == TOKEN_END)
            YYABORT;
        reader_recover(reader, ends_statement);
        yyclearin;
        NEW($$, WHILE_LIST, @1);
    }
;

%%

%include "stage0/front/syntax/epilogue.yi"

const WhileStatement *while_parse(Diagnostics *diagnostics, int file)
{
    WhileStatement *program = NULL;
    Reader reader = {.diagnostics = diagnostics, .file = file, .context = (void *)&program,
                     .report_unexpected = report_unexpected};
    return read_text(&reader) ? program : NULL;
}
