#include "ir/print.h"

void print_interface(Buffer *out, const Interface *interface)
{
    buffer_add_text(out, interface->name);
    for (int i = 0; i < interface->parameters.count; i++) {
        const Parameter *parameter = &interface->parameters.items[i];
        buffer_format(out, "%s%s : %s", i == 0 ? "(" : ", ", parameter->name,
                      type_name(parameter->type));
    }
    if (interface->parameters.count > 0)
        buffer_add_byte(out, ')');
    if (interface->kind >= INTERFACE_CONDITION && interface->result != TYPE_BOOLEAN)
        buffer_format(out, " : %s", type_name(interface->result));
}
