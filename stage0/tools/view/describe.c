#include "stage0/tools/view/describe.h"

#include "ir/printing/print.h"
#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/diagrams/markup.h"

/* Starts a member of a JSON object, or an element of an array if `key` is NULL. */
static void begin(Buffer *out, const char *key)
{
    char last = out->bytes[out->length - 1];
    if (last != '[' && last != '{')
        buffer_add_byte(out, ',');
    if (key != NULL)
        buffer_format(out, "\"%s\":", key);
}

static void add_string(Buffer *out, const char *key, const char *text)
{
    begin(out, key);
    if (text != NULL)
        markup_quote(out, MARKUP_JSON, text);
    else
        buffer_add_text(out, "null");
}

/* Adds and frees `text`. */
static void add_printed(Buffer *out, const char *key, Buffer *text)
{
    add_string(out, key, buffer_text(text));
    buffer_free(text);
}

static void add_number(Buffer *out, const char *key, int number)
{
    begin(out, key);
    buffer_format(out, "%d", number);
}

static void open_array(Buffer *out, const char *key)
{
    begin(out, key);
    buffer_add_byte(out, '[');
}

/* An object in an array, as far as its name. */
static void open_named(Buffer *out, const char *name)
{
    begin(out, NULL);
    buffer_add_byte(out, '{');
    add_string(out, "name", name);
}

void describe_position(Buffer *out, Position position)
{
    buffer_format(out, "[%d,%d,%d,%d]", position.file, position.line, position.column,
                  position.width);
}

static void add_position(Buffer *out, const char *key, Position position)
{
    begin(out, key);
    describe_position(out, position);
}

static void add_drawings(Buffer *out, const char *key, Drawings drawings)
{
    open_array(out, key);
    for (int i = 0; i < drawings.count; i++)
        add_string(out, NULL, drawings.items[i]);
    buffer_add_byte(out, ']');
}

static void add_branch(Buffer *out, const Program *program, const Class *class,
                       const Transition *transition, const Branch *branch)
{
    Buffer label = {0};
    print_label(&label, program, class, transition, branch);
    begin(out, NULL);
    buffer_add_byte(out, '{');
    add_printed(out, "label", &label);
    add_number(out, "target", branch->target);
    open_array(out, "positions");
    add_position(out, NULL, transition->position);
    if (transition->guard != NULL)
        add_position(out, NULL, transition->guard->position);
    LIST_FOR(const Action, action, branch->actions)
        add_position(out, NULL, action->position);
    buffer_add_text(out, "]}");
}

static void add_state(Buffer *out, const Program *program, const Class *class, const State *state)
{
    open_named(out, state->name);
    add_position(out, "position", state->position);
    open_array(out, "transitions");
    LIST_FOR(const Transition, transition, state->transitions) {
        int event = transition->event;
        open_named(out, event == EVENT_AFTER ? NULL : class->interfaces.items[event].name);
        open_array(out, "branches");
        add_branch(out, program, class, transition, &transition->then);
        if (transition->guard != NULL)
            add_branch(out, program, class, transition, &transition->otherwise);
        buffer_add_text(out, "]}");
    }
    buffer_add_text(out, "]}\n");
}

static void add_variable(Buffer *out, const Variable *variable)
{
    open_named(out, variable->name);
    buffer_format(out, ",\"isArray\":%s", variable->is_array ? "true" : "false");
    open_array(out, "initial");
    LIST_FOR(const Value, value, variable->initial) {
        Buffer text = {0};
        label_value(&text, *value);
        add_printed(out, NULL, &text);
    }
    buffer_add_text(out, "]}");
}

static void add_class(Buffer *out, const Program *program, const Class *class, Drawings drawings)
{
    open_named(out, class->name);
    add_drawings(out, "drawings", drawings);
    open_array(out, "variables");
    LIST_FOR(const Variable, variable, class->variables)
        add_variable(out, variable);
    buffer_add_byte(out, ']');
    open_array(out, "states");
    LIST_FOR(const State, state, class->states)
        add_state(out, program, class, state);
    buffer_add_text(out, "]}");
}

static void add_file(Buffer *out, const char *name, const Source *source)
{
    open_named(out, name);
    if (source->text == NULL || source->context != NULL) {
        add_string(out, "text", NULL);
    } else {
        buffer_add_text(out, ",\"text\":\"");
        markup_add_bytes(out, MARKUP_JSON, source->text, source->length);
        buffer_add_byte(out, '"');
    }
    buffer_add_text(out, "}\n");
}

void describe_program(Buffer *out, const Subject *subject)
{
    const Program *program = subject->program;
    buffer_add_byte(out, '{');
    add_string(out, "name", program->name);
    add_string(out, "trouble", subject->drawings.trouble);
    add_drawings(out, "scheme", subject->drawings.scheme);

    open_array(out, "files");
    for (int i = 0; i < program->files.count; i++)
        add_file(out, program->files.items[i].name, &subject->read_by->sources.items[i]);
    buffer_add_byte(out, ']');

    open_array(out, "classes");
    for (int i = 0; i < program->classes.count; i++)
        add_class(out, program, &program->classes.items[i], subject->drawings.classes[i]);
    buffer_add_byte(out, ']');

    open_array(out, "objects");
    LIST_FOR(const Object, object, program->objects) {
        open_named(out, object->name);
        add_number(out, "class", object->class);
        add_number(out, "initial", object->initial_state);
        add_position(out, "position", object->position);
        buffer_add_byte(out, '}');
    }
    buffer_add_text(out, "]}");
}
