/* environment.c - all that a run says to the outside, and all that it asks. */
#include "seed.h"

void trace(Seed *seed, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (seed->is_traced)
        vprintf(format, arguments);
    va_end(arguments);
}

/* Ends a line of the trace with a value. */
void trace_value(Seed *seed, Value value)
{
    if (seed->is_traced)
        print_value(value, false);
    trace(seed, "\n");
}

static void print_event(const char *word, Symbol *object, Symbol *event, const Value *values)
{
    printf("%s%.*s.%.*s", word, SPELLED(object->name), SPELLED(event->name));
    for (int i = 0; i < event->count; i++) {
        fputs(i == 0 ? "(" : ", ", stdout);
        print_value(values[i], false);
    }
    fputs(event->count > 0 ? ")" : "", stdout);
}

/* Starts a line of the trace with WORD OBJECT.EVENT(VALUES). */
void trace_event(Seed *seed, const char *word, Symbol *object, Symbol *event, const Value *values)
{
    if (seed->is_traced)
        print_event(word, object, event, values);
}

void emit_effect(Seed *seed, Symbol *object, Symbol *effect, const Value *values)
{
    if (seed->is_traced || !seed->is_raw) {
        print_event(seed->is_traced ? "  emit " : "", object, effect, values);
        putchar('\n');
    } else {
        for (int i = 0; i < effect->count; i++)
            print_value(values[i], true);
    }
}

/* The next line of standard input without its end, or `?` if there is none. */
static Value read_line(Seed *seed)
{
    fflush(stdout);
    Value line = read_bytes(seed, NULL, '\n');
    if (line.length > 0 && BYTES(line)[line.length - 1] == '\n')
        line.length -= line.length > 1 && BYTES(line)[line.length - 2] == '\r' ? 2 : 1;
    else if (line.length == 0)
        return UNSET_VALUE;
    return line;
}

/* The bytes of a file, or `?` if its name leads out of the folder. C99 cannot see links. */
static Value read_inside(Seed *seed, Value folder, Value name)
{
    if (name.type != STRING || memchr(BYTES(name), '\0', name.length))
        return UNSET_VALUE;
    const char *part = terminated(seed, name);
    int depth = *part == '/' && strcmp(terminated(seed, folder), "/") != 0 ? -1 : 0;
    for (; *part && depth >= 0; part += strspn(part, "/")) {
        Token step = {.text = part, .length = (int)strcspn(part, "/")};
        depth += is(step, "..") ? -1 : is(step, ".") ? 0 : 1;
        part += step.length;
    }
    Value path = join(seed, join(seed, folder, new_string(seed, "/", 1, 1)), name);
    Value bytes = depth < 0 ? UNSET_VALUE : read_bytes(seed, terminated(seed, path), EOF);
    return bytes.length > STRING_LIMIT ? UNSET_VALUE : bytes;
}

/* Answers a condition as a line of the script says. */
Fault ask(Seed *seed, Command *command, const Value *arguments, Value *answer)
{
    Symbol *condition = command->interface;
    if (command->verb == ANSWER) {
        *answer = command->values->items[command->used];
        command->used += command->used + 1 < command->values->count; /* the last one repeats */
    } else if (command->verb == FROM_FILES) {
        *answer = read_inside(seed, command->values->items[0], arguments[0]);
    } else {
        do
            *answer = read_line(seed);
        while (answer->type && condition->type != STRING &&
               (int)strspn(terminated(seed, *answer), " \t") == answer->length);
    }
    if (answer->length > STRING_LIMIT)
        return LIMIT "a string holds 16 MiB";
    bool is_literal = command->verb == FROM_INPUT && answer->type && condition->type != STRING;
    if (is_literal && !read_answer(seed, answer, condition->type))
        return "no answer";
    trace_event(seed, "  ask ", command->object, condition, arguments);
    trace(seed, " = ");
    trace_value(seed, *answer);
    return NULL;
}
