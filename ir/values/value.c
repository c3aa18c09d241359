#include "ir/values/value.h"

#include "ir/values/number.h"

const char *fault_name(Fault fault)
{
    static const char *const names[] = {
        [FAULT_NONE] = "none",
        [FAULT_UNSET] = "unset value",
        [FAULT_MISMATCH] = "type mismatch",
        [FAULT_DIVISION] = "division by zero",
        [FAULT_OVERFLOW] = "overflow",
        [FAULT_INDEX] = "index out of range",
        [FAULT_NO_ANSWER] = "no answer",
        [FAULT_FAILED] = "fail",
        [FAULT_QUEUE_LIMIT] = "queue limit",
        [FAULT_STRING_LIMIT] = "string limit",
        [FAULT_ARRAY_LIMIT] = "array limit",
        [FAULT_MEMORY_LIMIT] = "memory limit",
    };
    return names[fault];
}

const String *string_new(Arena *arena, const char *bytes, size_t length)
{
    String *string = arena_allocate(arena, 1, sizeof *string + length + 1);
    *string = (String){.bytes = (const char *)(string + 1), .length = (uint32_t)length};
    if (length > 0)
        memcpy(string + 1, bytes, length);
    return string;
}

Value value_keep(Arena *arena, Value value)
{
    if (value.type != TYPE_STRING)
        return value;
    return value_string(string_new(arena, value.string->bytes, value.string->length));
}

const char *type_name(Type type)
{
    static const char *const names[] = {"?", "Integer", "Real", "Boolean", "String", "Value"};
    return names[type];
}

int type_named(const char *name)
{
    for (Type type = TYPE_INTEGER; type <= TYPE_VALUE; type++)
        if (strcmp(name, type_name(type)) == 0)
            return (int)type;
    return NONE;
}

bool type_fits(Type given, Type place)
{
    return !type_needs_conversion(given, place) || given == TYPE_VALUE ||
           (given == TYPE_INTEGER && place == TYPE_REAL);
}

bool type_needs_conversion(Type given, Type place)
{
    return given != place && given != TYPE_UNSET && place != TYPE_VALUE;
}

Fault value_convert(Value *value, Type place)
{
    if (!type_fits(value->type, place))
        return FAULT_MISMATCH;
    if (type_needs_conversion(value->type, place))
        *value = value_real((double)value->integer);
    return FAULT_NONE;
}

bool value_equal(Value left, Value right)
{
    if (left.type == TYPE_REAL || right.type == TYPE_REAL) {
        value_convert(&left, TYPE_REAL);
        value_convert(&right, TYPE_REAL);
    }
    if (left.type != right.type)
        return false;
    switch (left.type) {
    case TYPE_UNSET:
        return true;
    case TYPE_REAL:
        return left.real == right.real;
    case TYPE_STRING:
        return left.string->length == right.string->length &&
               (left.string->bytes == right.string->bytes ||
                memcmp(left.string->bytes, right.string->bytes, left.string->length) == 0);
    default:
        return left.integer == right.integer;
    }
}

static void print_quoted(Buffer *out, const String *string)
{
    buffer_add_byte(out, '"');
    for (uint32_t i = 0; i < string->length; i++) {
        unsigned char byte = (unsigned char)string->bytes[i];
        if (byte == '"' || byte == '\\') {
            buffer_add_byte(out, '\\');
            buffer_add_byte(out, (char)byte);
        } else if (byte == '\n') {
            buffer_add_text(out, "\\n");
        } else if (byte == '\t') {
            buffer_add_text(out, "\\t");
        } else if (byte < 32 || byte == 127) {
            const char *digits = "0123456789abcdef";
            buffer_add(out, (const char[]){'\\', 'x', digits[byte / 16], digits[byte % 16]}, 4);
        } else {
            buffer_add_byte(out, (char)byte);
        }
    }
    buffer_add_byte(out, '"');
}

void value_print(Buffer *out, Value value)
{
    switch (value.type) {
    case TYPE_INTEGER:
        number_print_integer(out, value.integer);
        break;
    case TYPE_REAL:
        number_print_real(out, value.real);
        break;
    case TYPE_BOOLEAN:
        buffer_add_text(out, value.integer ? "true" : "false");
        break;
    case TYPE_STRING:
        print_quoted(out, value.string);
        break;
    default:
        buffer_add_byte(out, '?');
    }
}

void value_print_text(Buffer *out, Value value)
{
    if (value.type == TYPE_STRING)
        buffer_add(out, value.string->bytes, value.string->length);
    else
        value_print(out, value);
}
