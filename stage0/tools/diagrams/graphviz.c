#include "stage0/tools/diagrams/graphviz.h"

#include <errno.h>

#include "stage0/engine/process/process.h"

static GraphvizResult explain(ProcessResult result, Buffer *complaint, Buffer *out)
{
    out->length = 0;
    if (result.ending == PROCESS_NOT_RUN && result.code == ENOENT) {
        buffer_add_text(out, "Graphviz's 'dot' is not on the PATH (the package is graphviz)");
        return GRAPHVIZ_MISSING;
    }
    if (result.ending == PROCESS_TOO_SLOW) {
        buffer_format(out, "Graphviz's 'dot' found no layout in %d seconds", MAX_GRAPHVIZ_SECONDS);
        return GRAPHVIZ_TOO_SLOW;
    }
    while (complaint->length > 0 && complaint->bytes[complaint->length - 1] == '\n')
        complaint->length--;
    if (result.ending == PROCESS_INTERRUPTED)
        buffer_add_text(out, "Graphviz's 'dot' was interrupted");
    else if (result.ending == PROCESS_NOT_RUN)
        buffer_format(out, "cannot run Graphviz's 'dot': %s", strerror(result.code));
    else
        buffer_format(out, "Graphviz's 'dot' failed%s%s", complaint->length > 0 ? ": " : "",
                      buffer_text(complaint));
    return GRAPHVIZ_FAILED;
}

GraphvizResult graphviz_render(const Buffer *dot, const char *format, Buffer *out)
{
    Buffer complaint = {0};
    ProcessResult result =
        process_run(&(Process){.words = (const char *[]){"dot", "-T", format, NULL},
                               .input = dot,
                               .output = out,
                               .errors = &complaint,
                               .processor_seconds = MAX_GRAPHVIZ_SECONDS});
    bool is_drawn = process_succeeded(result) && out->length > 0;
    GraphvizResult verdict = is_drawn ? GRAPHVIZ_DONE : explain(result, &complaint, out);
    buffer_free(&complaint);
    return verdict;
}
