#include "stage0/native/paste.h"

#include <ctype.h>

#include "stage0/front/source/files.h"

#define NATIVE "stage0/native/runtime/"

/* What a running program spends its time in. The rest is left unoptimised, to build sooner. */
static const char *const busy_sources[] = {
    "ir/support/buffer.c",
    "ir/values/heap.c",
    "ir/values/number.c",
    "ir/values/operator.c",
    "ir/support/table.c",
    "ir/values/value.c",
    "stage0/engine/runtime/clock.c",
    "stage0/engine/runtime/player.c",
    "stage0/engine/runtime/trace.c",
    "stage0/native/runtime/services.c",
    "stage0/native/runtime/run.c",
};

static const char begin_unoptimised[] = "\n#ifdef __clang__\n"
                                        "#pragma clang optimize off\n"
                                        "#else\n"
                                        "#pragma GCC push_options\n"
                                        "#pragma GCC optimize(\"O0\")\n"
                                        "#endif\n";
static const char end_unoptimised[] = "\n#ifdef __clang__\n"
                                      "#pragma clang optimize on\n"
                                      "#else\n"
                                      "#pragma GCC pop_options\n"
                                      "#endif\n";

typedef struct {
    Arena arena;
    Buffer *out;
    LIST(const BuiltinFile *) pasted;
} Paster;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static char last_letter(const BuiltinFile *file)
{
    return file->path[strlen(file->path) - 1];
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line == '\n' ? line + 1 : line;
}

/* The file that the line includes, if it is one of the project's. */
static const BuiltinFile *included_file(Paster *paster, const char *line)
{
    const char directive[] = "#include \"";
    if (!starts_with(line, directive))
        return NULL;
    const char *path = line + strlen(directive);
    return files_builtin(arena_text(&paster->arena, path, strcspn(path, "\"")));
}

/* Whether a line of a header starts the declaration of a function that other files could link to.
 */
static bool declares_function(const char *line)
{
    const char *end = strpbrk(line, ";{");
    return (isalpha((unsigned char)*line) || *line == '_') && end != NULL && *end == ';' &&
           end[-1] == ')' && !starts_with(line, "static") && !starts_with(line, "typedef") &&
           !starts_with(line, "_Static_assert");
}

static void paste_file(Paster *paster, const BuiltinFile *file);

static void paste_headers_of(Paster *paster, const BuiltinFile *file)
{
    for (const char *line = file->bytes; *line != '\0'; line = next_line(line))
        if (included_file(paster, line) != NULL)
            paste_file(paster, included_file(paster, line));
}

/* A function that its header declares static is static, so a user's own names cannot clash. */
static void paste_file(Paster *paster, const BuiltinFile *file)
{
    LIST_FOR(const BuiltinFile *const, pasted, paster->pasted)
        if (*pasted == file)
            return;
    LIST_ADD(&paster->arena, paster->pasted, file);
    paste_headers_of(paster, file);

    bool hides = last_letter(file) == 'h' && strcmp(file->path, NATIVE "interface.h") != 0;
    bool in_macro = false;
    buffer_format(paster->out, "\n/* ---- %s ---- */\n", file->path);
    for (const char *line = file->bytes; *line != '\0'; line = next_line(line)) {
        size_t length = (size_t)(next_line(line) - line);
        if (hides && !in_macro && declares_function(line))
            buffer_add_text(paster->out, "static ");
        if (included_file(paster, line) == NULL)
            buffer_add(paster->out, line, length);
        in_macro = length >= 2 && line[length - 2] == '\\';
    }
}

static void paste_folder(Paster *paster, const char *folder)
{
    for (const BuiltinFile *file = builtin_files; file->path != NULL; file++)
        if (starts_with(file->path, folder) && last_letter(file) == 'c')
            paste_file(paster, file);
}

/* Pastes the source of each header that has been pasted, and so on. */
static void paste_what_is_declared(Paster *paster)
{
    for (int i = 0; i < paster->pasted.count; i++) {
        const char *path = paster->pasted.items[i]->path;
        const BuiltinFile *source =
            files_builtin(arena_format(&paster->arena, "%.*sc", (int)strlen(path) - 1, path));
        if (source != NULL)
            paste_file(paster, source);
    }
}

void paste_runtime(Buffer *out)
{
    Paster paster = {.out = out};
    buffer_add_text(out, "#if !defined CIAO_HEADER && !defined _XOPEN_SOURCE\n"
                         "#define _XOPEN_SOURCE 700\n"
                         "#endif\n");
    paste_file(&paster, files_builtin(NATIVE "interface.h"));
    buffer_add_text(out, "\n#ifndef CIAO_HEADER\n"
                         "\n/* No program needs every function of these sources. */\n"
                         "#pragma GCC diagnostic ignored \"-Wunused-function\"\n");
    for (int i = 0; i < COUNT_OF(busy_sources); i++)
        paste_file(&paster, files_builtin(busy_sources[i]));

    buffer_add_text(out, begin_unoptimised);
    paste_folder(&paster, "stage0/front/source/");
    paste_folder(&paster, "stage0/engine/runtime/");
    paste_what_is_declared(&paster);
    buffer_add_text(out, end_unoptimised);

    buffer_add_text(out, "\n#ifdef CIAO_LIBRARY\n");
    paste_file(&paster, files_builtin(NATIVE "library.c"));
    buffer_add_text(out, "\n#else\n");
    paste_file(&paster, files_builtin("stage0/engine/console/session.c"));
    buffer_add_text(out, begin_unoptimised);
    paste_folder(&paster, "stage0/engine/console/");
    paste_file(&paster, files_builtin(NATIVE "main.c"));
    buffer_add_text(out, end_unoptimised);
    buffer_add_text(out, "#endif\n");

    paste_file(&paster, files_builtin(NATIVE "transitions.h"));
    arena_free(&paster.arena);
}
