/* prompt.c - reads lines and the answers to questions. */
#include "stage0/tools/repl/prompt.h"

#include "stage0/engine/console/console.h"
#include "stage0/engine/console/inputs.h"
#include "stage0/engine/runtime/trace.h"
#include "stage0/front/source/lexeme.h"

/* Output. */

static void note_line_end(Prompt *prompt)
{
    const Buffer *text = &prompt->output.text;
    if (text->length > 0)
        prompt->is_mid_line = text->bytes[text->length - 1] != '\n';
}

void prompt_flush(Prompt *prompt)
{
    note_line_end(prompt);
    output_flush(&prompt->output);
    if (prompt->is_mid_line && (prompt->output.is_terminal || prompt->keyboard.echoes))
        console_print("\n");
    prompt->is_mid_line = false;
    console_report(prompt->diagnostics);
}

void prompt_note(Prompt *prompt, const char *format, ...)
{
    prompt_flush(prompt);
    va_list arguments;
    va_start(arguments, format);
    Buffer text = {0};
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    console_print("(%s)\n", buffer_text(&text));
    buffer_free(&text);
}

static void show_record(void *context, const Record *record)
{
    Prompt *prompt = context;
    Buffer *text = &prompt->output.text;
    const Call *call = &record->call;
    if (prompt->driver.user.traced) {
        trace_print(text, prompt->program, record);
    } else if (prompt->raw) {
        int arity =
            program_interface(prompt->program, call->object, call->interface)->parameters.count;
        for (int i = 0; i < arity; i++)
            value_print_text(text, call->arguments[i]);
    } else {
        trace_print_call(text, prompt->program, call);
        buffer_add_byte(text, '\n');
    }
    output_drain(&prompt->output);
}

static bool may_proceed(void *context)
{
    Prompt *prompt = context;
    note_line_end(prompt);
    output_keep_up(&prompt->output);
    return prompt->output.error == 0 && !console_interrupted();
}

/* Lines. */

const Entry *prompt_read_entry(Prompt *prompt, Line *line)
{
    Entry *const *link = prompt->script->end;
    prompt->script->total_wait = prompt->driver.horizon; /* some waits were taken back */
    return line_entry(line) ? *link : NULL;
}

static void handle_line(Line *line, void *context)
{
    Prompt *prompt = context;
    if (line_accept(line, ':')) {
        prompt_command(prompt, line);
        return;
    }
    const char *text = arena_format(prompt->diagnostics->arena, "%s", line->at);
    const Entry *entry = prompt_read_entry(prompt, line);
    if (entry != NULL)
        prompt_perform(prompt, entry, text, NO_MAX_EVENTS);
    else
        prompt_suggest_command(prompt, text);
}

/* Gives a line to `handle`, unless it is blank. */
static void visit_line(Prompt *prompt, Buffer *text, LineHandler *handle)
{
    prompt->position.line += prompt->position.line < INT32_MAX;
    Line line = {
        .script = prompt->script, .diagnostics = prompt->diagnostics, .position = prompt->position};
    line.start = prompt->diagnostics->current_line = buffer_text(text);
    line.at = line.start + lexeme_space_length(line.start);
    if (strlen(line.start) < text->length)
        line_error(&line, line.at, "a NUL byte has no place in a line");
    else if (*line.at != '\0' && *line.at != '#')
        handle(&line, prompt);
    prompt->diagnostics->current_line = NULL;
    buffer_free(&line.name);
}

/* Ctrl-C stops what is under way. Where the lines lie in a file, that is the whole session. */
static Reading read_line(Prompt *prompt, const char *words, Moment deadline, Buffer *text)
{
    prompt_flush(prompt);
    if (console_terminated() || (console_interrupted() && prompt->keyboard.is_file)) {
        prompt->status = STATUS_INTERRUPTED;
        return READ_CLOSED;
    }
    console_forget_interrupts();
    Reading reading = keyboard_read(&prompt->keyboard, words, deadline, text);
    if (reading == READ_INTERRUPTED && !prompt->keyboard.is_file)
        console_forget_interrupts();
    return reading;
}

/* Questions. */

/* "answer" alone is a value: a bare word. */
static bool is_answer_line(Line line)
{
    return line_accept_keyword(&line, "answer") && lexeme_name_length(line.at) > 0;
}

