/* report.h - the results of tests, as plain text, as TAP and as JUnit XML. */
#ifndef CIAO_GRADING_REPORT_H
#define CIAO_GRADING_REPORT_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef struct {
    const char *name;
    const char *failure; /* one line that says where it failed; NULL if it passed */
    Buffer details;      /* lines that say how */
    bool is_updated;     /* its expected file was written */
} TestResult;

/* Starts as all zeros but for `is_tap`. Its holder frees `junit_cases`. */
typedef struct {
    bool is_tap;
    int passed, failed;
    Buffer junit_cases;
} TestReport;

/* These append to `out` what is to be printed at once. */
void report_test(TestReport *report, Buffer *out, TestResult *result);
void report_totals(const TestReport *report, Buffer *out);

void report_junit(const TestReport *report, Buffer *out);

#endif
