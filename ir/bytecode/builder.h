/* builder.h - what bytecode.c, which expands objects, asks of expressions.c, which turns
 * expressions into instructions. */
#ifndef CIAO_BYTECODE_BUILDER_H
#define CIAO_BYTECODE_BUILDER_H

#include "ir/bytecode/bytecode.h"

/* An assertion of one object that is too large to copy into its callers. Assertions cannot reach
 * themselves, so one set of cells serves every call. */
typedef struct {
    int object, assertion;
    Cell *parameters;
    Cell result, return_address;
    int entry;
} BytecodeSubroutine;

typedef struct {
    Arena *arena;
    const Program *program;
    Bytecode *code;
    int **state_numbers;      /* by object, then by state of its class */
    int **subroutine_numbers; /* by object, then by interface: one more than its index, or 0 */
    LIST(BytecodeSubroutine) subroutines;
    size_t other_bytes; /* of the tables that grow with the objects, beside the code's lists */
} BytecodeBuilder;

/* Whose expression is being compiled, and where its parameters are. */
typedef struct {
    BytecodeBuilder *builder;
    int object;
    const Cell *parameters;
    int assertion; /* whose parameters they are, or NONE */
} CodeScope;

/* Whether the bytecode is past its limit. The expansion then stops early, and gives nothing. */
bool builder_is_full(const BytecodeBuilder *builder);
Cell builder_add_cell(BytecodeBuilder *builder, Value initial);
/* Adds a call with as many argument cells as the interface has parameters. */
BytecodeCall builder_add_call(BytecodeBuilder *builder, int object, int interface,
                              const Cell *arguments);

/* Each of these appends instructions, and returns the cell that then holds the value. */

/* `target` is NONE for a new temporary. */
Cell formula_instruction(CodeScope scope, Position position, int opcode, Cell target, Cell left,
                         int right);
Cell formula_value(CodeScope scope, const Expression *expression);
/* The same, with a check that it is true or false. */
Cell formula_boolean(CodeScope scope, Expression *const *expression);
/* `cell` holds the value of `*expression`. */
Cell formula_convert(CodeScope scope, Position position, Expression *const *expression, Cell cell,
                     Type place);
/* Says what the operands of the latest instruction are, and returns its OperandSource. */
OperandSource *formula_note_operands(CodeScope scope, Expression *const *operands);

/* Evaluates all the arguments, and only then converts each for its parameter. */
Cell *formula_arguments(CodeScope scope, ExpressionList arguments, ParameterList parameters);
/* Converts arguments that fit `given` for the linked interface whose parameters are `wanted`. */
Cell *formula_pass_on(CodeScope scope, Position position, const Cell *arguments,
                      ParameterList given, ParameterList wanted);

/* Appends every subroutine that has been called, and points the calls at them. */
void formula_finish_subroutines(BytecodeBuilder *builder);

#endif
