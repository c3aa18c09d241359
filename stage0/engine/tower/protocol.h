/* protocol.h - all that C knows of stage1: the names of its public events, its effects and its
 * conditions. Any program that has them can be a stage1. docs/stage1.md says what each means. */
#ifndef CIAO_TOWER_PROTOCOL_H
#define CIAO_TOWER_PROTOCOL_H

#include "ir/bytecode/bytecode.h"
#include "stage0/engine/runtime/environment.h"
#include "stage0/front/source/diagnostics.h"

/* What the adapter sends to stage1. */
typedef enum {
    REQUEST_LOAD_INTEGER,
    REQUEST_LOAD_CELL,
    REQUEST_SET_ELEMENT,
    REQUEST_START,
    REQUEST_INPUT,
    REQUEST_ARGUMENT,
    REQUEST_WAIT,
    /* A stage1 may lack these two. A fault then has no details. */
    REQUEST_SHOW_CELL,
    REQUEST_SHOW_LENGTH,
    REQUEST_COUNT,
} Request;

/* What stage1 emits or asks: a RecordKind for the effect that gives such a record, or one of these.
 */
typedef enum {
    REPLY_VALUE = RECORD_STOP + 1,
    REPLY_SETTLED,
    REPLY_HAS_ANSWER,
    REPLY_GET_ANSWER,
    REPLY_UNKNOWN,
} Reply;

typedef struct {
    const Bytecode *code;
    Call requests[REQUEST_COUNT]; /* without arguments */
    bool can_show;                /* whether it has the last two */
    int **replies;                /* by object, then by interface */
} Stage1;

/* Finds the protocol's interfaces in a program, or reports what it lacks and returns NULL. The
 * diagnostics' arena owns the result. */
const Stage1 *protocol_bind(const Bytecode *code, Diagnostics *diagnostics);

static inline int protocol_reply(const Stage1 *stage1, const Call *call)
{
    return stage1->replies[call->object][call->interface];
}

bool protocol_has_operator(const Stage1 *stage1, Operator operation);
/* Whether this stage1 has every built-in function that `code` uses. Reports the first that it
 * lacks; the program's files are the diagnostics' first. */
bool protocol_can_run(const Stage1 *stage1, const Bytecode *code, Diagnostics *diagnostics);

#endif
