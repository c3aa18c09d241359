/* expressions.c - expressions become three-address code. Every result gets a temporary of its
 * own, and no expression changes a variable, so a variable's cell can stand for its value. */
#include "ir/bytecode/builder.h"

/* An assertion of at most this many nodes, with those it calls, is copied into its caller. */
enum { MAX_COPIED_NODES = 40 };

/* The `left` of an instruction that has no such operand. Any cell would do. */
enum { NO_OPERAND = 0 };

typedef struct {
    Cell cell;
    bool is_true_or_false; /* a Boolean's static type does not rule out `?`; this does */
} Operand;

/* Leaves the result in `hint`, if that is a cell and an instruction is needed anyway. */
static Operand compile(CodeScope scope, const Expression *expression, Cell hint);

static int next_instruction(CodeScope scope)
{
    return scope.builder->code->instructions.count;
}

static Cell temporary(CodeScope scope, Cell hint)
{
    return hint != NONE ? hint : builder_add_cell(scope.builder, value_unset());
}

Cell formula_instruction(CodeScope scope, Position position, int opcode, Cell target, Cell left,
                         int right)
{
    BytecodeBuilder *builder = scope.builder;
    target = temporary(scope, target);
    LIST_ADD(builder->arena, builder->code->instructions,
             (Instruction){opcode, target, left, right});
    LIST_ADD(builder->arena, builder->code->sites, (Site){position, scope.object});
    LIST_ADD(builder->arena, builder->code->sources, (OperandSource){NULL, scope.assertion, NONE});
    return target;
}

OperandSource *formula_note_operands(CodeScope scope, Expression *const *operands)
{
    OperandSource *source = &scope.builder->code->sources.items[next_instruction(scope) - 1];
    source->operands = operands;
    return source;
}

/* Adds an instruction that jumps forward, and returns its number for land_jump. */
static int add_jump(CodeScope scope, Position position, int opcode, Cell target, Cell left)
{
    formula_instruction(scope, position, opcode, target, left, NONE);
    return next_instruction(scope) - 1;
}

static void land_jump(CodeScope scope, int jump)
{
    scope.builder->code->instructions.items[jump].right = next_instruction(scope);
}

static void move(CodeScope scope, Position position, Cell target, Cell source)
{
    if (source != target)
        formula_instruction(scope, position, OPCODE_MOVE, target, source, 0);
}

/* An `&` that jumps nowhere only checks its operand. */
static Cell check_boolean(CodeScope scope, Position position, Expression *const *expression,
                          Cell hint)
{
    Operand operand = compile(scope, *expression, hint);
    if (operand.is_true_or_false)
        return operand.cell;
    Cell checked = formula_instruction(scope, position, OPCODE_OPERATOR + OPERATOR_AND, hint,
                                       operand.cell, next_instruction(scope) + 1);
    formula_note_operands(scope, expression);
    return checked;
}

Cell formula_value(CodeScope scope, const Expression *expression)
{
    return compile(scope, expression, NONE).cell;
}

Cell formula_boolean(CodeScope scope, Expression *const *expression)
{
    return check_boolean(scope, (*expression)->position, expression, NONE);
}

static Cell convert(CodeScope scope, Position position, Cell cell, Type given, Type place)
{
    if (!type_needs_conversion(given, place))
        return cell;
    return formula_instruction(scope, position, OPCODE_CONVERT, NONE, cell, (int)place);
}

Cell formula_convert(CodeScope scope, Position position, Expression *const *expression, Cell cell,
                     Type place)
{
    Cell converted = convert(scope, position, cell, (*expression)->type, place);
    if (converted != cell)
        formula_note_operands(scope, expression);
    return converted;
}

Cell *formula_arguments(CodeScope scope, ExpressionList arguments, ParameterList parameters)
{
    Cell *cells = ARENA_ARRAY(scope.builder->arena, Cell, arguments.count);
    for (int i = 0; i < arguments.count; i++)
        cells[i] = formula_value(scope, arguments.items[i]);
    for (int i = 0; i < arguments.count; i++)
        cells[i] = formula_convert(scope, arguments.items[i]->position, &arguments.items[i],
                                   cells[i], parameters.items[i].type);
    return cells;
}

