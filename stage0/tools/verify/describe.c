#include "stage0/tools/verify/describe.h"

#include <inttypes.h>

#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/verify/origin.h"

enum { MAX_LISTED = 12 };

/* Opens the `i`th item of a list, or ends the list and returns false. */
static bool open_item(Buffer *out, int64_t i)
{
    buffer_add_text(out, i == 0 ? "" : i < MAX_LISTED ? ", " : ", ...");
    return i < MAX_LISTED;
}

void describe_values(Buffer *out, const Value *values, int64_t count)
{
    for (int64_t i = 0; i < count && open_item(out, i); i++)
        label_value(out, values[i]);
}

void describe_object(Buffer *out, const Machine *machine, int object)
{
    const Program *program = machine->code.program;
    const Class *class = program_class(program, object);
    buffer_format(out, "%s ", program->objects.items[object].name);
    origin_print_state(out, program, &class->states.items[machine_state(machine, object)]);
    if (machine->clock.deadlines[object] != NO_DEADLINE)
        buffer_format(out, " (%" PRId64 " left)",
                      machine->clock.deadlines[object] - machine->clock.now);
    for (int i = 0, listed = 0; i < class->variables.count; i++) {
        /* Only the semantic graph describes the objects of another notation. It has to tell their
         * states apart, so it shows every variable. */
        if (program->notation == NULL &&
            !origin_is_users_variable(program, &class->variables.items[i]))
            continue;
        if (!open_item(out, ++listed))
            break;
        int place = machine->code.objects.items[object].places[i];
        buffer_format(out, "%s = ",
                      program->notation == NULL ? variable_shown_name(&class->variables.items[i])
                                                : class->variables.items[i].name);
        if (class->variables.items[i].is_array) {
            buffer_add_byte(out, '[');
            describe_values(out, machine->arrays[place].elements, machine->arrays[place].length);
            buffer_add_byte(out, ']');
        } else {
            label_value(out, machine->cells[place]);
        }
    }
}

void describe_queue(Buffer *out, const Machine *machine)
{
    const Program *program = machine->code.program;
    const Event *event = queue_next(&machine->queue, NULL);
    for (int i = 0; event != NULL && open_item(out, i); i++) {
        bool is_timer = event->interface == machine->code.objects.items[event->object].after;
        buffer_format(out, "%s.%s", program->objects.items[event->object].name,
                      is_timer ? "after"
                               : program_interface(program, event->object, event->interface)->name);
        if (event->arity > 0) {
            buffer_add_byte(out, '(');
            describe_values(out, event->arguments, event->arity);
            buffer_add_byte(out, ')');
        }
        event = queue_next(&machine->queue, event);
    }
}
