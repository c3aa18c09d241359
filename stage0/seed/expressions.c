/* expressions.c - expressions. The code of each leaves one value on the stack. */
#include "parser.h"

/* Any name but these four is a Value, and so is a record: the seed takes its type on trust. */
Type type(Parser *parser)
{
    Token name = expect_name(parser);
    for (int type = INTEGER; type <= STRING; type *= 2)
        if (is(name, type_name(type)))
            return type;
    return ANY;
}

/* literal = [ "-" ] NUMERAL | QUOTED | "true" | "false" | "?". Reads nothing if none is next. */
bool literal(Parser *parser, Value *value)
{
    bool is_negative = peek(parser, 1).kind == NUMERAL && accept(parser, "-");
    Token token = parser->token;
    if (token.kind == NUMERAL)
        *value = read_number(parser->seed, token.text, token.length, is_negative);
    else if (token.kind == QUOTED)
        *value = read_quoted(parser->seed, token);
    else if (is(token, "true false ?"))
        *value = is(token, "?") ? UNSET_VALUE : BOOLEAN_VALUE(is(token, "true"));
    else
        return false;
    require(parser, value->type != UNSET || is(token, "?"), token, "is not a valid literal");
    advance(parser);
    return true;
}

/* A list of expressions, if there is one. Returns how many there are. */
int expressions(Parser *parser, const char *brackets)
{
    int count = 0;
    for (; has_item(parser, brackets, count); count++)
        expression(parser);
    return count;
}

/* Reads the arguments for an instruction that takes them. A new record may have too few. */
void call(Parser *parser, Opcode opcode, Symbol *callee)
{
    Token name = parser->previous;
    int count = expressions(parser, "()");
    bool fits = callee && (count == callee->count || (opcode == NEW && count < callee->count));
    require(parser, fits, name, callee ? "has the wrong number of arguments" : "is not declared");
    emit(parser, opcode, callee, count);
}

/* "if" "(" expression "," expression "," expression ")", of which only two are evaluated */
static void conditional(Parser *parser)
{
    Instruction *otherwise = new_label(parser), *end = new_label(parser);
    expression(parser);
    emit(parser, JUMP_UNLESS, NULL, 0)->target = otherwise;
    expect(parser, ",");
    expression(parser);
    emit(parser, JUMP, NULL, 0)->target = end;
    expect(parser, ",");
    put_label(parser, otherwise);
    expression(parser);
    expect(parser, ")");
    put_label(parser, end);
}

/* What a name in an expression means, first match first; NULL for a built-in function. */
static Symbol *find_operand(Parser *parser, Token name, bool has_arguments)
{
    Symbol *symbol = has_arguments ? NULL : lookup(parser, VARIABLE, name);
    Kind last = parser->routine && parser->routine->kind == ASSERTION ? ASSERTION : PROCEDURE;
    for (Kind kind = CONDITION; kind <= last && symbol == NULL; kind++)
        symbol = lookup(parser, kind, name);
    return symbol || has_arguments ? symbol : lookup(parser, CONSTANT, name);
}

static void named_operand(Parser *parser)
{
    Token name = advance(parser);
    Symbol *symbol = find_operand(parser, name, is(parser->token, "("));
    if (symbol && symbol->kind == CONDITION) {
        call(parser, ASK, symbol);
        emit(parser, CONVERT, NULL, symbol->type); /* its assertion may have another type */
    } else if (symbol && (symbol->kind == ASSERTION || symbol->kind == PROCEDURE)) {
        call(parser, CALL, symbol);
    } else if (symbol) {
        emit(parser, LOAD, symbol, 0);
    } else if (is(name, "if") && !parser->is_first_pass && accept(parser, "(")) {
        conditional(parser);
    } else {
        int function = find_function(name, expressions(parser, "()"));
        require(parser, function >= 0, name, "is not declared, or not with so many parameters");
        emit(parser, APPLY, NULL, function);
    }
}