Cell *formula_pass_on(CodeScope scope, Position position, const Cell *arguments,
                      ParameterList given, ParameterList wanted)
{
    Cell *cells = ARENA_ARRAY(scope.builder->arena, Cell, given.count);
    for (int i = 0; i < given.count; i++)
        cells[i] =
            convert(scope, position, arguments[i], given.items[i].type, wanted.items[i].type);
    return cells;
}

/* Operators. */

static Operand compile_and_or(CodeScope scope, const Expression *expression, Cell hint)
{
    Position position = expression->position;
    Cell result = temporary(scope, hint);
    Cell left = compile(scope, expression->operands.items[0], result).cell;
    int decided =
        add_jump(scope, position, OPCODE_OPERATOR + (int)expression->operation, result, left);
    formula_note_operands(scope, expression->operands.items);
    move(scope, position, result,
         check_boolean(scope, position, &expression->operands.items[1], result));
    land_jump(scope, decided);
    return (Operand){result, true};
}

static Operand compile_if(CodeScope scope, const Expression *expression, Cell hint)
{
    Position position = expression->position;
    Cell result = temporary(scope, hint);
    Cell test = compile(scope, expression->operands.items[0], result).cell;
    int to_else = add_jump(scope, position, OPCODE_OPERATOR + OPERATOR_AND, result, test);
    formula_note_operands(scope, expression->operands.items);
    Operand then = compile(scope, expression->operands.items[1], result);
    move(scope, position, result, then.cell);
    int to_end = add_jump(scope, position, OPCODE_JUMP, result, NO_OPERAND);
    land_jump(scope, to_else);
    Operand otherwise = compile(scope, expression->operands.items[2], result);
    move(scope, position, result, otherwise.cell);
    land_jump(scope, to_end);
    return (Operand){result, then.is_true_or_false && otherwise.is_true_or_false};
}

/* An instruction has room for two operands, so the bounds go into two cells side by side. */
static Operand compile_slice(CodeScope scope, const Expression *expression, Cell hint)
{
    Position position = expression->position;
    Cell string = formula_value(scope, expression->operands.items[0]);
    Cell from = temporary(scope, NONE);
    Cell to = temporary(scope, NONE);
    move(scope, position, from, compile(scope, expression->operands.items[1], from).cell);
    move(scope, position, to, compile(scope, expression->operands.items[2], to).cell);
    Cell result =
        formula_instruction(scope, position, OPCODE_OPERATOR + OPERATOR_SLICE, hint, string, from);
    formula_note_operands(scope, expression->operands.items);
    return (Operand){result, false};
}

static const Value *constant_value(const Program *program, const Expression *expression)
{
    if (expression->kind == EXPRESSION_CONSTANT)
        return &program->constants.items[expression->index].value;
    return expression->kind == EXPRESSION_LITERAL ? &expression->value : NULL;
}

/* For `type(x) = "Integer"` and its like, the type that is named; else TYPE_UNSET. */
static Type tested_type(const Program *program, const Expression *expression)
{
    if (expression->operation != OPERATOR_EQUAL)
        return TYPE_UNSET;
    const Expression *left = expression->operands.items[0];
    const Value *name = constant_value(program, expression->operands.items[1]);
    if (left->kind != EXPRESSION_OPERATION || left->operation != OPERATOR_TYPE || name == NULL ||
        name->type != TYPE_STRING || strlen(name->string->bytes) != name->string->length)
        return TYPE_UNSET;
    for (Type type = TYPE_INTEGER; type <= TYPE_STRING; type++)
        if (strcmp(name->string->bytes, type_name(type)) == 0)
            return type;
    return TYPE_UNSET;
}

