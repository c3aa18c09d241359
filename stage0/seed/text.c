/* text.c - reading numbers, and writing values. */
#include "seed.h"

const char *type_name(Type type)
{
    const char *number = type == INTEGER ? "Integer" : "Real";
    return type & NUMERIC ? number : type == BOOLEAN ? "Boolean" : "String";
}

#define DIGITS(text) strspn(text, "0123456789")

/* How much of a text is: digits [ "." digits ] [ ( "e" | "E" ) [ "+" | "-" ] digits ] */
int number_length(const char *text)
{
    const char *at = text + DIGITS(text);
    if (at > text && *at == '.' && DIGITS(at + 1) > 0)
        at += 1 + DIGITS(at + 1);
    if (at > text && (*at == 'e' || *at == 'E')) {
        const char *exponent = at[1] == '+' || at[1] == '-' ? at + 2 : at + 1;
        at = DIGITS(exponent) > 0 ? exponent + DIGITS(exponent) : at;
    }
    return (int)(at - text);
}

/* The number that all of a text spells, or `?` if it spells none or one that does not fit. */
Value read_number(Seed *seed, const char *text, int length, bool is_negative)
{
    char *copy = terminated(seed, new_string(seed, text, length, length));
    if (length == 0 || number_length(copy) != length)
        return UNSET_VALUE;
    if (strpbrk(copy, ".eE")) {
        double real = strtod(copy, NULL);
        return real == HUGE_VAL ? UNSET_VALUE : REAL_VALUE(is_negative ? -real : real);
    }
    uintmax_t size = strtoumax(copy, NULL, 10);
    if (size <= INT64_MAX)
        return INTEGER_VALUE(is_negative ? -(int64_t)size : (int64_t)size);
    return is_negative && size - 1 == INT64_MAX ? INTEGER_VALUE(INT64_MIN) : UNSET_VALUE;
}

/* The text of any value but a string. It may be in the buffer. */
const char *spell(Value value, char buffer[32])
{
    if (value.type == BOOLEAN)
        return value.as.integer ? "true" : "false";
    if (value.type == INTEGER) {
        sprintf(buffer, "%" PRId64, value.as.integer);
        return buffer;
    }
    if (value.type != REAL)
        return "?";
    if (isnan(value.as.real) || isinf(value.as.real))
        return isnan(value.as.real) ? "nan" : value.as.real > 0 ? "inf" : "-inf";
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(buffer, 30, "%.*g", precision, value.as.real);
        if (strtod(buffer, NULL) == value.as.real)
            break;
    }
    return strpbrk(buffer, ".e") ? buffer : strcat(buffer, ".0");
}

/* Prints a value as a trace does; if raw, a string as it is. */
void print_value(Value value, bool is_raw)
{
    char buffer[32];
    if (value.type != STRING) {
        fputs(spell(value, buffer), stdout);
    } else if (is_raw) {
        fwrite(BYTES(value), 1, value.length, stdout);
    } else {
        putchar('"');
        for (int i = 0; i < value.length; i++) {
            unsigned char byte = BYTES(value)[i];
            if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\t')
                printf("\\%c", byte == '\n' ? 'n' : byte == '\t' ? 't' : byte);
            else
                printf(byte < ' ' || byte == 127 ? "\\x%02x" : "%c", byte);
        }
        putchar('"');
    }
}
