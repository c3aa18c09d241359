/* interface.h - what a C program sees of a compiled CIAO program.
 *
 *     cc -O2 program.c                     an executable with the options of `ciao run`
 *     cc -O2 -DCIAO_LIBRARY program.c user.c      no `main`, but the functions below
 *
 * user.c gets these declarations, and no others, from
 *
 *     #define CIAO_HEADER
 *     #include "program.c"
 *
 * It may be C++. It may include several programs, if each was built with its own --prefix.
 */
#ifndef CIAO_NATIVE_INTERFACE_H
#define CIAO_NATIVE_INTERFACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { CIAO_UNSET, CIAO_INTEGER, CIAO_REAL, CIAO_BOOLEAN, CIAO_STRING } CiaoType;

/* The bytes are only lent, in either direction: an answer's until the next ask, all others until
 * the call returns. Those that the program lends have a NUL after them. */
typedef struct {
    const char *bytes;
    size_t length;
} CiaoString;

typedef struct {
    CiaoType type;
    union {
        int64_t integer;
        double real;
        bool boolean;
        CiaoString string;
    };
} CiaoValue;

/* An event, an effect or a condition of an object, with its arguments. */
typedef struct {
    const char *object, *name;
    const CiaoValue *arguments;
    int count;
} CiaoCall;

/* The program's environment. Any function may be NULL. */
typedef struct {
    void *context; /* the first argument of each function */
    void (*emit)(void *context, const CiaoCall *effect);
    /* Returns false if there is no answer. That is a fault, as is an answer of the wrong type. */
    bool (*ask)(void *context, const CiaoCall *condition, CiaoValue *answer);
    /* Gets each line of the trace, without its newline. */
    void (*trace)(void *context, const char *line);
    /* Called every few thousand events. Returning false ends the run. */
    bool (*proceed)(void *context);
} CiaoHost;

/* The first four are the exit statuses of `ciao run`. */
typedef enum {
    CIAO_DONE,
    CIAO_FAULT,
    CIAO_REFUSED, /* a bad call, or one from within the host's functions; the run is as it was */
    CIAO_LIMIT,
    CIAO_INTERRUPTED,
} CiaoStatus;

/* Runs share nothing, so there may be many, each on one thread at a time. */
typedef struct CiaoRun CiaoRun;

#endif

/* These are outside the guard, since each program may have its own prefix for them. */
#ifdef __cplusplus
extern "C" {
#endif

/* Starts the objects, and runs until nothing is left to do. The caller calls ciao_free. */
CiaoRun *ciao_start(const CiaoHost *host);
void ciao_free(CiaoRun *ciao);

/* These are the two lines of a script, and each runs until nothing is left to do. Once the run has
 * ended they only return the status again. */
CiaoStatus ciao_send(CiaoRun *ciao, const CiaoCall *event);
CiaoStatus ciao_wait(CiaoRun *ciao, int64_t duration);

/* CIAO_DONE, unless the run has ended. */
CiaoStatus ciao_status(const CiaoRun *ciao);
/* Why the run ended or the latest call was refused; otherwise "". Valid until the next call. */
const char *ciao_message(CiaoRun *ciao);

#ifdef __cplusplus
}
#endif
