/* runner.h - runs one test on one engine. The program gets a process of its own, so that whatever a
 * student hands in, the other tests still run. */
#ifndef CIAO_GRADING_RUNNER_H
#define CIAO_GRADING_RUNNER_H

#include "stage0/tools/grading/suite.h"

/* Of a script, an input, an output and an expected output. */
enum { MAX_TEST_FILE_BYTES = 64 << 20 };

typedef enum { ENGINE_TOWER, ENGINE_LOWERED, ENGINE_NATIVE } EngineKind;

typedef struct {
    EngineKind kind;
    int depth; /* of a tower; 0 is stage0 */
} TestEngine;

typedef struct {
    const char *ciao;      /* the executable to run */
    const char *workspace; /* a folder for lowered and built programs */
    int64_t max_events, max_seconds;
} Runner;

/* What a script's line `# test: ...` and the test's other files give to each run of it. */
typedef struct {
    const TestCase *test;
    Arguments arguments; /* of the program */
    Arguments options;   /* of the run */
    bool has_own_budget; /* the options have a --max-events, so a stop is as designed */
    Buffer input;
} RunPlan;

/* Its holder frees both buffers. */
typedef struct {
    Buffer output;   /* standard output, and then "exit status N" unless that is 0 */
    Buffer messages; /* standard error, or why there is no result */
    bool has_result; /* not if the program was refused, or its run was cut short */
} RunResult;

/* Returns false after reporting. Either way the caller frees `plan->input`. */
bool runner_plan(Diagnostics *diagnostics, const TestCase *test, RunPlan *plan);

RunResult runner_run(const Runner *runner, const RunPlan *plan, TestEngine engine);

#endif
