#include "stage0/front/lower/naming.h"

#include "ir/program/spelling.h"
#include "ir/values/operator.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/unicode.h"

/* A hint may be copied once for each statement, so only its start is read. */
enum { MAX_HINT_BYTES = 64 };

static bool is_special(const char *name)
{
    static const char *const words[] = {"state",     "after", "fail", "use",
                                        "constants", "array", "of",   "steps"};
    if (!spelling_is_name(name)) /* it is reserved */
        return true;
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcmp(name, words[i]) == 0)
            return true;
    /* Not `slice` and `number`: stored traces have variables of those names, and a variable hides
     * no built-in function. */
    for (Operator operation = 0; operation < OPERATOR_SLICE; operation++)
        if (strcmp(name, operator_syntax(operation)->spelling) == 0)
            return true;
    return false;
}

static bool fits_in_name(int32_t code)
{
    return lexeme_is_letter(code) || (code >= '0' && code <= '9') || unicode_is_mark_or_digit(code);
}

/* Keeps what a name may hold. Words are joined by `_`, or in a title by their capitals. */
static const char *spell(Arena *arena, const char *text, bool title)
{
    Buffer name = {0};
    bool starts_word = true;
    for (int at = 0, size = 0; text[at] != '\0' && at < MAX_HINT_BYTES; at += size) {
        int32_t code = lexeme_decode(text + at, &size);
        if (code == NOT_UTF8 || !fits_in_name(code) || (title && code == '_')) {
            starts_word = true;
            continue;
        }
        if (name.length == 0 ? !lexeme_is_letter(code) : starts_word && !title)
            buffer_add_byte(&name, '_');
        if (title && starts_word && code >= 'a' && code <= 'z')
            buffer_add_byte(&name, (char)(code - 'a' + 'A'));
        else
            buffer_add(&name, text + at, (size_t)size);
        starts_word = false;
    }
    const char *result = arena_text(arena, buffer_text(&name), name.length);
    buffer_free(&name);
    return result;
}

const char *naming_title(Arena *arena, const char *words)
{
    return spell(arena, words, true);
}

void naming_claim(Arena *arena, NameSpace *names, const char *name)
{
    if (table_find(&names->taken, name) == NONE)
        table_set(arena, &names->taken, name, 1);
}

static bool is_free(const NameSpace *names, const NameSpace *avoided, const char *name)
{
    return table_find(&names->taken, name) == NONE &&
           (avoided == NULL || table_find(&avoided->taken, name) == NONE) && !is_special(name);
}

const char *naming_fresh(Arena *arena, NameSpace *names, const NameSpace *avoided, const char *hint)
{
    const char *stem = spell(arena, hint, false);
    if (stem[0] == '\0')
        stem = "_";
    int number = table_find(&names->taken, stem);
    if (number == NONE)
        number = 1;
    const char *name = stem;
    while (!is_free(names, avoided, name))
        name = arena_format(arena, "%s_%d", stem, ++number);
    table_set(arena, &names->taken, stem, number);
    naming_claim(arena, names, name);
    return name;
}
