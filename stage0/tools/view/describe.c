#include "stage0/tools/view/describe.h"

#include "ir/printing/print.h"
#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/diagrams/markup.h"
#include "stage0/tools/view/json.h"

/* Adds and frees `text`. */
static void add_printed(Buffer *out, const char *key, Buffer *text)
{
    json_text(out, key, buffer_text(text));
    buffer_free(text);
}

void describe_position(Buffer *out, Position position)
{
    buffer_format(out, "[%d,%d,%d,%d]", position.file, position.line, position.column,
                  position.width);
}

static void add_position(Buffer *out, const char *key, Position position)
{
    json_begin(out, key);
    describe_position(out, position);
}

static void add_drawings(Buffer *out, const char *key, Drawings drawings)
{
    json_open_array(out, key);
    for (int i = 0; i < drawings.count; i++)
        json_text(out, NULL, drawings.items[i]);
    buffer_add_byte(out, ']');
}

static void add_branch(Buffer *out, const Program *program, const Class *class,
                       const Transition *transition, const Branch *branch)
{
    Buffer label = {0};
    print_label(&label, program, class, transition, branch);
    json_open_object(out, NULL);
    add_printed(out, "label", &label);
    json_number(out, "target", branch->target);
    json_open_array(out, "positions");
    add_position(out, NULL, transition->position);
    if (transition->guard != NULL)
        add_position(out, NULL, transition->guard->position);
    LIST_FOR(const Action, action, branch->actions)
        add_position(out, NULL, action->position);
    buffer_add_text(out, "]}");
}

static void add_state(Buffer *out, const Program *program, const Class *class, const State *state)
{
    json_open_named(out, state->name);
    add_position(out, "position", state->position);
    json_open_array(out, "transitions");
    LIST_FOR(const Transition, transition, state->transitions) {
        int event = transition->event;
        json_open_named(out, event == EVENT_AFTER ? NULL : class->interfaces.items[event].name);
        json_open_array(out, "branches");
        add_branch(out, program, class, transition, &transition->then);
        if (transition->guard != NULL)
            add_branch(out, program, class, transition, &transition->otherwise);
        buffer_add_text(out, "]}");
    }
    buffer_add_text(out, "]}\n");
}

static void add_variable(Buffer *out, const Variable *variable)
{
    json_open_named(out, variable->name);
    json_boolean(out, "isArray", variable->is_array);
    json_open_array(out, "initial");
    LIST_FOR(const Value, value, variable->initial) {
        Buffer text = {0};
        label_value(&text, *value);
        add_printed(out, NULL, &text);
    }
    buffer_add_text(out, "]}");
}

static void add_class(Buffer *out, const Program *program, const Class *class, Drawings drawings)
{
    json_open_named(out, class->name);
    add_drawings(out, "drawings", drawings);
    json_open_array(out, "variables");
    LIST_FOR(const Variable, variable, class->variables)
        add_variable(out, variable);
    buffer_add_byte(out, ']');
    if (class->debug != NULL)
        describe_debug_info(out, class);
    json_open_array(out, "states");
    LIST_FOR(const State, state, class->states)
        add_state(out, program, class, state);
    buffer_add_text(out, "]}");
}

static void add_file(Buffer *out, const char *name, const Source *source)
{
    json_open_named(out, name);
    if (source->text == NULL || source->context != NULL) {
        json_text(out, "text", NULL);
    } else {
        buffer_add_text(out, ",\"text\":\"");
        markup_add_bytes(out, MARKUP_JSON, source->text, source->length);
        buffer_add_byte(out, '"');
    }
    buffer_add_text(out, "}\n");
}

void describe_program(Buffer *out, const ViewSubject *subject)
{
    const Program *program = subject->program;
    buffer_add_byte(out, '{');
    json_text(out, "name", program->name);
    json_text(out, "trouble", subject->drawings.trouble);
    add_drawings(out, "scheme", subject->drawings.scheme);

    json_open_array(out, "files");
    for (int i = 0; i < program->files.count; i++)
        add_file(out, program->files.items[i].name, &subject->read_by->sources.items[i]);
    buffer_add_byte(out, ']');

    json_open_array(out, "classes");
    for (int i = 0; i < program->classes.count; i++)
        add_class(out, program, &program->classes.items[i], subject->drawings.classes[i]);
    buffer_add_byte(out, ']');

    json_open_array(out, "objects");
    LIST_FOR(const Object, object, program->objects) {
        json_open_named(out, object->name);
        json_number(out, "class", object->class);
        json_number(out, "initial", object->initial_state);
        add_position(out, "position", object->position);
        buffer_add_byte(out, '}');
    }
    buffer_add_text(out, "]}");
}
