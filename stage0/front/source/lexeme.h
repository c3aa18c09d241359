/* lexeme.h - the characters, names, numbers and strings that sources, scripts and traces share.
 * Every `text` here runs on to a NUL, and no function reads past a NUL or a line end. */
#ifndef CIAO_SOURCE_LEXEME_H
#define CIAO_SOURCE_LEXEME_H

#include "ir/values/value.h"

enum { NOT_UTF8 = -1 };

/* Returns the code point at `text` and its `*size` in bytes, or NOT_UTF8 and a size of 1. */
int32_t lexeme_decode(const char *text, int *size);
/* How many columns `length` bytes take: one a character, and one a byte that is not UTF-8. */
int lexeme_width(const char *text, size_t length);
/* Whether a name may start with this: a letter of any script, or `_`. */
bool lexeme_is_letter(int32_t code);

/* Each of these measures, in bytes, what starts at `text`; 0 means that it is something else. */

/* Spaces of every kind and tabs, but no line end. */
size_t lexeme_space_length(const char *text);
size_t lexeme_name_length(const char *text);
/* 12, 1.5, 2.0e-3 or 1e+20, with no sign. */
size_t lexeme_number_length(const char *text);

/* What was read: a value, or what is wrong with it. The arena owns the string or the message. */
typedef struct {
    size_t length; /* the bytes to move past, also after an error; at least 1 */
    Value value;
    const char *error;                 /* NULL if all is well */
    size_t error_offset, error_length; /* the bytes that the error is about */
} Lexeme;

/* Reads the number at `text`, where a digit stands or the quote of a character such as 'a';
 * `negative` tells of a minus before it. */
Lexeme lexeme_number(Arena *arena, const char *text, bool negative);
/* Reads the string at `text`, where a quote stands. Bytes that are not UTF-8 are an error unless
 * `any_bytes` is set, as it is for a trace, which prints them as they are. */
Lexeme lexeme_string(Arena *arena, const char *text, bool any_bytes);
/* The error for a character that starts nothing. It says what to type for a pasted one, and names
 * the encoding for bytes that are not UTF-8. */
Lexeme lexeme_stray(Arena *arena, const char *text);

#endif