static void handle_reply(Line *line, void *context)
{
    Prompt *prompt = context;
    const Call *call = prompt->question;
    Arena *arena = prompt->diagnostics->arena;
    const Interface *condition = program_interface(prompt->program, call->object, call->interface);
    Value value;
    if (line_accept(line, ':')) {
        prompt_command(prompt, line);
    } else if (is_answer_line(*line)) {
        const char *text = arena_format(arena, "%s", line->at);
        const Entry *entry = prompt_read_entry(prompt, line);
        if (entry != NULL)
            journal_add_answers_now(&prompt->driver.journal, prompt_supply(entry, text));
    } else if (line_reply(line, condition, &value)) {
        Supply reply = {.object = call->object, .interface = call->interface, .is_reply = true};
        LIST_ADD(arena, reply.values, value);
        journal_add_answers_now(&prompt->driver.journal, reply);
    } else {
        diagnostics_note(prompt->diagnostics, NOWHERE,
                         "give one value, or 'answer %s.%s VALUE' for every ask, or :undo",
                         prompt->program->objects.items[call->object].name, condition->name);
    }
}

static void supply_from_outside(Prompt *prompt, Value value)
{
    journal_extend(&prompt->driver.journal, prompt->question,
                   value_keep(prompt->diagnostics->arena, value));
}

static void handle_input(Line *line, void *context)
{
    Prompt *prompt = context;
    const Call *call = prompt->question;
    Value value;
    if (line_reply(line, program_interface(prompt->program, call->object, call->interface), &value))
        supply_from_outside(prompt, value);
}

/* For `answer ... from input`: the prompt's own next line, with no commands in it. */
static void take_input(Prompt *prompt, Reading reading, Type type, Buffer *text)
{
    String line = {.bytes = buffer_text(text), .length = (uint32_t)text->length};
    if (reading == READ_CLOSED)
        supply_from_outside(prompt, value_unset());
    else if (reading == READ_DONE && type == TYPE_STRING)
        supply_from_outside(prompt, value_string(&line));
    else if (reading == READ_DONE)
        visit_line(prompt, text, handle_input);
}

/* Reads one line or file. The driver calls again until the journal has the answer. */
static bool ask_user(void *context, const Call *condition, Value *answer)
{
    (void)answer;
    Prompt *prompt = context;
    const Program *program = prompt->program;
    Type type = program_interface(program, condition->object, condition->interface)->result;
    const Answers *source = journal_source(&prompt->driver.journal, condition);
    prompt->question = condition;
    if (source != NULL && source->kind == ANSWERS_FROM_FILES) {
        supply_from_outside(prompt, player_read_file(prompt->file_reader, source, condition));
        prompt->question = NULL;
        return true;
    }
    Buffer words = {0};
    bool is_own_question = program->question != NULL && type == TYPE_BOOLEAN;
    if (is_own_question) {
        buffer_format(&words, "%s ", program->question);
    } else {
        trace_print_question(&words, program, condition);
    }
    if (source == NULL && !prompt->keyboard.is_terminal && !prompt->keyboard.echoes)
        prompt_note(prompt, "%.*s", (int)words.length - 1, words.bytes);

    Buffer reply = {0};
    Moment asked = moment_now();
    Reading reading = read_line(prompt, buffer_text(&words), NEVER, &reply);
    if (is_own_question && reply.length == 0) /* as under `ciao run` */
        buffer_add_text(&reply, "no");
    if (source != NULL && !console_interrupted())
        take_input(prompt, reading, type, &reply);
    else if (reading == READ_DONE)
        visit_line(prompt, &reply, handle_reply);
    if (source != NULL && reading == READ_CLOSED && !console_interrupted())
        reading = READ_DONE;
    prompt->question = NULL;
    prompt->tick += moment_now() - asked; /* real time stands still for a question */
    prompt->gives_up |= reading != READ_DONE;
    prompt->quits |= reading == READ_CLOSED;
    buffer_free(&words);
    buffer_free(&reply);
    return !prompt->gives_up && !prompt->quits;
}

/* The whole session. */

static void greet(const Prompt *prompt)
{
    Buffer events = {0};
    script_list_inputs(prompt->program, &events);
    console_print("%s is ready, and :help lists the commands. %s\n%s", prompt->program->name,
                  events.length > 0 ? "You can send"
                                    : "No event is public; 'wait N' lets time pass.",
                  buffer_text(&events));
    buffer_free(&events);
}