static Operand compile_operation(CodeScope scope, const Expression *expression, Cell hint)
{
    Expression *const *operands = expression->operands.items;
    if (expression->operation == OPERATOR_AND || expression->operation == OPERATOR_OR)
        return compile_and_or(scope, expression, hint);
    if (expression->operation == OPERATOR_IF)
        return compile_if(scope, expression, hint);
    if (expression->operation == OPERATOR_SLICE)
        return compile_slice(scope, expression, hint);

    Type type = tested_type(scope.builder->program, expression);
    if (type != TYPE_UNSET) {
        Cell tested = formula_value(scope, operands[0]->operands.items[0]);
        return (Operand){formula_instruction(scope, expression->position, OPCODE_HAS_TYPE, hint,
                                             tested, (int)type),
                         true};
    }
    Cell left = formula_value(scope, operands[0]);
    Cell right = expression->operands.count > 1 ? formula_value(scope, operands[1]) : left;
    int opcode = OPCODE_OPERATOR + (int)expression->operation;
    Cell result = formula_instruction(scope, expression->position, opcode, hint, left, right);
    formula_note_operands(scope, operands);
    return (Operand){result, expression->type == TYPE_BOOLEAN};
}

/* Conditions and assertions. */

/* Follows a condition's link. Returns false if it has none, and so asks the environment. */
static bool find_assertion(const Program *program, int *object, int *interface)
{
    if (program_interface(program, *object, *interface)->kind == INTERFACE_ASSERTION)
        return true;
    int count = 0;
    const Link *link = object_links(&program->objects.items[*object], *interface, &count);
    if (count == 0)
        return false;
    *object = link->object;
    *interface = link->served_by;
    return true;
}

/* Takes the expression's nodes, and those of the assertions that it calls, out of `allowance`.
 * Stops as soon as the result is negative. */
static int spend_nodes(const Program *program, int object, const Expression *expression,
                       int allowance)
{
    allowance--;
    for (int i = 0; i < expression->operands.count && allowance >= 0; i++)
        allowance = spend_nodes(program, object, expression->operands.items[i], allowance);
    int interface = expression->index;
    if (allowance >= 0 && expression->kind == EXPRESSION_QUERY &&
        find_assertion(program, &object, &interface))
        return spend_nodes(program, object, program_interface(program, object, interface)->body,
                           allowance);
    return allowance;
}

static Operand compile_body(CodeScope scope, const Interface *assertion, Cell hint)
{
    Operand body = compile(scope, assertion->body, hint);
    body.cell = formula_convert(scope, assertion->body->position, &assertion->body, body.cell,
                                assertion->result);
    return body;
}

static int find_subroutine(CodeScope scope, int object, int assertion)
{
    BytecodeBuilder *builder = scope.builder;
    int *number = &builder->subroutine_numbers[object][assertion];
    if (*number == 0) {
        int arity = program_interface(builder->program, object, assertion)->parameters.count;
        BytecodeSubroutine subroutine = {.object = object, .assertion = assertion};
        subroutine.parameters = ARENA_ARRAY(builder->arena, Cell, arity);
        for (int i = 0; i < arity; i++)
            subroutine.parameters[i] = temporary(scope, NONE);
        subroutine.result = temporary(scope, NONE);
        subroutine.return_address = temporary(scope, NONE);
        LIST_ADD(builder->arena, builder->subroutines, subroutine);
        *number = builder->subroutines.count;
    }
    return *number - 1;
}

static Operand call_assertion(CodeScope scope, Position position, CodeScope callee, Cell hint)
{
    const Program *program = scope.builder->program;
    const Interface *declared = program_interface(program, callee.object, callee.assertion);
    if (spend_nodes(program, callee.object, declared->body, MAX_COPIED_NODES) >= 0)
        return compile_body(callee, declared, hint);

    int number = find_subroutine(scope, callee.object, callee.assertion);
    BytecodeSubroutine subroutine = scope.builder->subroutines.items[number];
    for (int i = 0; i < declared->parameters.count; i++)
        move(scope, position, subroutine.parameters[i], callee.parameters[i]);
    formula_instruction(scope, position, OPCODE_CALL, subroutine.return_address, NO_OPERAND,
                        number);
    /* The next call would overwrite the result. */
    return (Operand){formula_instruction(scope, position, OPCODE_MOVE, hint, subroutine.result, 0),
                     false};
}

