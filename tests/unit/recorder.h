/* recorder.h - an environment that plays a script and prints the trace into a buffer, for the
 * suites and the fuzz targets. */
#ifndef CIAO_TESTS_RECORDER_H
#define CIAO_TESTS_RECORDER_H

#include "stage0/engine/runtime/script.h"
#include "stage0/engine/runtime/trace.h"

typedef struct {
    const Program *program;
    Player *player;
    bool keeps_last_line_only;
    Buffer trace; /* the caller frees it */
} Recorder;

static inline bool recorder_receive(void *context, Input *input)
{
    return player_receive(((Recorder *)context)->player, input);
}

static inline bool recorder_ask(void *context, const Call *condition, Value *answer)
{
    return player_ask(((Recorder *)context)->player, condition, answer);
}

static inline void recorder_record(void *context, const Record *line)
{
    Recorder *recorder = context;
    if (recorder->keeps_last_line_only)
        recorder->trace.length = 0;
    trace_print(&recorder->trace, recorder->program, line);
}

static inline Environment recorder_environment(Recorder *recorder, bool traced)
{
    return (Environment){.context = recorder,
                         .traced = traced,
                         .receive = recorder_receive,
                         .ask = recorder_ask,
                         .record = recorder_record};
}

#endif
