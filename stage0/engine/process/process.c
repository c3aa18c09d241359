/* The child leads a process group of its own, since a C compiler's driver does not pass a signal on
 * to the programs that do its work. The terminal's signals then miss it, so we pass those on. */
#include "stage0/engine/process/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "stage0/engine/console/console.h"

enum { STREAMS = 3, MILLISECONDS_TO_CLEAN_UP = 1000, MILLISECONDS_BETWEEN_LOOKS = 5 };

typedef struct {
    const Process *process;
    FILE *streams[STREAMS]; /* nameless files, so that neither process can block the other */
    sigset_t awaited, old_mask;
    struct sigaction old_on_child;
    pid_t id;
} Child;

static ProcessResult not_run(int error)
{
    return (ProcessResult){PROCESS_NOT_RUN, error};
}

/* Streams. */

static bool open_streams(Child *child)
{
    const Process *process = child->process;
    const bool is_wanted[STREAMS] = {true, process->output != NULL, process->errors != NULL};
    for (int i = 0; i < STREAMS; i++) {
        if (!is_wanted[i])
            continue;
        bool is_empty = i == STDIN_FILENO && process->input == NULL;
        child->streams[i] = is_empty ? fopen("/dev/null", "r") : tmpfile();
        if (child->streams[i] == NULL)
            return false;
    }
    const Buffer *input = process->input;
    FILE *stream = child->streams[STDIN_FILENO];
    return input == NULL || input->length == 0 ||
           (fwrite(input->bytes, 1, input->length, stream) == input->length &&
            fflush(stream) == 0 && fseek(stream, 0, SEEK_SET) == 0);
}

static bool read_back(FILE *stream, Buffer *out)
{
    if (out == NULL)
        return true;
    if (fseek(stream, 0, SEEK_SET) != 0)
        return false;
    for (size_t count = BUFSIZ; count == BUFSIZ; out->length += count)
        count = fread(buffer_reserve(out, BUFSIZ), 1, BUFSIZ, stream);
    return !ferror(stream);
}

/* Signals. They are blocked while the child runs and taken by sigwait, so that none is missed. */

static void do_nothing(int number)
{
    (void)number;
}

static void block_signals(Child *child)
{
    static const int passed_on[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP};
    console_catch_interrupts();
    sigemptyset(&child->awaited);
    sigaddset(&child->awaited, SIGCHLD);
    for (int i = 0; i < COUNT_OF(passed_on); i++) {
        struct sigaction present;
        if (sigaction(passed_on[i], NULL, &present) == 0 && present.sa_handler != SIG_IGN)
            sigaddset(&child->awaited, passed_on[i]);
    }
    sigprocmask(SIG_BLOCK, &child->awaited, &child->old_mask);
    /* If our parent had SIGCHLD ignored, the child's exit status would be thrown away. */
    struct sigaction on_child = {.sa_handler = do_nothing};
    sigemptyset(&on_child.sa_mask);
    sigaction(SIGCHLD, &on_child, &child->old_on_child);
}

static void restore_signals(const Child *child)
{
    sigaction(SIGCHLD, &child->old_on_child, NULL);
    sigprocmask(SIG_SETMASK, &child->old_mask, NULL);
}

/* Lets a signal that sigwait took have its usual effect on us. */
static void suffer(const Child *child, int number)
{
    raise(number);
    sigprocmask(SIG_SETMASK, &child->old_mask, NULL);
    sigprocmask(SIG_BLOCK, &child->awaited, NULL);
}

/* Starting. */

/* In the child. If it cannot, it writes an errno to `report`, which a successful exec closes. */
static _Noreturn void become_command(const Child *child, int report)
{
    const Process *process = child->process;
    setpgid(0, 0);
    for (int i = 0; i < STREAMS; i++)
        if (child->streams[i] != NULL)
            dup2(fileno(child->streams[i]), i);
    if (process->processor_seconds > 0) {
        rlim_t seconds = (rlim_t)process->processor_seconds;
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds + 1});
    }
    if (process->max_file_bytes > 0)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){process->max_file_bytes, process->max_file_bytes});
    static const int caught[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < COUNT_OF(caught); i++)
        if (sigismember(&child->awaited, caught[i]))
            signal(caught[i], SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    signal(SIGTTOU, SIG_IGN); /* it may write to the terminal from outside the foreground */
    sigprocmask(SIG_SETMASK, &child->old_mask, NULL);
    execvp(process->words[0], (char *const *)process->words);
    int error = errno;
    _exit(write(report, &error, sizeof error) < 0 ? 2 : 1);
}

/* Returns 0, or an errno. */
static int start(Child *child)
{
    int report[2];
    if (pipe(report) != 0)
        return errno;
    fcntl(report[0], F_SETFD, FD_CLOEXEC);
    fcntl(report[1], F_SETFD, FD_CLOEXEC);
    child->id = fork();
    int error = child->id < 0 ? errno : 0;
    if (child->id == 0)
        become_command(child, report[1]);
    close(report[1]);
    if (child->id > 0 && read(report[0], &error, sizeof error) > 0)
        waitpid(child->id, NULL, 0);
    close(report[0]);
    return error;
}

/* Waiting. */

/* Leaves it unreaped, so that its number cannot be given to another process group meanwhile. */
static bool has_exited(const Child *child)
{
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)child->id, &news, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           news.si_pid != 0;
}

static void end_group(const Child *child, int number)
{
    kill(-child->id, number);
    kill(-child->id, SIGCONT);
    for (Moment end = moment_now() + MILLISECONDS_TO_CLEAN_UP;
         !has_exited(child) && moment_now() < end;)
        poll(NULL, 0, MILLISECONDS_BETWEEN_LOOKS);
    kill(-child->id, SIGKILL);
    waitpid(child->id, NULL, 0);
}

static ProcessResult await_end(const Child *child)
{
    int status = 0;
    for (pid_t ended; (ended = waitpid(child->id, &status, WNOHANG)) != child->id;) {
        if (ended < 0)
            return not_run(errno);
        int number = SIGCHLD;
        sigwait(&child->awaited, &number);
        if (number == SIGTSTP) {
            kill(-child->id, SIGSTOP);
            suffer(child, number);
            kill(-child->id, SIGCONT);
        } else if (number != SIGCHLD) {
            end_group(child, number);
            suffer(child, number);
            return (ProcessResult){PROCESS_INTERRUPTED, number};
        }
    }
    if (WIFEXITED(status))
        return (ProcessResult){PROCESS_EXITED, WEXITSTATUS(status)};
    bool is_too_slow = WTERMSIG(status) == SIGXCPU && child->process->processor_seconds > 0;
    return (ProcessResult){is_too_slow ? PROCESS_TOO_SLOW : PROCESS_SIGNALLED, WTERMSIG(status)};
}

static ProcessResult run_child(Child *child)
{
    if (console_interrupted())
        return (ProcessResult){PROCESS_INTERRUPTED, 0};
    int error = open_streams(child) ? start(child) : errno;
    if (error != 0)
        return not_run(error);
    ProcessResult result = await_end(child);
    if (!read_back(child->streams[STDOUT_FILENO], child->process->output) ||
        !read_back(child->streams[STDERR_FILENO], child->process->errors))
        return not_run(errno);
    return result;
}

ProcessResult process_run(const Process *process)
{
    Child child = {.process = process};
    block_signals(&child);
    ProcessResult result = run_child(&child);
    restore_signals(&child);
    for (int i = 0; i < STREAMS; i++)
        if (child.streams[i] != NULL)
            fclose(child.streams[i]);
    return result;
}
