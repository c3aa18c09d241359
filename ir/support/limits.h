/* limits.h - the sizes past which a program is refused or a run is ended. docs/limits.md gives
 * the reasons; stage1/constants.ciao repeats those that stage1 enforces itself. */
#ifndef CIAO_SUPPORT_LIMITS_H
#define CIAO_SUPPORT_LIMITS_H

enum {
    /* Of a source: exit status 2. */
    MAX_SOURCE_BYTES = 16 * 1024 * 1024,
    MAX_NESTING = 1000,                     /* the height of an expression or a block */
    MAX_BYTECODE_BYTES = 256 * 1024 * 1024, /* with a copy of its class for each object */
    MAX_LOWERED_PARTS = 4 * 1024 * 1024,    /* statements, labels, operators and operands */
    MAX_EMITTED_PARTS = 8 * 1024 * 1024,    /* the same in one lowered class, copies included */

    /* Of a run: exit status 3. */
    MAX_QUEUE_EVENTS = 128 * 1024,
    MAX_STRING_BYTES = 16 * 1024 * 1024,
    MAX_ARRAY_ELEMENTS = 32 * 1024 * 1024,
    MAX_RUN_BYTES = 1024 * 1024 * 1024, /* the queue, arrays and strings together */
};

/* A `fail` whose message starts so reports a limit that the program keeps itself: exit status 3. */
#define LIMIT_PREFIX "run-time limit reached: "

#endif