/* Whether an index or a field comes there. The '.' that ends a program has no name after it. */
bool is_selector_next(Parser *parser, int distance)
{
    Token token = peek(parser, distance);
    return is(token, "[") || (is(token, ".") && peek(parser, distance + 1).kind == NAME);
}

/* operand = ( literal | ( "!" | "-" ) operand | "(" expression ")" | [ "new" ] NAME arguments )
 *           { "[" expression "]" | "." NAME } */
void operand(Parser *parser)
{
    Value value;
    Token first = parser->token;
    descend(parser);
    if (literal(parser, &value)) {
        emit(parser, PUSH, NULL, 0)->value = value;
        if (value.type == STRING)
            value.as.block->may_be_freed = false; /* the collector does not look at instructions */
    } else if (accept(parser, "! -")) {
        operand(parser);
        emit(parser, APPLY, NULL, is(first, "!") ? NOT : NEGATE);
    } else if (accept(parser, "(")) {
        expression(parser);
        expect(parser, ")");
    } else if (accept(parser, "new")) {
        call(parser, NEW, expect_symbol(parser, STRUCTURE));
    } else if (first.kind == NAME) {
        named_operand(parser);
    } else {
        expected(parser, "an expression");
    }
    while (is_selector_next(parser, 0)) {
        if (is(advance(parser), "[")) {
            expression(parser);
            expect(parser, "]");
            emit(parser, APPLY, NULL, ELEMENT);
        } else {
            advance(parser);
            emit(parser, LOAD_FIELD, NULL, 0);
        }
    }
    parser->nesting--;
}

/* "state" ( "=" | "!=" ) NAME, unless both names stand for values. Reads nothing if it is not. */
static bool state_test(Parser *parser)
{
    if (!is(parser->token, "state") || !is(peek(parser, 1), "= !=") || parser->is_first_pass)
        return false;
    Token name = peek(parser, 2);
    bool is_value = !lookup(parser, STATE, name) || find_operand(parser, name, false);
    if (is_value && find_operand(parser, parser->token, false))
        return false;
    advance(parser);
    bool is_equal = is(advance(parser), "=");
    emit(parser, IN_STATE, expect_symbol(parser, STATE), is_equal);
    return true;
}

/* sum = product { ( "+" | "-" ) product }, or product = operand { ( "*" | "/" | "%" ) operand } */
static void arithmetic(Parser *parser, bool is_sum)
{
    is_sum ? arithmetic(parser, false) : operand(parser);
    while (accept(parser, is_sum ? "+ -" : "* / %")) {
        char sign = *parser->previous.text;
        is_sum ? arithmetic(parser, false) : operand(parser);
        emit(parser, CALCULATE, NULL, sign);
    }
}

/* comparison = state_test | sum [ ( "=" | "!=" | "<" | "<=" | ">" | ">=" ) sum ] */
static void comparison(Parser *parser)
{
    if (state_test(parser))
        return;
    arithmetic(parser, true);
    Token sign = parser->token;
    if (!accept(parser, "= != < <= > >="))
        return;
    arithmetic(parser, true);
    int orders = is(sign, "< <=") * LESS | is(sign, "> >=") * GREATER | is(sign, "= <= >=") * EQUAL;
    emit(parser, COMPARE, NULL, is(sign, "!=") ? UNEQUAL : orders);
}

/* disjunction = conjunction { "|" conjunction }, or conjunction = comparison { "&" comparison }
 * The first operand that settles the matter jumps out; the last is checked as the others are. */
static void junction(Parser *parser, bool is_or)
{
    Instruction *settled = NULL;
    do {
        is_or ? junction(parser, false) : comparison(parser);
        if (settled == NULL && !is(parser->token, is_or ? "|" : "&"))
            return;
        settled = settled ? settled : new_label(parser);
        emit(parser, SETTLE, NULL, is_or)->target = settled;
    } while (accept(parser, is_or ? "|" : "&"));
    emit(parser, PUSH, NULL, 0)->value = BOOLEAN_VALUE(!is_or);
    put_label(parser, settled);
}

void expression(Parser *parser)
{
    junction(parser, true);
}
