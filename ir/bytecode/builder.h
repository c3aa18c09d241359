/* code_builder.h - what code.c, which expands objects, asks of code_formula.c, which turns
 * expressions into instructions. */
#ifndef CIAO_IR_CODE_BUILDER_H
#define CIAO_IR_CODE_BUILDER_H

#include "ir/code.h"

/* An assertion of one object that is too large to copy into its callers. Assertions cannot reach
 * themselves, so one set of cells serves every call. */
typedef struct {
    int object, assertion;
    Cell *parameters;
    Cell result, return_address;
    int entry;
} Subroutine;

typedef struct {
    Arena *arena;
    const Program *program;
    Code *code;
    int **state_numbers;      /* by object, then by state of its class */
    int **subroutine_numbers; /* by object, then by interface: one more than its index, or 0 */
    LIST(Subroutine) subroutines;
    size_t other_bytes; /* of the tables that grow with the objects, beside the code's lists */
} CodeBuilder;

/* Whose expression is being compiled, and where its parameters are. */
typedef struct {
    CodeBuilder *builder;
    int object;
    const Cell *parameters;
} CodeScope;

/* Once this holds, loops give up and the code is thrown away. */
bool builder_is_full(const CodeBuilder *builder);
Cell builder_add_cell(CodeBuilder *builder, Value initial);
/* Adds a call with as many argument cells as the interface has parameters. */
CodeCall builder_add_call(CodeBuilder *builder, int object, int interface, const Cell *arguments);

/* Each of these appends instructions, and returns the cell that then holds the value. */

/* `target` is NONE for a new temporary. */
Cell formula_instruction(CodeScope scope, Position position, int opcode, Cell target, Cell left,
                         int right);
Cell formula_value(CodeScope scope, const Expression *expression);
/* The same, with a check that it is true or false. */
Cell formula_boolean(CodeScope scope, const Expression *expression);
Cell formula_convert(CodeScope scope, Position position, Cell cell, Type given, Type place);

/* Evaluates all the arguments, and only then converts each for its parameter. */
Cell *formula_arguments(CodeScope scope, ExpressionList arguments, ParameterList parameters);
/* Converts arguments that fit `given` for the linked interface whose parameters are `wanted`. */
Cell *formula_pass_on(CodeScope scope, Position position, const Cell *arguments,
                      ParameterList given, ParameterList wanted);

/* Appends every subroutine that has been called, and points the calls at them. */
void formula_finish_subroutines(CodeBuilder *builder);

#endif
