/* prompt_commands.c - the lines that start with a colon. */
#include <inttypes.h>

#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/suggest.h"
#include "stage0/tools/repl/inspect.h"
#include "stage0/tools/repl/inspect_steps.h"
#include "stage0/tools/repl/prompt.h"

enum { DEFAULT_UNIT = 1000 };

typedef struct {
    const char *name, *usage, *help;
    void (*run)(Prompt *prompt, Line *line);
    bool changes_the_run; /* and so cannot be given in the middle of a step, at a question */
} PromptCommand;

/* Steps over a name and the spaces after it. Returns "" if there is none. */
static const char *read_name(Line *line)
{
    size_t length = lexeme_name_length(line->at);
    const char *name = arena_text(line->script->arena, line->at, length);
    line->at += length;
    line->at += lexeme_space_length(line->at);
    return name;
}

static bool is_over(const Line *line)
{
    return *line->at == '\0' || *line->at == '#';
}

/* Looking. */

static void show_events(Prompt *prompt, Line *line)
{
    if (line_end(line))
        inspect_inputs(&prompt->output.text, &prompt->driver.machine);
}

static void show_queue(Prompt *prompt, Line *line)
{
    if (line_end(line))
        inspect_queue(&prompt->output.text, &prompt->driver.machine);
}

static void show_timers(Prompt *prompt, Line *line)
{
    if (line_end(line))
        inspect_timers(&prompt->output.text, &prompt->driver.machine);
}

static void show_variable(Prompt *prompt, Line *line, int object)
{
    const Class *class = program_class(prompt->program, object);
    const char *from = line->at;
    Suggestion suggestion = {.written = read_name(line)};
    if (class->debug != NULL &&
        (!line_end(line) || inspect_steps_name(&prompt->output.text, &prompt->driver.machine,
                                               object, suggestion.written)))
        return;
    for (int i = 0; i < class->variables.count; i++) {
        if (strcmp(class->variables.items[i].name, suggestion.written) == 0) {
            if (line_end(line))
                inspect_variable(&prompt->output.text, &prompt->driver.machine, object, i);
            return;
        }
        suggest_offer(&suggestion, class->variables.items[i].name, NOWHERE);
    }
    line_error(line, from, "object '%s' has no variable '%s'",
               prompt->program->objects.items[object].name, suggestion.written);
    suggest_note(&suggestion, line->diagnostics, NOWHERE);
}

static void show_state(Prompt *prompt, Line *line)
{
    const Machine *machine = &prompt->driver.machine;
    if (is_over(line)) {
        for (int object = 0; object < prompt->program->objects.count; object++)
            inspect_object(&prompt->output.text, machine, object);
        return;
    }
    const char *from = line->at;
    Suggestion suggestion = {.written = read_name(line)};
    int object = names_object(&prompt->script->names, suggestion.written);
    if (line->at == from) {
        line_expected(line, "an object");
    } else if (object == NONE) {
        line_error(line, from, "there is no object '%s'", suggestion.written);
        LIST_FOR(const Object, other, prompt->program->objects)
            suggest_offer(&suggestion, other->name, NOWHERE);
        suggest_note(&suggestion, line->diagnostics, NOWHERE);
    } else if (line_accept(line, '.')) {
        show_variable(prompt, line, object);
    } else if (line_end(line)) {
        inspect_object(&prompt->output.text, machine, object);
    }
}

static void set_trace(Prompt *prompt, Line *line)
{
    bool traced = !line_accept_keyword(line, "off");
    if (traced && !line_accept_keyword(line, "on") && !is_over(line))
        line_expected(line, "'on' or 'off'");
    else if (line_end(line))
        prompt->traced = traced;
}

/* Running. */

static void step_to_timer(Prompt *prompt, int64_t count)
{
    const Clock *clock = &prompt->driver.machine.clock;
    int object = clock_next_due(clock, INT64_MAX);
    if (object == NONE) {
        prompt_note(prompt, "no event is pending and no timer is set; ':step LINE' sends one");
        return;
    }
    Entry wait = {.kind = ENTRY_WAIT, .duration = clock->deadlines[object] - clock->now};
    prompt_perform(prompt, &wait, NULL, count);
}

