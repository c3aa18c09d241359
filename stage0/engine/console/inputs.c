#include "stage0/engine/console/inputs.h"

#include "stage0/engine/runtime/entries.h"
#include "stage0/front/source/source.h"

const Option input_options[] = {
    {"--script", "-s", "FILE", "take inputs from a script; - is standard input"},
    {NULL, "-e", "LINE", "one line of a script; repeatable"},
    {"--replay", NULL, "TRACE", "take inputs and answers from a trace"},
    {"--max-events", NULL, "N", "stop after N events"},
    {0},
};

static bool take_script_text(Script *script, Diagnostics *diagnostics, const char *text)
{
    int file = source_add(diagnostics, "-e", text, strlen(text));
    return file != NONE && script_read(script, diagnostics, file);
}

static bool read_script_option(Script *script, Diagnostics *diagnostics, const GivenOption *given)
{
    if (option_is(given->option, "--script"))
        return script_read_file(script, diagnostics, given->value);
    return !option_is(given->option, "-e") || take_script_text(script, diagnostics, given->value);
}

static void say_what_could_be_sent(Diagnostics *diagnostics, const Program *program)
{
    Buffer list = {0};
    script_list_inputs(program, &list);
    if (list.length == 0) {
        diagnostics_note(diagnostics, NOWHERE,
                         "nothing was sent: no event is public; -e 'wait N' lets time pass");
    } else {
        diagnostics_note(diagnostics, NOWHERE,
                         "nothing was sent; use -e LINE or -s SCRIPT to send any of\n%.*s",
                         (int)list.length - 1, list.bytes);
    }
    buffer_free(&list);
}

/* A notation that prints plain text reads it too: a String condition of its program gets standard
 * input, or the file that its argument names. The user's own script may answer otherwise. */
static bool add_default_answers(Script *script, Diagnostics *diagnostics, const Program *program)
{
    bool is_sound = true;
    for (int object = 0; object < program->objects.count && program->raw; object++) {
        for (int i = 0; i < program_class(program, object)->interfaces.count; i++) {
            const Interface *condition = program_interface(program, object, i);
            if (!program_asks(program, object, i) || condition->result != TYPE_STRING)
                continue;
            const char *text = arena_format(
                diagnostics->arena, "answer %s.%s from %s", program->objects.items[object].name,
                condition->name, condition->parameters.count == 0 ? "input" : "files \".\"");
            is_sound = take_script_text(script, diagnostics, text) && is_sound;
        }
    }
    return is_sound;
}

bool inputs_read(Inputs *inputs, const CommandLine *line, const Program *program)
{
    Diagnostics *diagnostics = line->diagnostics;
    int64_t max_events = NONE;
    if (!options_number(line, "--max-events", 0, INT64_MAX, &max_events))
        return false;
    Script *script = script_new(diagnostics->arena, program);
    const char *trace = options_text(line, "--replay");
    bool has_script = options_has(line, "--script") || options_has(line, "-e");
    bool is_sound = trace != NULL || add_default_answers(script, diagnostics, program);
    if (trace != NULL && has_script) {
        diagnostics_error(diagnostics, NOWHERE, "--replay takes the place of -s and -e; drop one");
        is_sound = false;
    } else if (trace != NULL) {
        is_sound = script_read_trace(script, diagnostics, trace);
    } else if (has_script) {
        LIST_FOR(const GivenOption, given, line->options)
            is_sound = read_script_option(script, diagnostics, given) && is_sound;
    } else if (script_add_starts(script) == 0 && !options_has(line, "--quiet")) {
        say_what_could_be_sent(diagnostics, program);
    }
    if (is_sound && script->diagnostics != NULL && feof(stdin))
        diagnostics_warning(diagnostics, NOWHERE,
                            "standard input has been read as a file, so nothing is left for "
                            "'from input'; give that file a name");
    *inputs = (Inputs){script, max_events != NONE ? max_events : script_max_events(script)};
    return is_sound;
}
