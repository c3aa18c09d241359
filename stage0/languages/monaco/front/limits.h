/* limits.h - the sizes past which a Monaco source is refused, besides those of ir/support/limits.h.
 */
#ifndef CIAO_FRONT_LIMITS_H
#define CIAO_FRONT_LIMITS_H

enum {
    MAX_INSTANCES = 100 * 1000, /* and the slots of one component */
    MAX_ELEMENTS = 100 * 1000,  /* of one array of data */
    /* Each instance counts its component's declarations, statements and terms, and a call through
     * an array once for each element. */
    MAX_INSTANCE_PARTS = 2 * 1000 * 1000,
    /* In SETUP and initial values: each statement, round, term, and 16 bytes of a string. */
    MAX_SETUP_STEPS = 10 * 1000 * 1000,
    MAX_SETUP_CALLS = 100 * 1000,
};

#endif
