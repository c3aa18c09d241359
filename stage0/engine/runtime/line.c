#include "stage0/engine/runtime/line.h"

#include <math.h>

#include "ir/printing/print.h"
#include "ir/support/limits.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/source.h"
#include "stage0/front/source/suggest.h"

enum { MAX_SCRIPT_MEBIBYTES = 512, LINE_BYTES = 16 };

/* Moving along a line, and saying where it went wrong. */

static void line_advance(Line *line, size_t length)
{
    line->at += length;
    line->at += lexeme_space_length(line->at);
}

bool line_is_over(const Line *line)
{
    return *line->at == '\0' || *line->at == '\n' || *line->at == '#';
}

static Position line_span(const Line *line, const char *from, const char *to)
{
    while (to > from && (to[-1] == ' ' || to[-1] == '\t'))
        to--;
    Position position = line->position;
    position.column = 1 + lexeme_width(line->start, (size_t)(from - line->start));
    position.width = lexeme_width(from, (size_t)(to - from));
    return position;
}

bool line_error(Line *line, const char *from, const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    diagnostics_error(line->diagnostics, line_span(line, from, line->at), "%s",
                      buffer_text(&message));
    buffer_free(&message);
    return false;
}

static bool line_bad_lexeme(Line *line, Lexeme lexeme)
{
    const char *from = line->at + lexeme.error_offset;
    line->at = from + lexeme.error_length;
    return line_error(line, from, "%s", lexeme.error);
}

bool line_expected(Line *line, const char *what)
{
    const char *from = line->at;
    if (line_is_over(line))
        return line_error(line, from, "expected %s before the end of the line", what);
    size_t length = lexeme_name_length(from) + lexeme_number_length(from);
    if (length == 0 && (*from < ' ' || *from > '~' || *from == '\''))
        return line_bad_lexeme(line, lexeme_stray(line->script->arena, from));
    line->at += length > 0 ? length : 1;
    return line_error(line, from, "expected %s, not '%.*s'", what, (int)(line->at - from), from);
}

bool line_accept(Line *line, char mark)
{
    if (*line->at != mark)
        return false;
    line_advance(line, 1);
    return true;
}

bool line_accept_keyword(Line *line, const char *keyword)
{
    if (*line->at != *keyword)
        return false;
    size_t length = strlen(keyword);
    if (strncmp(line->at, keyword, length) != 0 || lexeme_name_length(line->at) != length)
        return false;
    const char *after = line->at + length;
    if (after[lexeme_space_length(after)] == '.')
        return false;
    line_advance(line, length);
    return true;
}

bool line_end(Line *line)
{
    return line_is_over(line) || line_expected(line, "the end of the line");
}

/* Reads a name into `line->name`. */
static bool line_name(Line *line, const char *what)
{
    size_t length = lexeme_name_length(line->at);
    if (length == 0)
        return line_expected(line, what);
    line->name.length = 0;
    buffer_add(&line->name, line->at, length);
    buffer_text(&line->name);
    int size = 0;
    if (lexeme_decode(line->at + length, &size) == NOT_UTF8) {
        line->at += length;
        return line_bad_lexeme(line, lexeme_stray(line->script->arena, line->at));
    }
    line_advance(line, length);
    return true;
}

/* Values. */

static bool line_take_lexeme(Line *line, Lexeme lexeme, Value *value)
{
    if (lexeme.error != NULL)
        return line_bad_lexeme(line, lexeme);
    *value = lexeme.value;
    line_advance(line, lexeme.length);
    return true;
}

/* A trace prints the bytes of a string as they are, so any are allowed. In a script they more
 * likely come from a legacy code page. */
static bool line_string(Line *line, Value *value)
{
    Lexeme lexeme = lexeme_string(line->script->arena, line->at, false);
    if (lexeme.error != NULL) {
        const char *stray = line->at + lexeme.error_offset;
        lexeme = lexeme_string(line->script->arena, line->at, true);
        if (lexeme.error == NULL && !line->is_trace)
            diagnostics_warning(line->diagnostics, line_span(line, stray, stray),
                                "this string is not UTF-8; its bytes are taken as they are");
    }
    return line_take_lexeme(line, lexeme, value);
}

static Value line_word_value(Line *line, Type wanted)
{
    const char *word = line->name.bytes;
    if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0)
        return value_boolean(*word == 't');
    if (wanted != TYPE_STRING && (strcmp(word, "inf") == 0 || strcmp(word, "nan") == 0))
        return value_real(*word == 'i' ? INFINITY : NAN);
    return value_string(string_new(line->script->arena, word, line->name.length));
}