static Operand compile_query(CodeScope scope, const Expression *query, Cell hint)
{
    BytecodeBuilder *builder = scope.builder;
    Position position = query->position;
    int object = scope.object;
    int interface = query->index;
    const Interface *named = program_interface(builder->program, object, interface);
    Cell *arguments = formula_arguments(scope, query->operands, named->parameters);

    if (!find_assertion(builder->program, &object, &interface)) {
        BytecodeCall ask = builder_add_call(builder, object, interface, arguments);
        LIST_ADD(builder->arena, builder->code->asks, ask);
        return (Operand){formula_instruction(scope, position, OPCODE_ASK, hint, NO_OPERAND,
                                             builder->code->asks.count - 1),
                         false};
    }
    const Interface *assertion = program_interface(builder->program, object, interface);
    CodeScope callee = {
        builder, object,
        formula_pass_on(scope, position, arguments, named->parameters, assertion->parameters),
        interface};
    Operand result = call_assertion(scope, position, callee, hint);
    result.cell = convert(scope, position, result.cell, assertion->result, named->result);
    return result;
}

void formula_finish_subroutines(BytecodeBuilder *builder)
{
    /* No formula may end where a subroutine starts, or its call would seem to end the formula. */
    formula_instruction((CodeScope){.builder = builder}, (Position){.file = NONE}, OPCODE_JUMP,
                        NONE, NO_OPERAND, 0);

    /* The list grows as subroutines call others. */
    for (int i = 0; i < builder->subroutines.count && !builder_is_full(builder); i++) {
        BytecodeSubroutine subroutine = builder->subroutines.items[i];
        const Interface *assertion =
            program_interface(builder->program, subroutine.object, subroutine.assertion);
        CodeScope scope = {builder, subroutine.object, subroutine.parameters, subroutine.assertion};
        builder->subroutines.items[i].entry = next_instruction(scope);
        move(scope, assertion->position, subroutine.result,
             compile_body(scope, assertion, subroutine.result).cell);
        formula_instruction(scope, assertion->position, OPCODE_RETURN, subroutine.result,
                            subroutine.return_address, 0);
    }
    LIST_FOR(Instruction, instruction, builder->code->instructions)
        if (instruction->opcode == OPCODE_CALL)
            instruction->right = builder->subroutines.items[instruction->right].entry;
}

static Operand compile(CodeScope scope, const Expression *expression, Cell hint)
{
    BytecodeBuilder *builder = scope.builder;
    const int *places = builder->code->objects.items[scope.object].places;
    Position position = expression->position;
    if (builder_is_full(builder))
        return (Operand){NO_OPERAND, true};

    switch (expression->kind) {
    case EXPRESSION_LITERAL:
    case EXPRESSION_CONSTANT: {
        Value value = *constant_value(builder->program, expression);
        return (Operand){builder_add_cell(builder, value), value.type == TYPE_BOOLEAN};
    }
    case EXPRESSION_VARIABLE:
        return (Operand){places[expression->index], false};
    case EXPRESSION_PARAMETER:
        return (Operand){scope.parameters[expression->index], false};
    case EXPRESSION_ELEMENT: {
        Cell index = formula_value(scope, expression->operands.items[0]);
        Cell element = formula_instruction(scope, position, OPCODE_ELEMENT, hint, index,
                                           places[expression->index]);
        formula_note_operands(scope, expression->operands.items)->array = expression->index;
        return (Operand){element, false};
    }
    case EXPRESSION_ARRAY_LENGTH:
        return (Operand){formula_instruction(scope, position, OPCODE_ARRAY_LENGTH, hint, NO_OPERAND,
                                             places[expression->index]),
                         false};
    case EXPRESSION_IN_STATE: {
        int state = builder->state_numbers[scope.object][expression->index];
        Cell wanted = builder_add_cell(builder, value_integer(state));
        return (Operand){formula_instruction(scope, position, OPCODE_OPERATOR + OPERATOR_EQUAL,
                                             hint, scope.object, wanted),
                         true};
    }
    case EXPRESSION_QUERY:
        return compile_query(scope, expression, hint);
    default:
        return compile_operation(scope, expression, hint);
    }
}