/* Starts the run with the lines that the options gave, as far as it takes them. */
static void start_with_script(Prompt *prompt)
{
    Driver *driver = &prompt->driver;
    const Entry *entry = prompt->script->first;
    Entry *const *end = prompt->script->end; /* what is typed at a question will follow there */
    for (; entry != NULL && entry->kind == ENTRY_ANSWER; entry = entry->next)
        journal_add_answers_now(&driver->journal, prompt_supply(entry, NULL));
    prompt_start(prompt);
    for (; entry != NULL && entry != *end && driver->phase == PHASE_SETTLED; entry = entry->next) {
        int turn = driver->journal.turn;
        prompt_perform(prompt, entry, NULL, NO_MAX_EVENTS);
        if (entry->kind != ENTRY_ANSWER && driver->journal.turn == turn)
            break; /* the user gave up on a question */
    }
}

/* Timers wake the prompt no more often than the eye can follow, since each redraws the line. */
static Moment next_waking(const Prompt *prompt)
{
    enum { SHORTEST_NAP = 50 };
    Moment alarm = prompt_next_alarm(prompt);
    Moment earliest = moment_now() + SHORTEST_NAP;
    return alarm > earliest ? alarm : earliest;
}

static void converse(Prompt *prompt)
{
    Buffer text = {0};
    while (!prompt->quits && prompt->output.error == 0) {
        bool is_stepping = prompt->driver.phase == PHASE_PAUSED;
        Reading reading =
            read_line(prompt, is_stepping ? "step> " : "ciao> ", next_waking(prompt), &text);
        if (reading == READ_CLOSED)
            break;
        if (is_stepping && prompt->keyboard.is_terminal && text.length == 0)
            buffer_add_text(&text, ":step");
        prompt_catch_up(prompt, INT64_MAX);
        if (reading == READ_DONE && !prompt->quits)
            visit_line(prompt, &text, handle_line);
    }
    buffer_free(&text);
}

static bool read_options(Prompt *prompt, const CommandLine *line, int64_t *unit)
{
    Diagnostics *diagnostics = line->diagnostics;
    int program_sources = diagnostics->sources.count;
    Inputs inputs = {script_new(diagnostics->arena, prompt->program), NO_MAX_EVENTS};
    bool has_lines =
        options_has(line, "--script") || options_has(line, "-e") || options_has(line, "--replay");
    if (!(has_lines ? inputs_read(&inputs, line, prompt->program)
                    : options_number(line, "--max-events", 0, INT64_MAX, &inputs.max_events)) ||
        !options_number(line, "--realtime", 1, MAX_UNIT, unit))
        return false;
    console_report(diagnostics);
    diagnostics->sources.count = program_sources; /* so that :save may replace the script */
    LIST_ADD(diagnostics->arena, diagnostics->sources,
             (Source){.name = "<stdin>", .path = "<stdin>"});
    prompt->position = (Position){.file = program_sources};
    prompt->script = inputs.script;
    prompt->file_reader = player_new(diagnostics->arena, inputs.script);
    prompt->max_events = inputs.max_events;
    prompt->traced = options_has(line, "--trace");
    prompt->raw = prompt->program->raw || options_has(line, "--raw");
    return true;
}

Status prompt_converse(const CommandLine *line, const Bytecode *code)
{
    Prompt prompt = {.diagnostics = line->diagnostics, .program = code->program};
    int64_t unit = 0;
    if (!read_options(&prompt, line, &unit) ||
        !output_open(&prompt.output, line->diagnostics, NULL))
        return STATUS_BAD_INPUT;
    Environment user = {.context = &prompt,
                        .traced = prompt.traced,
                        .ask = ask_user,
                        .record = show_record,
                        .proceed = may_proceed};
    driver_init(&prompt.driver, line->diagnostics->arena, code, &user);
    keyboard_open(&prompt.keyboard, options_has(line, "--echo"), prompt_complete, &prompt);
    console_catch_interrupts();

    greet(&prompt);
    start_with_script(&prompt);
    prompt.unit = unit;
    prompt.tick = moment_now();
    converse(&prompt);

    prompt_flush(&prompt);
    if (prompt.keyboard.trouble != NULL) {
        diagnostics_error(line->diagnostics, NOWHERE, "cannot read standard input: %s",
                          prompt.keyboard.trouble);
        prompt.status = STATUS_BAD_INPUT;
    }
    keyboard_close(&prompt.keyboard);
    driver_free(&prompt.driver);
    return output_close(&prompt.output) ? prompt.status : STATUS_FAILED;
}
