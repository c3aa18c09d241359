#include "stage0/engine/runtime/fault_details.h"

#include <inttypes.h>

enum { MAX_SHOWN_VALUE_BYTES = 60 };

static bool is_shown_name(const char *name)
{
    return name != NULL && name[0] != '\0';
}

static bool is_field_name(const char *name)
{
    return name != NULL && name[0] == '.';
}

static const char *type_article(Type type)
{
    return type == TYPE_INTEGER ? "an" : "a";
}

int fault_details_count_operands(const FaultDetails *details)
{
    return details->use == USE_OPERATOR ? operator_syntax(details->operation)->arity : 1;
}

/* A long string is cut, between two characters. */
static void print_short_value(Buffer *out, Value value)
{
    size_t start = out->length;
    size_t end = start + MAX_SHOWN_VALUE_BYTES;
    value_print(out, value);
    if (out->length <= end)
        return;
    while (end > start + 1 && (out->bytes[end] & 0xc0) == 0x80)
        end--;
    out->length = end;
    buffer_add_text(out, "...\"");
}

static void print_quantity(Buffer *out, int64_t count, const char *noun)
{
    buffer_format(out, "%" PRId64 " %s%s", count, noun, count == 1 ? "" : "s");
}

/* 'x', 'a[3]' or the field 'x'. */
static void print_operand_name(Buffer *out, const FaultOperand *operand)
{
    if (is_field_name(operand->name))
        buffer_format(out, "the field '%s'", operand->name + 1);
    else if (operand->index.type == TYPE_INTEGER)
        buffer_format(out, "'%s[%" PRId64 "]'", operand->name, operand->index.integer);
    else
        buffer_format(out, "'%s'", operand->name);
}

/* The value, and then where it came from: 5 from 'x'. */
static void print_operand_value(Buffer *out, const FaultOperand *operand)
{
    print_short_value(out, operand->value);
    if (is_shown_name(operand->name)) {
        buffer_add_text(out, " from ");
        print_operand_name(out, operand);
    }
}

static void print_need(Buffer *out, const FaultDetails *details)
{
    const OperatorSyntax *syntax = operator_syntax(details->operation);
    switch (details->use) {
    case USE_OPERATOR:
        buffer_format(out, "'%s' takes %s", syntax->spelling, syntax->takes);
        break;
    case USE_TEST:
        buffer_add_text(out, "a test takes a Boolean");
        break;
    case USE_INDEX:
        if (is_field_name(details->array))
            buffer_format(out, "only a record has the field '%s'", details->array + 1);
        else if (is_shown_name(details->array))
            buffer_format(out, "an index of '%s' is an Integer", details->array);
        else
            buffer_add_text(out, "an Integer is wanted here");
        break;
    case USE_CONVERSION:
        buffer_format(out, "%s %s is wanted here", type_article(details->wanted),
                      type_name(details->wanted));
        break;
    case USE_DELAY:
        buffer_add_text(out, "'after' takes an Integer");
        break;
    case USE_MESSAGE:
        buffer_add_text(out, "'fail' takes a String");
        break;
    }
}

static void print_unset_operand(Buffer *out, const FaultDetails *details)
{
    static const char *const ordinals[MAX_OPERANDS] = {"first", "second", "third"};
    int count = fault_details_count_operands(details);
    int unset = 0;
    while (unset < count - 1 && details->operands[unset].value.type != TYPE_UNSET)
        unset++;
    const FaultOperand *operand = &details->operands[unset];

    print_need(out, details);
    buffer_add_text(out, ", but ");
    if (!is_shown_name(operand->name)) {
        if (count > 1)
            buffer_format(out, "the %s operand is unset", ordinals[unset]);
        else
            buffer_add_text(out, "this value is unset");
        return;
    }
    print_operand_name(out, operand);
    buffer_add_text(out, " is unset");
    if (operand->length.type == TYPE_INTEGER && !is_field_name(operand->name)) {
        buffer_format(out, "; '%s' has ", operand->name);
        print_quantity(out, operand->length.integer, "element");
    }
}

static void print_mismatch(Buffer *out, const FaultDetails *details)
{
    int count = fault_details_count_operands(details);
    print_need(out, details);
    buffer_add_text(out, ", but got ");
    for (int i = 0; i < count; i++) {
        if (i > 0)
            buffer_add_text(out, i == count - 1 ? " and " : ", ");
        buffer_format(out, "the %s ", type_name(details->operands[i].value.type));
        print_operand_value(out, &details->operands[i]);
    }
}

static void print_bad_element(Buffer *out, const FaultDetails *details)
{
    buffer_add_text(out, "the index ");
    print_operand_value(out, &details->operands[0]);
    buffer_add_text(out, " is negative");
    if (is_shown_name(details->array) && !is_field_name(details->array)) {
        buffer_format(out, "; '%s' has ", details->array);
        print_quantity(out, details->length.integer, "element");
    }
}

/* Of a built-in function that takes a string, and then one index or two. */
static void print_bad_bytes(Buffer *out, const FaultDetails *details)
{
    const FaultOperand *string = &details->operands[0];
    bool is_range = fault_details_count_operands(details) == 3;
    buffer_add_text(out, is_range ? "the indices are " : "the index is ");
    print_operand_value(out, &details->operands[1]);
    if (is_range) {
        buffer_add_text(out, " and ");
        print_operand_value(out, &details->operands[2]);
    }
    buffer_add_text(out, ", and ");
    if (is_shown_name(string->name))
        print_operand_name(out, string);
    else
        buffer_add_text(out, "the string");
    buffer_add_text(out, " has ");
    print_quantity(out, string->value.string->length, "byte");
}

static void print_bad_index(Buffer *out, const FaultDetails *details)
{
    if (details->use == USE_INDEX) {
        print_bad_element(out, details);
    } else if (details->operands[0].value.type == TYPE_STRING) {
        print_bad_bytes(out, details);
    } else {
        buffer_add_text(out, "'char' takes 0 to 255, but got ");
        print_operand_value(out, &details->operands[0]);
    }
}

static void print_overflow(Buffer *out, const FaultDetails *details)
{
    if (details->use == USE_DELAY)
        buffer_add_text(out, "the time after a delay of ");
    else
        buffer_format(out, "the result of '%s' on ", operator_syntax(details->operation)->spelling);
    for (int i = 0; i < fault_details_count_operands(details); i++) {
        buffer_add_text(out, i > 0 ? " and " : "");
        print_operand_value(out, &details->operands[i]);
    }
    buffer_add_text(out, " does not fit in an Integer");
}

void fault_details_print(Buffer *out, Fault fault, const FaultDetails *details)
{
    if (fault == FAULT_UNSET) {
        print_unset_operand(out, details);
    } else if (fault == FAULT_MISMATCH) {
        print_mismatch(out, details);
    } else if (fault == FAULT_INDEX) {
        print_bad_index(out, details);
    } else if (fault == FAULT_OVERFLOW) {
        print_overflow(out, details);
    } else if (fault == FAULT_DIVISION && is_shown_name(details->operands[1].name)) {
        buffer_add_text(out, "the divisor is ");
        print_operand_value(out, &details->operands[1]);
    }
}
