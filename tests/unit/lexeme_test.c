#include <criterion/criterion.h>

#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/suggest.h"

Test(lexeme, names_are_of_any_script)
{
    static const struct {
        const char *text, *name;
    } rows[] = {
        {"_a1 b", "_a1"}, {"Ждёт->", "Ждёт"}, {"状態1。", "状態1"}, {"नमस्ते x", "नमस्ते"},
        {"a→b", "a"},     {"a\u00a0b", "a"},  {"1a", ""},           {"×", ""},
        {"a\xce", "a"},   {"\xc1\xa1", ""},   {"\xed\xa0\x80", ""},
    };
    for (int i = 0; i < COUNT_OF(rows); i++)
        cr_expect_eq(lexeme_name_length(rows[i].text), strlen(rows[i].name), "%s", rows[i].text);
}

Test(lexeme, literals)
{
    static const struct {
        const char *text;
        size_t length;
        const char *read; /* the value as a trace prints it, or a part of the error */
    } rows[] = {
        {"12.x", 2, "12"},
        {"1..4", 1, "1"},
        {"2.0e-3)", 6, "0.002"},
        {"1e+20", 5, "1e+20"},
        {"3end", 1, "3"},
        {"-9223372036854775808", 19, "-9223372036854775808"},
        {"9223372036854775808", 19, "does not fit an Integer"},
        {"1.0e999", 7, "does not fit a Real"},
        {"\"a\\x00\\n\\\"\" b", 11, "\"a\\x00\\n\\\"\""},
        {"\"a\\q\" b", 5, "unknown escape"},
        {"\"\\x4\"", 5, "unknown escape"},
        {"\"open\nnext\"", 5, "no closing"},
        {"\"\xce\"", 3, "UTF-8"},
    };
    Arena arena = {0};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        const char *text = rows[i].text;
        bool negative = text[0] == '-';
        Lexeme lexeme = text[0] == '"' ? lexeme_string(&arena, text, false)
                                       : lexeme_number(&arena, text + negative, negative);
        Buffer printed = {0};
        value_print(&printed, lexeme.value);
        cr_expect_eq(lexeme.length, rows[i].length, "%s", text);
        if (lexeme.error != NULL)
            cr_expect_not_null(strstr(lexeme.error, rows[i].read), "%s: %s", text, lexeme.error);
        else
            cr_expect_str_eq(buffer_text(&printed), rows[i].read);
        buffer_free(&printed);
    }
    arena_free(&arena);
}

Test(suggest, only_what_is_near)
{
    static const char *const names[] = {"push", "pull", "powered", "x", "Ждёт"};
    static const struct {
        const char *written, *meant;
    } rows[] = {
        {"psuh", "push"}, {"PULL", "pull"}, {"powerd", "powered"}, {"ждет", "Ждёт"},
        {"X", "x"},       {"y", ""},        {"shove", ""},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        Suggestion suggestion = {.written = rows[i].written};
        for (int j = 0; j < COUNT_OF(names); j++)
            suggest_offer(&suggestion, names[j], NOWHERE);
        cr_expect_str_eq(suggestion.best != NULL ? suggestion.best : "", rows[i].meant);
    }
}
