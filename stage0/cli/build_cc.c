#include "stage0/cli/build_cc.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "stage0/cli/build_cache.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/process/process.h"
#include "stage0/engine/process/workspace.h"
#include "stage0/front/source/source.h"
#include "stage0/native/paste.h"

typedef LIST(const char *) Words;

typedef struct {
    Diagnostics *diagnostics;
    const char *folder; /* a temporary one */
    Words cc;           /* the C compiler and its flags */
} Build;

/* What a script in the place of the C compiler exits with if it cannot find the real one. */
enum { EXIT_NOT_FOUND = 127 };

static Words split_words(Arena *arena, const char *text)
{
    Words words = {0};
    for (text += strspn(text, " \t\n"); *text != '\0'; text += strspn(text, " \t\n")) {
        char *word = arena_allocate(arena, strlen(text) + 1, 1);
        LIST_ADD(arena, words, word);
        for (char quote = '\0'; *text != '\0' && (quote || !isspace((unsigned char)*text)); text++)
            if (quote == '\0' && (*text == '"' || *text == '\''))
                quote = *text;
            else if (*text == quote)
                quote = '\0';
            else
                *word++ = *text;
        text += *text != '\0';
    }
    return words;
}

static bool has_word_starting(Words words, const char *start)
{
    LIST_FOR(const char *const, word, words)
        if (strncmp(*word, start, strlen(start)) == 0)
            return true;
    return false;
}

/* An optimisation level in $CC takes the place of ours. */
static Words cc_words(Arena *arena)
{
    const char *setting = getenv("CC");
    Words words = split_words(arena, setting != NULL ? setting : "");
    if (words.count == 0)
        LIST_ADD(arena, words, "cc");
    if (!has_word_starting(words, "-O"))
        LIST_ADD(arena, words, "-O2");
    LIST_ADD(arena, words, "-std=c11");
    LIST_ADD(arena, words, "-ffp-contract=off");
#ifdef __i386__ /* see rounding.h */
    LIST_ADD(arena, words, "-msse2");
    LIST_ADD(arena, words, "-mfpmath=sse");
#endif
    return words;
}

/* Running the C compiler. */

static Status report_no_cc(Diagnostics *diagnostics, const char *name, int error)
{
    diagnostics_error(diagnostics, NOWHERE, "cannot run the C compiler '%s': %s", name,
                      strerror(error));
    diagnostics_note(diagnostics, NOWHERE,
                     "install gcc or clang, or name one in CC; --emit-c needs none");
    return STATUS_FAILED;
}

/* Its messages go to `unseen`, or to the user if that is NULL. */
static Status run_cc(Diagnostics *diagnostics, const char *const *words, Buffer *unseen)
{
    ProcessResult result =
        process_run(&(Process){.words = words, .output = unseen, .errors = unseen});
    if (result.ending == PROCESS_INTERRUPTED) {
        diagnostics_error(diagnostics, NOWHERE, "interrupted");
        return STATUS_INTERRUPTED;
    }
    if (result.ending == PROCESS_NOT_RUN)
        return report_no_cc(diagnostics, words[0], result.code);
    if (result.ending == PROCESS_EXITED && result.code == EXIT_NOT_FOUND)
        return report_no_cc(diagnostics, words[0], ENOENT);
    if (process_succeeded(result))
        return STATUS_DONE;
    diagnostics_error(diagnostics, NOWHERE, "the C compiler '%s' failed with %s %d", words[0],
                      result.ending == PROCESS_EXITED ? "exit status" : "signal", result.code);
    return STATUS_FAILED;
}

static const char *build_path(const Build *build, const char *name)
{
    return arena_format(build->diagnostics->arena, "%s/%s", build->folder, name);
}

/* Compiles `text`, which it frees, and appends what the C compiler has made. `extra` is one more
 * word for the C compiler, or NULL. */
static Status compile_text(const Build *build, Buffer *text, const char *extra, Buffer *unseen,
                           Buffer *made)
{
    Diagnostics *diagnostics = build->diagnostics;
    const char *source = build_path(build, "program.c");
    const char *target = build_path(build, "program");
    if (!output_write_all(diagnostics, source, text))
        return STATUS_FAILED;
    unlink(target);

    Words words = {0};
    const char *const rest[] = {"-o", target, source, extra, NULL};
    LIST_FOR(const char *const, word, build->cc)
        LIST_ADD(diagnostics->arena, words, *word);
    for (int i = 0; i < COUNT_OF(rest); i++)
        LIST_ADD(diagnostics->arena, words, rest[i]);
    Status status = run_cc(diagnostics, words.items, unseen);
    if (status != STATUS_DONE)
        return status;
    if (access(target, F_OK) == 0 &&
        !source_read_bytes(diagnostics, target, NOWHERE, SIZE_MAX / 2, made))
        return STATUS_FAILED;
    if (made->length > 0)
        return STATUS_DONE;
    diagnostics_error(diagnostics, NOWHERE, "the C compiler '%s' made no program", words.items[0]);
    return STATUS_FAILED;
}

