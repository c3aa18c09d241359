#include "stage0/native/paste.h"

#include <ctype.h>

#include "stage0/front/source/files.h"

#define RUNTIME "stage0/native/runtime/"

typedef struct {
    Arena arena;
    Buffer *out;
    bool hides_functions;
    LIST(const BuiltinFile *) pasted;
} Paster;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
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

/* Whether a line of a header starts the declaration of a function that other files can link to. */
static bool declares_function(const char *line)
{
    const char *end = strpbrk(line, ";{");
    return (isalpha((unsigned char)*line) || *line == '_') && end != NULL && *end == ';' &&
           end[-1] == ')' && !starts_with(line, "static") && !starts_with(line, "typedef") &&
           !starts_with(line, "_Static_assert");
}

/* A function that its header declares static is static, so a user's own names cannot clash. */
static void paste_file(Paster *paster, const BuiltinFile *file)
{
    LIST_FOR(const BuiltinFile *const, pasted, paster->pasted)
        if (*pasted == file)
            return;
    LIST_ADD(&paster->arena, paster->pasted, file);

    bool hides = paster->hides_functions && file->path[strlen(file->path) - 1] == 'h' &&
                 strcmp(file->path, RUNTIME "interface.h") != 0;
    buffer_format(paster->out, "/* ---- %s ---- */\n", file->path);
    for (const char *line = file->bytes; *line != '\0'; line = next_line(line)) {
        const BuiltinFile *included = included_file(paster, line);
        if (hides && declares_function(line))
            buffer_add_text(paster->out, "static ");
        if (included != NULL)
            paste_file(paster, included);
        else
            buffer_add(paster->out, line, (size_t)(next_line(line) - line));
    }
    buffer_format(paster->out, "/* ---- end of %s ---- */\n", file->path);
}

static void paste(Buffer *out, const char *path, bool hides_functions)
{
    Paster paster = {.out = out, .hides_functions = hides_functions};
    paste_file(&paster, files_builtin(path));
    arena_free(&paster.arena);
}

void paste_separate_runtime(Buffer *out)
{
    paste(out, RUNTIME "runtime.c", false);
}

void paste_prelude(Buffer *out)
{
    paste(out, RUNTIME "prelude.h", false);
}

/* The prefix. */

static const char *const interface_functions[] = {"start", "free",   "send",
                                                  "wait",  "status", "message"};

static size_t identifier_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

/* Whether the identifier at `text` is what a function of the interface is called by that prefix. */
static bool names_interface_function(const char *text, const char *prefix)
{
    if (!starts_with(text, prefix) || text[strlen(prefix)] != '_')
        return false;
    const char *rest = text + strlen(prefix) + 1;
    for (int i = 0; i < COUNT_OF(interface_functions); i++)
        if (starts_with(rest, interface_functions[i]) &&
            identifier_length(rest) == strlen(interface_functions[i]))
            return true;
    return false;
}

bool paste_runtime(Buffer *out, const char *prefix)
{
    Buffer runtime = {0};
    bool is_free = true;
    paste(&runtime, RUNTIME "runtime.c", true);
    for (const char *text = buffer_text(&runtime); *text != '\0';) {
        if (names_interface_function(text, DEFAULT_PREFIX)) {
            buffer_add_text(out, prefix);
            text += strlen(DEFAULT_PREFIX);
        } else if (names_interface_function(text, prefix)) {
            is_free = false;
        }
        size_t length = identifier_length(text) > 0 ? identifier_length(text) : 1;
        buffer_add(out, text, length);
        text += length;
    }
    buffer_free(&runtime);
    return is_free;
}