static bool line_literal(Line *line, Type wanted, Value *value)
{
    *value = value_unset();
    if (line_accept(line, '?'))
        return true;
    if (*line->at == '"')
        return line_string(line, value);
    bool negative = line_accept(line, '-');
    if (lexeme_number_length(line->at) > 0 || *line->at == '\'')
        return line_take_lexeme(line, lexeme_number(line->script->arena, line->at, negative),
                                value);
    if (negative) {
        *value = value_real(-INFINITY);
        return line_accept_keyword(line, "inf") || line_expected(line, "a number");
    }
    if (!line_name(line, "a value"))
        return false;
    *value = line_word_value(line, wanted);
    return true;
}

bool line_value(Line *line, Type type, const char *place, const char *owner, Value *value)
{
    const char *from = line->at;
    if (!line_literal(line, type, value))
        return false;
    if (value_convert(value, type) != FAULT_NONE)
        return line_error(line, from, "the %s '%s' must be of type %s, not %s", place, owner,
                          type_name(type), type_name(value->type));
    line->script->bytes += sizeof *value;
    if (value->type == TYPE_STRING)
        line->script->bytes += sizeof(String) + value->string->length;
    return true;
}

bool line_reply(Line *line, const Interface *condition, Value *value)
{
    if (condition->result == TYPE_BOOLEAN) {
        bool agrees = line_accept_keyword(line, "y") || line_accept_keyword(line, "yes");
        *value = value_boolean(agrees);
        if (agrees || line_accept_keyword(line, "n") || line_accept_keyword(line, "no"))
            return line_end(line);
    }
    return line_value(line, condition->result, "answer to", condition->name, value) &&
           line_end(line);
}

bool line_lone_value(Line *line, const char *text, size_t length, const Interface *condition,
                     Value *value)
{
    line->start = line->at = text;
    if (length > MAX_STRING_BYTES)
        return line_error(line, text, "this line is longer than the limit of %d bytes",
                          MAX_STRING_BYTES);
    if (strlen(text) < length) {
        line->at += strlen(text);
        return line_error(line, line->at, "a literal cannot hold the byte 0");
    }
    line_advance(line, 0);
    bool is_sound =
        line->is_reply ? line_reply(line, condition, value)
                       : line_value(line, condition->result, "answer to", condition->name, value) &&
                             line_end(line);
    buffer_free(&line->name);
    return is_sound;
}

bool line_count(Line *line, const char *keyword, int64_t *count)
{
    const char *from = line->at;
    Value value = value_unset();
    if (!line_is_over(line) && !line_literal(line, TYPE_INTEGER, &value))
        return false;
    *count = value.integer;
    return (value.type == TYPE_INTEGER && value.integer >= 0) ||
           line_error(line, from, "'%s' takes an Integer that is 0 or more", keyword);
}

/* Objects and their interfaces. */

/* Whether a message may suggest an interface: of a lowered program, only what a script can use. */
static bool line_may_offer(const Program *program, int object, int interface)
{
    bool is_event = program_interface(program, object, interface)->kind == INTERFACE_EVENT;
    return program->notation == NULL || (is_event ? program_may_send(program, object, interface)
                                                  : program_asks(program, object, interface));
}

static bool line_may_offer_object(const Program *program, int object)
{
    for (int i = 0; i < program_class(program, object)->interfaces.count; i++)
        if (line_may_offer(program, object, i))
            return true;
    return program->notation == NULL;
}

/* Of a lowered program, the user knows no scheme and no kinds of interface. */
static void line_list_inputs(Line *line)
{
    const Program *program = line->script->program;
    Buffer list = {0};
    if (program->notation != NULL && !line->is_trace)
        script_list_inputs(program, &list);
    if (list.length > 0)
        diagnostics_note(line->diagnostics, NOWHERE, "a script can send only\n%.*s",
                         (int)list.length - 1, list.bytes);
    buffer_free(&list);
}