/* The runtime, compiled by itself. */

/* Whether the flags let two translation units make what one would: an executable, and no more. */
static bool can_link_separately(Words cc)
{
    static const char *const obstacles[] = {"-c",         "-S",        "-E",      "-x",
                                            "--coverage", "-fprofile", "-gsplit", "-r"};
    for (int i = 0; i < COUNT_OF(obstacles); i++)
        if (has_word_starting(cc, obstacles[i]))
            return false;
    LIST_FOR(const char *const, word, cc)
        if (strstr(*word, "CIAO_") != NULL)
            return false;
    return true;
}

/* Appends the size and the time of the file that a word names: by its path, or as a command. */
static void identify_file(Arena *arena, const char *word, Buffer *key)
{
    const char *search = strchr(word, '/') == NULL ? getenv("PATH") : NULL;
    for (const char *folder = search != NULL ? search : ""; true; folder++) {
        int length = (int)strcspn(folder, ":");
        const char *path = length > 0 ? arena_format(arena, "%.*s/%s", length, folder, word) : word;
        struct stat file;
        if (stat(path, &file) == 0 && S_ISREG(file.st_mode)) {
            buffer_format(key, " %jd %jd", (intmax_t)file.st_size, (intmax_t)file.st_mtime);
            return;
        }
        folder += length;
        if (*folder == '\0')
            return;
    }
}

/* All that the compiled runtime depends on. Each word may be a program: `ccache gcc`, say. */
static void make_key(const Build *build, const Buffer *runtime, Buffer *key)
{
    LIST_FOR(const char *const, word, build->cc) {
        buffer_format(key, "%zu:%s", strlen(*word), *word);
        identify_file(build->diagnostics->arena, *word, key);
        buffer_add_byte(key, '\n');
    }
    buffer_add(key, runtime->bytes, runtime->length);
}

static Status compile_runtime(const Build *build, Buffer *unseen, Buffer *object)
{
    Buffer runtime = {0};
    Buffer key = {0};
    Status status = STATUS_DONE;
    paste_separate_runtime(&runtime);
    make_key(build, &runtime, &key);
    if (!cache_fetch(&key, object)) {
        status = compile_text(build, &runtime, "-c", unseen, object);
        if (status == STATUS_DONE)
            cache_store(&key, object);
    }
    buffer_free(&runtime);
    buffer_free(&key);
    return status;
}

/* Reports nothing, and shows what the C compiler said only if it succeeds. */
static Status build_separately(Build build, const Buffer *program, Buffer *executable)
{
    Diagnostics ignored = {.arena = build.diagnostics->arena};
    build.diagnostics = &ignored;
    const char *object_path = build_path(&build, "runtime.o");
    Buffer said = {0};
    Buffer object = {0};
    Status status = compile_runtime(&build, &said, &object);
    if (status == STATUS_DONE && !output_write_all(&ignored, object_path, &object))
        status = STATUS_FAILED;
    if (status == STATUS_DONE) {
        Buffer text = {0};
        paste_prelude(&text);
        buffer_add(&text, program->bytes, program->length);
        status = compile_text(&build, &text, object_path, &said, executable);
    }
    if (status == STATUS_DONE && said.length > 0)
        console_print("%s", buffer_text(&said));
    buffer_free(&object);
    buffer_free(&said);
    return status;
}

static Status build_whole(const Build *build, const Buffer *program, Buffer *executable)
{
    Buffer text = {0};
    paste_runtime(&text, DEFAULT_PREFIX);
    buffer_add(&text, program->bytes, program->length);
    return compile_text(build, &text, NULL, NULL, executable);
}

Status build_with_cc(Diagnostics *diagnostics, const Buffer *program, Buffer *executable)
{
    Build build = {diagnostics, workspace_make(diagnostics), cc_words(diagnostics->arena)};
    if (build.folder == NULL)
        return STATUS_FAILED;
    /* Whatever stops the quick way, the plain one either works or tells the user why not. */
    Status status = can_link_separately(build.cc) ? build_separately(build, program, executable)
                                                  : STATUS_FAILED;
    if (status == STATUS_INTERRUPTED)
        diagnostics_error(diagnostics, NOWHERE, "interrupted");
    else if (status != STATUS_DONE)
        status = build_whole(&build, program, executable);
    workspace_remove(build.folder);
    return status;
}
