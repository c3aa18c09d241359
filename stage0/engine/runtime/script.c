#include "stage0/engine/runtime/script.h"

#include <errno.h>

#include "ir/printing/print.h"
#include "stage0/engine/runtime/line.h"
#include "stage0/front/source/source.h"

enum { MAX_LISTED_INPUTS = 100 };

Script *script_new(Arena *arena, const Program *program)
{
    Script *script = ARENA_NEW(arena, Script);
    *script = (Script){.arena = arena,
                       .program = program,
                       .names = names_new(arena, program),
                       .end = &script->first,
                       .max_events = NO_MAX_EVENTS,
                       .input = ARENA_NEW(arena, StandardInput)};
    script->input->arena = arena;
    return script;
}

void script_insert(Script *script, Entry **place, Entry entry)
{
    entry.next = *place;
    *place = ARENA_NEW(script->arena, Entry);
    **place = entry;
    if (script->end == place)
        script->end = &(*place)->next;
    script->bytes += sizeof entry;
}

static bool read_listed_answers(Line *line, const Interface *condition, Answers *answers)
{
    answers->last_repeats = true;
    do {
        Value value;
        if (!line_value(line, condition->result, "answer to", condition->name, &value))
            return false;
        LIST_ADD(line->script->arena, answers->values, value);
    } while (line_accept(line, ','));
    return true;
}

static bool holds_strings(Type type)
{
    return type == TYPE_STRING || type == TYPE_VALUE;
}

/* `from` is where the word `from` stands. */
static bool read_folder(Line *line, const char *from, const Interface *condition, Answers *answers)
{
    if (condition->parameters.count != 1 || !holds_strings(condition->parameters.items[0].type) ||
        !holds_strings(condition->result))
        return line_error(line, from,
                          "files answer only a condition like '%s(path : String) : String'",
                          condition->name);
    from = line->at;
    Value folder;
    if (*from != '"')
        return line_expected(line, "a folder in quotes, such as \".\",");
    if (!line_value(line, TYPE_STRING, "folder of", condition->name, &folder))
        return false;
    if (strlen(folder.string->bytes) != folder.string->length)
        return line_error(line, from, "a folder's name cannot hold the byte 0");
    answers->kind = ANSWERS_FROM_FILES;
    answers->folder = outside_find_folder(line->script->arena, folder.string->bytes);
    return answers->folder != NULL ||
           line_error(line, from, "cannot read files from this folder: %s", strerror(errno));
}

void script_take_standard_input(Script *script, Diagnostics *diagnostics)
{
    if (script->diagnostics != NULL)
        return;
    script->diagnostics = diagnostics;
    script->input_source = source_add_textless(diagnostics, "-");
}

static bool read_answers(Line *line, const Interface *condition, Answers *answers)
{
    const char *from = line->at;
    if (!line_accept_keyword(line, "from") || line_is_over(line) || *line->at == ',') {
        line->at = from; /* by itself, `from` is a bare word like any other */
        return read_listed_answers(line, condition, answers);
    }
    if (line_accept_keyword(line, "files"))
        return read_folder(line, from, condition, answers);
    if (!line_accept_keyword(line, "input"))
        return line_expected(line, "'input' or 'files'");
    answers->kind = ANSWERS_FROM_INPUT;
    script_take_standard_input(line->script, line->diagnostics);
    return true;
}

/* answer = "answer" OBJECT "." CONDITION
 *          ( value { "," value } | "from" "input" | "from" "files" STRING ) */
static bool read_answer_line(Line *line)
{
    Script *script = line->script;
    Call call = {0};
    if (!line_condition(line, &call))
        return false;
    if (*line->at == '(')
        return line_error(line, line->at,
                          "an answer serves the next ask whatever its arguments; leave them out");
    const Interface *condition = program_interface(script->program, call.object, call.interface);
    Answers *answers = ARENA_NEW(script->arena, Answers);
    if (!read_answers(line, condition, answers) || !line_end(line))
        return false;
    script_insert(script, script->end,
                  (Entry){.kind = ENTRY_ANSWER,
                          .object = call.object,
                          .interface = call.interface,
                          .answers = answers});
    return true;
}

bool line_entry(Line *line)
{
    if (line_accept_keyword(line, "wait"))
        return line_wait(line);
    return line_accept_keyword(line, "answer") ? read_answer_line(line) : line_input(line);
}

static void read_script_line(Line *line, void *context)
{
    (void)context;
    line_entry(line);
}

bool script_read(Script *script, Diagnostics *diagnostics, int file)
{
    Line line = {.script = script, .diagnostics = diagnostics};
    return line_each_in_source(&line, file, read_script_line, NULL);
}

bool script_read_file(Script *script, Diagnostics *diagnostics, const char *path)
{
    Line line = {.script = script, .diagnostics = diagnostics};
    return line_each_in_file(&line, path, read_script_line, NULL);
}

int script_add_starts(Script *script)
{
    const Program *program = script->program;
    int count = 0;
    for (int object = 0; object < program->objects.count; object++) {
        int event = names_interface(&script->names, object, INTERFACE_EVENT, "start");
        if (event == NONE || !program_may_send(program, object, event) ||
            program_interface(program, object, event)->parameters.count > 0)
            continue;
        script_insert(script, script->end,
                      (Entry){.kind = ENTRY_INPUT, .object = object, .interface = event});
        count++;
    }
    return count;
}

void script_list_inputs(const Program *program, Buffer *out)
{
    int listed = 0;
    for (int object = 0; object < program->objects.count; object++) {
        const Class *class = program_class(program, object);
        for (int event = 0; event < class->interfaces.count; event++) {
            if (!program_may_send(program, object, event) ||
                class->interfaces.items[event].is_generated)
                continue;
            if (listed++ == MAX_LISTED_INPUTS) {
                buffer_add_text(out, "  and more\n");
                return;
            }
            buffer_format(out, "  %s.", program->objects.items[object].name);
            print_interface(out, &class->interfaces.items[event]);
            buffer_add_byte(out, '\n');
        }
    }
}

int64_t script_lines_before_loop(const Script *script)
{
    return script->lines_before_loop;
}

int64_t script_max_events(const Script *script)
{
    return script->max_events;
}

void script_stream_input(Script *script, bool (*before_waiting)(void *context), void *context)
{
    script->input->before_waiting = before_waiting;
    script->input->context = context;
}