/* Where an event stands without its object, or a class in place of one, notes what to write. */
static bool line_note_owner(Line *line, const char *from)
{
    const Program *program = line->script->program;
    const char *name = line->name.bytes;
    for (int object = 0; object < program->objects.count && !line->is_trace; object++) {
        const char *owner = program->objects.items[object].name;
        int event = names_interface(&line->script->names, object, INTERFACE_EVENT, name);
        if (*line->at != '.' && event != NONE && line_may_offer(program, object, event)) {
            diagnostics_note(line->diagnostics, line_span(line, from, from),
                             "an event is sent to an object: did you mean '%s.%s'?", owner, name);
            return true;
        }
        if (*line->at == '.' && program->notation == NULL &&
            strcmp(program_class(program, object)->name, name) == 0) {
            diagnostics_note(line->diagnostics, line_span(line, from, from),
                             "'%s' is a class: did you mean its object '%s'?", name, owner);
            return true;
        }
    }
    return false;
}

static bool line_unknown_object(Line *line, const char *from)
{
    const char *name = line->name.bytes;
    Suggestion suggestion = {.written = name};
    if (*line->at == '.') {
        line_error(line, from, "there is no object '%s'", name);
        const Program *program = line->script->program;
        for (int object = 0; object < program->objects.count; object++)
            if (line_may_offer_object(program, object))
                suggest_offer(&suggestion, program->objects.items[object].name, NOWHERE);
    } else if (line->is_trace) {
        line_error(line, from, "expected OBJECT.NAME, not '%s'", name);
    } else {
        line_error(line, from, "expected OBJECT.EVENT, 'wait' or 'answer', not '%s'", name);
        suggest_offer(&suggestion, "wait", NOWHERE);
        suggest_offer(&suggestion, "answer", NOWHERE);
    }
    if (!line_note_owner(line, from) &&
        !suggest_note(&suggestion, line->diagnostics, line_span(line, from, from)))
        line_list_inputs(line);
    return false;
}

static bool line_unknown_interface(Line *line, const char *from, int object, InterfaceKind kind)
{
    static const char *const kinds[] = {"an event", "an effect", "a condition", "an assertion"};
    const Script *script = line->script;
    const char *owner = script->program->objects.items[object].name;
    const char *name = line->name.bytes;
    for (int other = 0; other < COUNT_OF(kinds) && script->program->notation == NULL; other++)
        if (names_interface(&script->names, object, (InterfaceKind)other, name) != NONE)
            return line_error(line, from, "'%s.%s' is %s, not %s", owner, name, kinds[other],
                              kinds[kind]);
    line_error(line, from, "object '%s' has no %s '%s'", owner, strchr(kinds[kind], ' ') + 1, name);
    Suggestion suggestion = {.written = name};
    const Class *class = program_class(script->program, object);
    for (int i = 0; i < class->interfaces.count; i++)
        if (class->interfaces.items[i].kind == kind && line_may_offer(script->program, object, i))
            suggest_offer(&suggestion, class->interfaces.items[i].name, NOWHERE);
    if (!suggest_note(&suggestion, line->diagnostics, line_span(line, from, from)) &&
        kind == INTERFACE_EVENT)
        line_list_inputs(line);
    return false;
}

/* OBJECT.NAME */
static bool line_port(Line *line, InterfaceKind kind, Call *call)
{
    const Names *names = &line->script->names;
    bool is_event = kind == INTERFACE_EVENT;
    const char *from = line->at;
    if (!line_name(line, is_event ? "OBJECT.EVENT" : "OBJECT.CONDITION"))
        return false;
    call->object = names_object(names, line->name.bytes);
    if (call->object == NONE)
        return line_unknown_object(line, from);
    if (!line_accept(line, '.'))
        return line_expected(line, is_event ? "'.' and an event" : "'.' and a condition");
    from = line->at;
    if (!line_name(line, is_event ? "an event" : "a condition"))
        return false;
    call->interface = names_interface(names, call->object, kind, line->name.bytes);
    return call->interface != NONE || line_unknown_interface(line, from, call->object, kind);
}

bool line_condition(Line *line, Call *call)
{
    const Program *program = line->script->program;
    const char *from = line->at;
    if (!line_port(line, INTERFACE_CONDITION, call))
        return false;
    const Object *object = &program->objects.items[call->object];
    int count = 0;
    const Link *link = object_links(object, call->interface, &count);
    return count == 0 ||
           line_error(line, from, "'%s.%s' has a link to '%s.%s', so it takes no answer",
                      object->name, line->name.bytes, program->objects.items[link->object].name,
                      program_interface(program, link->object, link->served_by)->name);
}

static bool line_wrong_count(Line *line, const Call *call, const char *how)
{
    const Program *program = line->script->program;
    Buffer declaration = {0};
    print_interface(&declaration, program_interface(program, call->object, call->interface));
    line_error(line, line->at, "too %s arguments for %s.%s", how,
               program->objects.items[call->object].name, buffer_text(&declaration));
    buffer_free(&declaration);
    return false;
}

