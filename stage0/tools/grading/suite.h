/* suite.h - finds the tests that files and folders hold. docs/grading.md gives the file names. */
#ifndef CIAO_GRADING_SUITE_H
#define CIAO_GRADING_SUITE_H

#include "stage0/front/load/notation.h"

/* A program with one of its scripts. `script` and `input` are NULL if there is no such file. */
typedef struct {
    const char *name;
    const char *program; /* NULL if a folder lacks the program that this test is for */
    const char *script, *input, *expected;
    bool may_be_library; /* it was found in a folder, with no file of a test to its name */
} TestCase;

/* The diagnostics' arena owns all of it. */
typedef struct {
    Diagnostics *diagnostics;
    const char *checks; /* the folder of scripts and expected files; NULL for each program's own */
    bool (*is_program)(const char *path);
    LIST(TestCase) tests;
} Suite;

/* Adds the tests of a program, or of all programs in and below a folder, ordered by name. Returns
 * false after reporting. */
bool suite_add(Suite *suite, const char *path);

#endif
