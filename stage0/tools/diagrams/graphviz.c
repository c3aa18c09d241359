#include "stage0/tools/diagrams/graphviz.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, NOT_FOUND = 127 };

/* In the child. Its streams are temporary files, so neither process can block the other. */
static _Noreturn void become_dot(FILE *const *streams, const char *format)
{
    for (int i = 0; i < STREAMS; i++)
        dup2(fileno(streams[i]), i);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CPU, &(struct rlimit){MAX_GRAPHVIZ_SECONDS, MAX_GRAPHVIZ_SECONDS + 1});
    execlp("dot", "dot", "-T", format, (char *)NULL);
    _exit(NOT_FOUND);
}

static bool read_back(FILE *stream, Buffer *out)
{
    if (fseek(stream, 0, SEEK_SET) != 0)
        return false;
    for (size_t count = BUFSIZ; count == BUFSIZ; out->length += count)
        count = fread(buffer_reserve(out, BUFSIZ), 1, BUFSIZ, stream);
    return !ferror(stream);
}

static GraphvizResult fail_to_start(Buffer *out)
{
    buffer_format(out, "cannot run Graphviz's 'dot': %s", strerror(errno));
    return GRAPHVIZ_FAILED;
}

static GraphvizResult collect(int status, FILE *const *streams, Buffer *out)
{
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND) {
        buffer_add_text(out, "Graphviz's 'dot' is not on the PATH (the package is graphviz)");
        return GRAPHVIZ_MISSING;
    }
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU) {
        buffer_format(out, "Graphviz's 'dot' found no layout in %d seconds", MAX_GRAPHVIZ_SECONDS);
        return GRAPHVIZ_TOO_SLOW;
    }
    if (status == 0 && read_back(streams[STDOUT_FILENO], out) && out->length > 0)
        return GRAPHVIZ_DONE;

    Buffer complaint = {0};
    read_back(streams[STDERR_FILENO], &complaint);
    const char *text = buffer_text(&complaint);
    out->length = 0;
    buffer_format(out, "Graphviz's 'dot' failed%s%.*s", text[0] != '\0' ? ": " : "",
                  (int)strcspn(text, "\n"), text);
    buffer_free(&complaint);
    return GRAPHVIZ_FAILED;
}

static GraphvizResult run(FILE *const *streams, const Buffer *dot, const char *format, Buffer *out)
{
    FILE *input = streams[STDIN_FILENO];
    if (fwrite(dot->bytes, 1, dot->length, input) != dot->length || fflush(input) != 0 ||
        fseek(input, 0, SEEK_SET) != 0)
        return fail_to_start(out);
    pid_t child = fork();
    if (child < 0)
        return fail_to_start(out);
    if (child == 0)
        become_dot(streams, format);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return fail_to_start(out);
    return collect(status, streams, out);
}

GraphvizResult graphviz_render(const Buffer *dot, const char *format, Buffer *out)
{
    FILE *streams[STREAMS];
    int opened = 0;
    while (opened < STREAMS && (streams[opened] = tmpfile()) != NULL)
        opened++;
    GraphvizResult result = opened == STREAMS ? run(streams, dot, format, out) : fail_to_start(out);
    while (opened > 0)
        fclose(streams[--opened]);
    return result;
}