static bool has_ended(Prompt *prompt)
{
    if (prompt->driver.phase == PHASE_ENDED)
        prompt_note(prompt, "a fault has ended the run; try :undo or :restart");
    return prompt->driver.phase == PHASE_ENDED;
}

static void step(Prompt *prompt, Line *line)
{
    if (lexeme_name_length(line->at) > 0) {
        const char *text = arena_format(line->script->arena, "%s", line->at);
        const Entry *entry = prompt_read_entry(prompt, line);
        if (entry != NULL)
            prompt_perform(prompt, entry, text, 1);
        return;
    }
    int64_t count = 1;
    if ((!is_over(line) && !line_count(line, ":step", &count)) || !line_end(line) ||
        has_ended(prompt))
        return;
    if (prompt->driver.phase == PHASE_SETTLED)
        step_to_timer(prompt, count);
    else
        prompt_resume(prompt, count);
}

static void resume(Prompt *prompt, Line *line)
{
    if (line_end(line) && !has_ended(prompt))
        prompt_resume(prompt, NO_MAX_EVENTS);
}

static void set_real_time(Prompt *prompt, Line *line)
{
    const char *from = line->at;
    int64_t unit = DEFAULT_UNIT;
    if (line_accept_keyword(line, "off"))
        unit = 0;
    else if (!line_accept_keyword(line, "on") && !is_over(line) &&
             !line_count(line, ":realtime", &unit))
        return;
    if (unit > MAX_UNIT) {
        line_error(line, from, "a unit of time lasts %d milliseconds at most", MAX_UNIT);
    } else if (line_end(line)) {
        prompt->unit = unit;
        prompt->tick = moment_now();
    }
}

static void undo(Prompt *prompt, Line *line)
{
    if (!line_end(line))
        return;
    if (prompt->question != NULL)
        prompt->gives_up = true;
    else if (!prompt_take_back(prompt))
        prompt_note(prompt, "there is no line to take back");
}

static void restart(Prompt *prompt, Line *line)
{
    if (!line_end(line))
        return;
    prompt->driver.journal = journal_new(prompt->diagnostics->arena, prompt->program);
    driver_set_traced(&prompt->driver, prompt->traced);
    prompt_start(prompt);
}

/* The path is the rest of the line, in quotes or not. Returns NULL if there is none. */
static const char *read_path(Line *line)
{
    const char *path = line->at;
    size_t length = strlen(path);
    while (length > 0 && (path[length - 1] == ' ' || path[length - 1] == '\t'))
        length--;
    bool is_quoted = length > 2 && path[0] == '"' && path[length - 1] == '"';
    if (is_quoted)
        return arena_text(line->script->arena, path + 1, length - 2);
    return length > 0 ? arena_text(line->script->arena, path, length) : NULL;
}

static void save(Prompt *prompt, Line *line)
{
    const Driver *driver = &prompt->driver;
    const char *path = read_path(line);
    Buffer script = {0};
    journal_print(&script, &driver->journal);
    if (driver->phase == PHASE_PAUSED || driver->phase == PHASE_INTERRUPTED)
        buffer_format(&script,
                      "# Saved in mid-run: --max-events %" PRId64 " stops at that place.\n",
                      driver->machine.outcome.events);
    if (!output_write_all(prompt->diagnostics, path, &script))
        prompt->status = prompt->keyboard.is_terminal ? STATUS_DONE : STATUS_FAILED;
    else if (path != NULL)
        prompt_note(prompt, "saved '%s'", path);
}

static void quit(Prompt *prompt, Line *line)
{
    prompt->quits = line_end(line);
}

static void show_help(Prompt *prompt, Line *line);

