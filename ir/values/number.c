#include "ir/values/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The offset of the first byte from `at` on that is no digit. */
static size_t number_skip_digits(const char *text, size_t at, size_t limit)
{
    while (at < limit && text[at] >= '0' && text[at] <= '9')
        at++;
    return at;
}

size_t number_length(const char *text, size_t limit)
{
    size_t length = number_skip_digits(text, 0, limit);
    if (length == 0 || length == limit)
        return length;
    if (text[length] == '.' && number_skip_digits(text, length + 1, limit) > length + 1)
        length = number_skip_digits(text, length + 1, limit);
    if (length + 1 < limit && (text[length] == 'e' || text[length] == 'E')) {
        size_t digits = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
        if (number_skip_digits(text, digits, limit) > digits)
            length = number_skip_digits(text, digits, limit);
    }
    return length;
}

bool number_is_integer(const char *text, size_t length)
{
    return number_skip_digits(text, 0, length) == length;
}

static Value number_read_integer(const char *digits, size_t length, bool negative)
{
    /* It counts downwards, since the least Integer has no opposite. */
    int64_t total = 0;
    for (size_t i = 0; i < length; i++) {
        int digit = digits[i] - '0';
        if (total < (INT64_MIN + digit) / 10)
            return value_unset();
        total = total * 10 - digit;
    }
    if (!negative && total == INT64_MIN)
        return value_unset();
    return value_integer(negative ? total : -total);
}

/* What follows an `e`. It stops growing far past the exponent of any Real. */
static int64_t number_read_exponent(const char *text, size_t length)
{
    int64_t exponent = 0;
    for (size_t i = *text == '+' || *text == '-'; i < length && exponent < INT32_MAX / 10; i++)
        exponent = exponent * 10 + (text[i] - '0');
    return *text == '-' ? -exponent : exponent;
}

/* strtod would look for the locale's decimal point, so it is given 1.25e3 as 125e1. */
static double number_read_real(const char *text, size_t length)
{
    Buffer plain = {0};
    size_t at = number_skip_digits(text, 0, length);
    buffer_add(&plain, text, at);
    int64_t exponent = 0;
    if (at < length && text[at] == '.') {
        size_t decimals = at + 1;
        at = number_skip_digits(text, decimals, length);
        buffer_add(&plain, text + decimals, at - decimals);
        exponent = -(int64_t)(at - decimals);
    }
    if (at < length)
        exponent += number_read_exponent(text + at + 1, length - at - 1);
    buffer_add_byte(&plain, 'e');
    number_print_integer(&plain, exponent);
    double real = strtod(buffer_text(&plain), NULL);
    buffer_free(&plain);
    return real;
}

Value number_value(const char *text, size_t length, bool negative)
{
    if (number_is_integer(text, length))
        return number_read_integer(text, length, negative);
    double real = number_read_real(text, length);
    return real <= DBL_MAX ? value_real(negative ? -real : real) : value_unset();
}

/* By hand, since printf would be most of the cost of a trace. */
void number_print_integer(Buffer *out, int64_t integer)
{
    uint64_t magnitude = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    size_t length = integer < 0 ? 2 : 1;
    for (uint64_t rest = magnitude; rest >= 10; rest /= 10)
        length++;
    char *text = buffer_reserve(out, length);
    out->length += length;
    text[0] = '-';
    do {
        text[--length] = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
}

void number_print_real(Buffer *out, double real)
{
    if (isnan(real)) { /* printf would show a sign, which differs between processors */
        buffer_add_text(out, "nan");
        return;
    }
    if (real > DBL_MAX || real < -DBL_MAX) {
        buffer_add_text(out, real > 0 ? "inf" : "-inf");
        return;
    }
    char text[48];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, real);
        if (strtod(text, NULL) == real)
            break;
    }
    /* After the whole part comes the locale's decimal point, which may be several bytes. */
    size_t whole = strspn(text, "-0123456789");
    const char *rest = text + whole;
    buffer_add(out, text, whole);
    if (*rest != 'e') {
        buffer_add_byte(out, '.');
        rest = *rest == '\0' ? "0" : rest + strcspn(rest, "0123456789");
    }
    buffer_add_text(out, rest);
}
