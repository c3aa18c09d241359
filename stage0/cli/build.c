/* build.c - `ciao build`. */
#include <ctype.h>
#include <sys/stat.h>

#include "stage0/cli/build_cc.h"
#include "stage0/cli/command.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/native/paste.h"
#include "stage0/native/translate.h"

static const Option build_options[] = {
    {"--emit-c", NULL, NULL, "stop at the C, and print it unless -o is given"},
    {"--no-runtime", NULL, NULL, "with --emit-c: only the program's own C"},
    {"--emit-runtime", NULL, NULL, "print only the C that stands before every program"},
    {"--prefix", NULL, "NAME", "in the C interface, NAME_start in place of ciao_start, and so on"},
    {"--emit-script", NULL, NULL, "stop at the script that the compiler would be run on"},
    {0},
};

static bool is_not_interrupted(void *context)
{
    (void)context;
    return !console_interrupted();
}

/* Whoever may read the new file may run it. */
static void make_executable(const Output *output)
{
    struct stat file;
    if (output->temporary != NULL && fstat(output->descriptor, &file) == 0)
        fchmod(output->descriptor, (file.st_mode & 0777) | (file.st_mode & 0444) >> 2);
}

/* Finds a bad path before the long wait, and leaves nothing there during it. A pipe would take
 * being opened and closed for the end of its input, so it is not tried. */
static bool may_write(Diagnostics *diagnostics, const char *path)
{
    struct stat file;
    Output output;
    if (stat(path, &file) == 0 && S_ISFIFO(file.st_mode))
        return true;
    if (!output_open(&output, diagnostics, path))
        return false;
    output_abandon(&output);
    return true;
}

static Status write_executable(const CommandLine *line, const Buffer *c_text)
{
    const char *path = options_text(line, "--output");
    if (!may_write(line->diagnostics, path))
        return STATUS_FAILED;
    console_report(line->diagnostics);
    Buffer executable = {0};
    Status status = build_with_cc(line->diagnostics, c_text, &executable);
    Output output;
    if (status != STATUS_DONE || !output_open(&output, line->diagnostics, path)) {
        buffer_free(&executable);
        return status != STATUS_DONE ? status : STATUS_FAILED;
    }
    output.text = executable;
    make_executable(&output);
    return output_close(&output) ? STATUS_DONE : STATUS_FAILED;
}

static bool is_c_identifier(const char *text)
{
    bool is_valid = isalpha((unsigned char)*text);
    for (; *text != '\0'; text++)
        is_valid = is_valid && (isalnum((unsigned char)*text) || *text == '_');
    return is_valid;
}

/* Returns NULL if the options make sense together. */
static const char *find_mistake(const CommandLine *line)
{
    bool wants_c = options_has(line, "--emit-c");
    bool wants_script = options_has(line, "--emit-script");
    bool wants_runtime = options_has(line, "--emit-runtime");
    const char *prefix = options_text(line, "--prefix");
    if (wants_c && wants_script)
        return "give --emit-c or --emit-script, not both";
    if (wants_runtime && (wants_c || wants_script))
        return "--emit-runtime goes by itself; --emit-c prints the runtime and the program";
    if (options_has(line, "--no-runtime") && !wants_c)
        return "--no-runtime goes with --emit-c";
    if (prefix != NULL && !wants_c && !wants_runtime)
        return "--prefix names the functions of the C interface, so it goes with --emit-c";
    if (prefix != NULL && !is_c_identifier(prefix))
        return "a prefix is an ASCII letter, and then letters, digits and underscores";
    if (!wants_c && !wants_script && !wants_runtime && !options_has(line, "--output"))
        return "say where the executable goes: -o FILE";
    return NULL;
}

static Status add_runtime(const CommandLine *line, Buffer *text)
{
    const char *prefix = options_text(line, "--prefix");
    if (paste_runtime(text, prefix != NULL ? prefix : DEFAULT_PREFIX))
        return STATUS_DONE;
    diagnostics_error(
        line->diagnostics, NOWHERE,
        "the runtime has functions of its own that start '%s_'; choose another prefix", prefix);
    return STATUS_BAD_INPUT;
}

/* Appends what the options ask for; for an executable, the program's own C. */
static Status make_text(const CommandLine *line, Buffer *text)
{
    if (options_has(line, "--emit-runtime"))
        return add_runtime(line, text);
    /* What stage0 refuses to run is refused here too. */
    const Bytecode *code = command_bytecode(line);
    if (code == NULL)
        return STATUS_BAD_INPUT;
    if (options_has(line, "--emit-script")) {
        translate_script(line->diagnostics->arena, code->program, text);
        return STATUS_DONE;
    }
    if (options_has(line, "--emit-c") && !options_has(line, "--no-runtime") &&
        add_runtime(line, text) != STATUS_DONE)
        return STATUS_BAD_INPUT;
    console_catch_interrupts();
    return translate_program(line->diagnostics, code->program, is_not_interrupted, text);
}

static Status build(const CommandLine *line)
{
    const char *mistake = find_mistake(line);
    if (mistake != NULL) {
        diagnostics_error(line->diagnostics, NOWHERE, "%s", mistake);
        return STATUS_BAD_INPUT;
    }
    bool stops_at_text = options_has(line, "--emit-c") || options_has(line, "--emit-script") ||
                         options_has(line, "--emit-runtime");
    Buffer text = {0};
    Status status = make_text(line, &text);
    if (status == STATUS_DONE)
        status = stops_at_text ? command_write(line, &text) : write_executable(line, &text);
    buffer_free(&text);
    return status;
}

const Command build_command = {
    .name = "build",
    .usage = "FILE [ARG...] -o EXE",
    .summary = "compile a program to C, and that with $CC",
    .options = {output_options, build_options},
    .run = build,
};