/* A beginning stands for the first command that has it, so `:s` is `:step`. */
static const PromptCommand prompt_commands[] = {
    {":events", "", "list what can be sent and answered", show_events, false},
    {":step", "[N | LINE]", "take the next event, or N, or the first of a line", step, true},
    {":continue", "", "take the rest of the pending events", resume, true},
    {":state", "[OBJECT[.VARIABLE]]", "show states and variables", show_state, false},
    {":quit", "", "leave; so does Ctrl-D", quit, false},
    {":queue", "", "show the pending events", show_queue, false},
    {":timers", "", "show the time and the timers", show_timers, false},
    {":trace", "[on | off]", "print every line of the trace", set_trace, false},
    {":realtime", "[MS | off]", "let a unit of time pass every MS (1000) ms", set_real_time, true},
    {":undo", "", "take back the latest line", undo, false},
    {":restart", "", "take back every line", restart, true},
    {":save", "[FILE]", "write the lines and answers as a script", save, true},
    {":help", "", "show this", show_help, false},
};

static void show_help(Prompt *prompt, Line *line)
{
    enum { COLUMN = 28 };
    static const char *const script_lines[][2] = {
        {"OBJECT.EVENT(ARGUMENTS)", "send an event"},
        {"wait N", "let time pass"},
        {"answer OBJECT.NAME A, B", "answer a condition's next asks; the last repeats"},
    };
    (void)line;
    Buffer *out = &prompt->output.text;
    for (int i = 0; i < COUNT_OF(script_lines); i++)
        buffer_format(out, "%-*s%s\n", COLUMN, script_lines[i][0], script_lines[i][1]);
    for (int i = 0; i < COUNT_OF(prompt_commands); i++) {
        const PromptCommand *command = &prompt_commands[i];
        buffer_format(out, "%s %-*s%s\n", command->name, COLUMN - 1 - (int)strlen(command->name),
                      command->usage, command->help);
    }
}

static const PromptCommand *find_prompt_command(const char *name, size_t length)
{
    for (int i = 0; i < COUNT_OF(prompt_commands) && length > 0; i++)
        if (strncmp(prompt_commands[i].name + 1, name, length) == 0)
            return &prompt_commands[i];
    return NULL;
}

void prompt_command(Prompt *prompt, Line *line)
{
    const char *from = line->at;
    const char *name = read_name(line);
    const PromptCommand *command = find_prompt_command(name, strlen(name));
    if (command == NULL) {
        line_error(line, from, "there is no command ':%s'", name);
        Suggestion suggestion = {.written = arena_format(line->script->arena, ":%s", name)};
        for (int i = 0; i < COUNT_OF(prompt_commands); i++)
            suggest_offer(&suggestion, prompt_commands[i].name, NOWHERE);
        if (!suggest_note(&suggestion, line->diagnostics, NOWHERE))
            diagnostics_note(line->diagnostics, NOWHERE, ":help lists the commands");
    } else if (command->changes_the_run && prompt->question != NULL) {
        line_error(line, from, "%s has to wait: answer the question, or give up with :undo",
                   command->name);
    } else {
        command->run(prompt, line);
    }
}

void prompt_suggest_command(Prompt *prompt, const char *text)
{
    size_t length = lexeme_name_length(text);
    const PromptCommand *command = find_prompt_command(text, length);
    if (command != NULL && text[length + lexeme_space_length(text + length)] != '.')
        diagnostics_note(prompt->diagnostics, NOWHERE, "a command starts with a colon: '%s'",
                         command->name);
}

void prompt_complete(void *context, const char *line, Completion *completion)
{
    const Prompt *prompt = context;
    line += strspn(line, " ");
    if (*line != ':') {
        if (prompt->question != NULL && line == completion->word) {
            complete_offer(completion, "true");
            complete_offer(completion, "false");
            complete_offer(completion, "answer ");
        } else {
            complete_script_line(completion, prompt->program, line);
        }
        return;
    }
    if (line == completion->word) {
        for (int i = 0; i < COUNT_OF(prompt_commands); i++)
            complete_offer(completion,
                           arena_format(completion->arena, "%s ", prompt_commands[i].name));
        return;
    }
    size_t length = strcspn(line, " ");
    const PromptCommand *command = find_prompt_command(line + 1, length - 1);
    if (command != NULL && command->run == show_state) {
        complete_variables(completion, prompt->program);
    } else if (command != NULL && command->run == step) {
        complete_script_line(completion, prompt->program, line + length);
    } else if (command != NULL && (command->run == set_trace || command->run == set_real_time)) {
        complete_offer(completion, "on");
        complete_offer(completion, "off");
    }
}