bool line_arguments(Line *line, Call *call)
{
    const ParameterList *parameters =
        &program_interface(line->script->program, call->object, call->interface)->parameters;
    int wanted = parameters->count;
    if (!line_accept(line, '('))
        return wanted == 0 || (line_is_over(line) ? line_wrong_count(line, call, "few")
                                                  : line_expected(line, "'(' and the arguments"));
    Value *arguments = wanted > 0 ? ARENA_ARRAY(line->script->arena, Value, wanted) : NULL;
    call->arguments = arguments;
    int count = 0;
    for (; *line->at != ')'; count++) {
        if (line_is_over(line) || (count > 0 && !line_accept(line, ',')))
            return line_expected(line, count < wanted && count > 0 ? "','" : "')'");
        if (count >= wanted)
            return line_wrong_count(line, call, "many");
        const Parameter *parameter = &parameters->items[count];
        if (!line_value(line, parameter->type, "argument", parameter->name, &arguments[count]))
            return false;
    }
    return count == wanted ? line_accept(line, ')') : line_wrong_count(line, call, "few");
}

bool line_input(Line *line)
{
    Script *script = line->script;
    const char *from = line->at;
    Call call = {0};
    if (!line_port(line, INTERFACE_EVENT, &call))
        return false;
    if (!program_may_send(script->program, call.object, call.interface)) {
        line_error(line, from, "'%s.%s' cannot be sent from outside%s",
                   script->program->objects.items[call.object].name, line->name.bytes,
                   script->program->notation != NULL
                       ? ""
                       : ": the scheme does not list it under 'public' or 'private'");
        line_list_inputs(line);
        return false;
    }
    if (!line_arguments(line, &call) || !line_end(line))
        return false;
    script_insert(script, script->end,
                  (Entry){.kind = ENTRY_INPUT,
                          .position = line_span(line, from, line->at),
                          .object = call.object,
                          .interface = call.interface,
                          .arguments = call.arguments});
    return true;
}

bool line_wait(Line *line)
{
    Script *script = line->script;
    const char *from = line->at;
    int64_t duration = 0;
    if (!line_count(line, "wait", &duration) || !line_end(line))
        return false;
    if (duration > INT64_MAX - script->total_wait)
        return line_error(line, from, "this wait would take the clock past the largest Integer");
    script->total_wait += duration;
    script_insert(script, script->end,
                  (Entry){.kind = ENTRY_WAIT,
                          .position = line_span(line, line->start, line->at),
                          .duration = duration});
    return true;
}

/* Whole texts. */

/* Returns whether to go on to the next line. */
static bool line_visit(Line *line, const char *text, LineHandler *handle, void *context)
{
    line->start = line->at = text;
    line_advance(line, 0);
    if (!line_is_over(line))
        handle(line, context);
    if (!line->is_trace) /* even blank lines count, or an endless script would never be refused */
        line->script->bytes += LINE_BYTES + strcspn(text, "\n");
    if (line->script->bytes >> 20 >= MAX_SCRIPT_MEBIBYTES)
        return line_error(line, line->at, "the inputs are larger than the size limit of %d MiB",
                          MAX_SCRIPT_MEBIBYTES);
    return !diagnostics_full(line->diagnostics);
}

bool line_each_in_source(Line *line, int file, LineHandler *handle, void *context)
{
    int errors = line->diagnostics->errors;
    const char *text = line->diagnostics->sources.items[file].text;
    line->position = (Position){.file = file, .line = 1};
    while (text != NULL && line_visit(line, text, handle, context)) {
        text = strchr(text, '\n');
        text = text != NULL ? text + 1 : NULL;
        line->position.line++;
    }
    buffer_free(&line->name);
    return line->diagnostics->errors == errors;
}

bool line_each_in_file(Line *line, const char *path, LineHandler *handle, void *context)
{
    Diagnostics *diagnostics = line->diagnostics;
    int errors = diagnostics->errors;
    LineReader reader;
    if (!source_open_lines(&reader, diagnostics, path))
        return false;
    for (bool more = true; more;) {
        const char *text = diagnostics->current_line = source_next_line(&reader);
        line->position = reader.position;
        more = text != NULL && line_visit(line, text, handle, context);
        diagnostics->current_line = NULL;
    }
    source_close_lines(&reader);
    buffer_free(&line->name);
    return diagnostics->errors == errors;
}
