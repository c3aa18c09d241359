#include "stage0/engine/console/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "stage0/engine/console/descriptor.h"

static bool report_write_error(const Output *output, int error)
{
    diagnostics_error(output->diagnostics, NOWHERE, "cannot write %s: %s", output->path,
                      strerror(error));
    return false;
}

static bool is_same_file(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_a_source(const Diagnostics *diagnostics, const struct stat *file)
{
    LIST_FOR(const Source, source, diagnostics->sources) {
        struct stat read;
        if (stat(source->path, &read) == 0 && is_same_file(&read, file))
            return true;
    }
    return false;
}

/* The open descriptor that `path` means, or NONE. A plain file that the shell has opened as a
 * standard stream must be kept, whichever name leads to it. */
static int find_descriptor(Arena *arena, const char *path)
{
    int named = descriptor_named(arena, path);
    struct stat file, standard;
    if (named != NONE || stat(path, &file) != 0)
        return named;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &standard) == 0 && is_same_file(&standard, &file))
            return descriptor;
    return NONE;
}

/* A copy that may be closed, or -1 if the descriptor is not open for writing. */
static int borrow_descriptor(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    errno = EBADF;
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? -1 : dup(descriptor);
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* The temporary lies in the folder of the file that it replaces, since rename cannot cross disks.
 */
static int open_temporary(Output *output, const char *path, mode_t mode)
{
    Arena *arena = output->diagnostics->arena;
    char *linked = realpath(path, NULL); /* write through a symbolic link, not over it */
    output->final = arena_format(arena, "%s", linked != NULL ? linked : path);
    free(linked);
    const char *slash = strrchr(output->final, '/');
    int folder_length = slash != NULL ? (int)(slash + 1 - output->final) : 0;
    char *temporary = arena_format(arena, "%.*s.ciao-XXXXXX", folder_length, output->final);
    console_catch_interrupts();
    int descriptor = mkstemp(temporary);
    if (descriptor >= 0) {
        output->temporary = temporary;
        console_add_temporary(temporary);
        fchmod(descriptor, mode); /* some file systems have no modes */
    }
    return descriptor;
}

bool output_open(Output *output, Diagnostics *diagnostics, const char *path)
{
    *output = (Output){.diagnostics = diagnostics, .path = "standard output"};
    struct stat old;
    bool is_named = path != NULL && strcmp(path, "-") != 0;
    bool exists = is_named && stat(path, &old) == 0;
    bool is_dangling_link = is_named && !exists && lstat(path, &old) == 0;
    if (is_named)
        output->path = arena_format(diagnostics->arena, "'%s'", path);

    int open_already = is_named ? find_descriptor(diagnostics->arena, path) : STDOUT_FILENO;
    if (open_already == STDOUT_FILENO) {
        output->descriptor = STDOUT_FILENO;
    } else if (open_already != NONE) {
        output->descriptor = borrow_descriptor(open_already);
    } else if (is_dangling_link) {
        diagnostics_error(diagnostics, NOWHERE, "cannot write %s: it is a link that leads nowhere",
                          output->path);
        return false;
    } else if (exists && !S_ISREG(old.st_mode)) {
        output->descriptor = open(path, O_WRONLY); /* a device or a pipe cannot be replaced */
    } else if (exists && is_a_source(diagnostics, &old)) {
        diagnostics_error(diagnostics, NOWHERE, "will not write over %s, which this command reads",
                          output->path);
        return false;
    } else if (exists && access(path, W_OK) != 0) {
        output->descriptor = -1;
    } else {
        output->descriptor =
            open_temporary(output, path, exists ? old.st_mode & 0777 : new_file_mode());
    }
    if (output->descriptor < 0)
        return report_write_error(output, errno);
    output->is_terminal = isatty(output->descriptor);
    return true;
}

void output_flush(Output *output)
{
    if (output->error == 0)
        output->error =
            descriptor_write(output->descriptor, output->text.bytes, output->text.length);
    output->text.length = 0;
}

void output_keep_up(Output *output)
{
    enum { MILLISECONDS_BETWEEN_FLUSHES = 50 };
    if (output->text.length == 0)
        return;
    Moment now = moment_now();
    if (output->is_terminal || now - output->flushed >= MILLISECONDS_BETWEEN_FLUSHES) {
        output_flush(output);
        output->flushed = now;
    }
}

static void release_output(Output *output)
{
    if (output->descriptor != STDOUT_FILENO && close(output->descriptor) != 0 && output->error == 0)
        output->error = errno;
    buffer_free(&output->text);
}

bool output_close(Output *output)
{
    output_flush(output);
    release_output(output);
    if (output->temporary != NULL && output->error == 0 &&
        rename(output->temporary, output->final) != 0)
        output->error = errno;
    if (output->temporary != NULL && output->error != 0)
        unlink(output->temporary);
    console_forget_temporary(output->temporary);
    return output->error == 0 || report_write_error(output, output->error);
}

void output_abandon(Output *output)
{
    release_output(output);
    if (output->temporary != NULL)
        unlink(output->temporary);
    console_forget_temporary(output->temporary);
}

bool output_write_all(Diagnostics *diagnostics, const char *path, Buffer *text)
{
    Output output;
    if (!output_open(&output, diagnostics, path)) {
        buffer_free(text);
        return false;
    }
    output.text = *text;
    *text = (Buffer){0};
    return output_close(&output);
}
