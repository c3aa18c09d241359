/* statements.c - triggers and actions, and the statements of .steps. Between two statements, the
 * stack holds just the locals. */
#include "parser.h"

static void block(Parser *parser, const char *opening);

/* Makes a local of the value on top of the stack. */
Symbol *add_local(Parser *parser, Token name, Type type)
{
    Symbol *local = insert(parser->seed, NULL, LOCAL, name);
    local->type = type;
    local->index = parser->locals ? parser->locals->index + 1 : 0;
    local->next = parser->locals;
    parser->locals = local;
    return local;
}

/* Ends the scope of the locals that came after this one, and pops all that is above it. */
static void keep_locals(Parser *parser, Symbol *innermost)
{
    parser->locals = innermost;
    emit(parser, KEEP_LOCALS, NULL, innermost ? innermost->index + 1 : 0);
}

/* `after(d)` is a timer, unless there is an event `after` whose parameter fits the variable d. */
static bool is_timer_next(Parser *parser)
{
    if (!is(parser->token, "after") || !is(peek(parser, 1), "(") || is(peek(parser, 2), ")"))
        return false;
    Symbol *event = lookup(parser, EVENT, parser->token);
    Symbol *d = lookup(parser, VARIABLE, peek(parser, 2));
    if (!event || event->count != 1 || !d || !is(peek(parser, 3), ")"))
        return !is(peek(parser, 3), ",");
    return !(event->first->type & d->type) && !(event->first->type == INTEGER && d->type == REAL);
}

/* trigger = NAME [ "(" [ NAME { "," NAME } ] ")" ] | "after" "(" expression ")"
 * Gives the state a transition, and starts its code, which finds the first argument on top. */
void trigger(Parser *parser, Symbol *state)
{
    if (parser->is_first_pass) /* it might take an event `after` for a timer */
        state = insert(parser->seed, NULL, STATE, state->name);
    Token name = parser->token;
    if (is_timer_next(parser) && accept(parser, "after")) {
        state->code = put_label(parser, NULL);
        require(parser, expressions(parser, "()") == 1, name, "takes one delay");
        emit(parser, SET_TIMER, state, 0);
        state->target = declare(parser, state, TIMEOUT, name);
        state->target->code = put_label(parser, NULL);
        return;
    }
    int count = 0, parameter_count = expect_symbol(parser, EVENT)->count;
    declare(parser, state, TRANSITION, name)->code = put_label(parser, NULL);
    for (; has_item(parser, "()", count); count++)
        emit(parser, STORE, expect_symbol(parser, VARIABLE), 0);
    require(parser, count == parameter_count, name, "has the wrong number of arguments");
}

/* assignment = operand ":=" expression. The instruction that would have read the place is
 * cancelled, and one that writes it follows the expression. */
static void assignment(Parser *parser)
{
    require(parser, lookup(parser, VARIABLE, parser->token), parser->token, "is not a variable");
    operand(parser);
    Instruction load = *parser->last;
    parser->last->opcode = LABEL;
    expect(parser, ":=");
    expression(parser);
    Opcode store = load.opcode == LOAD_FIELD ? STORE_FIELD : STORE_ITEM;
    emit(parser, load.opcode == LOAD ? STORE : store, load.symbol, 1)->token = load.token;
}

Symbol *find_action(Parser *parser, Token name)
{
    Symbol *callee = lookup(parser, PROCEDURE, name);
    callee = callee ? callee : lookup(parser, EFFECT, name);
    return callee ? callee : lookup(parser, EVENT, name);
}

static bool is_assignment_next(Parser *parser)
{
    return is(peek(parser, 1), ":=") || is_selector_next(parser, 1);
}

/* action = assignment | ( NAME | "<" WORDS ">" ) arguments. A refinement is called, too. */
void action(Parser *parser)
{
    bool is_refinement = *parser->token.text == '<';
    if (!is_refinement && is_assignment_next(parser)) {
        assignment(parser);
        return;
    }
    Token name = is_refinement ? expect_words(parser) : expect_name(parser);
    Symbol *callee = is_refinement ? lookup(parser, REFINEMENT, name) : find_action(parser, name);
    if (callee == NULL && is(name, "fail")) {
        require(parser, expressions(parser, "()") == 1, name, "takes one message");
        emit(parser, FAIL, NULL, 0);
    } else if (callee && callee->kind != EFFECT && callee->kind != EVENT) {
        call(parser, CALL, callee);
        keep_locals(parser, parser->locals); /* drops the result */
    } else {
        call(parser, SEND, callee);
    }
}

/* No word of .steps is reserved. Where a statement starts, this tells a keyword from a name. */
static bool is_keyword(Parser *parser, const char *words)
{
    Token word = parser->token, second = peek(parser, 1);
    if (!is(word, words) || word.kind != NAME || is_assignment_next(parser))
        return is(word, words) && word.kind != NAME; /* `else` is reserved */
    if (is(word, "skip end await for"))
        return !is(second, is(word, "skip end") ? "(" : "( ; else");
    if (is(word, "var"))
        return second.kind == NAME && is(peek(parser, 2), ":");
    if (is(word, "return break elsif")) { /* unless it reads as a whole action of the class */
        for (int depth = 0; second.kind != END && (depth > 0 || is(second, "("));) {
            depth += is(second, "(") - is(second, ")");
            second = scan(second.source, second.place + second.length);
        }
        return !find_action(parser, word) || !is(second, "; end else elsif case");
    }
    return !is(second, is(word, "switch") ? "; else end" : "; else") && !is(peek(parser, 2), ")");
}

/* "if" expression "then" block { "elsif" expression "then" block } [ "else" block ] "end" */
static void if_statement(Parser *parser)
{
    Instruction *end = new_label(parser);
    do {
        Instruction *otherwise = new_label(parser);
        expression(parser);
        emit(parser, JUMP_UNLESS, NULL, 0)->target = otherwise;
        block(parser, "then");
        emit(parser, JUMP, NULL, 0)->target = end;
        put_label(parser, otherwise);
    } while (accept(parser, "elsif"));
    if (is(parser->token, "else"))
        block(parser, "else");
    expect(parser, "end");
    put_label(parser, end);
}

/* Evaluates an expression once, into a local that has no name. */
static Symbol *hidden_local(Parser *parser, Type type)
{
    expression(parser);
    emit(parser, CONVERT, NULL, type);
    return add_local(parser, TOKEN(""), type);
}

/* Leaves the innermost loop unless two variables are so ordered. */
static void emit_loop_test(Parser *parser, Symbol *left, int orders, Symbol *right)
{
    emit(parser, LOAD, left, 0);
    emit(parser, LOAD, right, 0);
    emit(parser, COMPARE, NULL, orders);
    emit(parser, JUMP_UNLESS, NULL, 0)->target = parser->loop_exit;
}

/* for_loop = NAME ( "in" expression ".." | "from" expression "to" ) expression "do" block
 * It leaves the counter's next value on the stack, for the jump back to `round`. */
static void for_loop(Parser *parser, Instruction *round)
{
    Symbol *counter = expect_symbol(parser, VARIABLE);
    bool has_dots = is(expect(parser, "in from"), "in");
    Symbol *first = hidden_local(parser, INTEGER);
    expect(parser, has_dots ? ".." : "to");
    Symbol *last = hidden_local(parser, INTEGER);
    emit_loop_test(parser, first, LESS | EQUAL, last);
    emit(parser, LOAD, first, 0);
    put_label(parser, round);
    emit(parser, STORE, counter, 1);
    block(parser, "do");
    emit_loop_test(parser, counter, LESS, last);
    emit(parser, LOAD, counter, 0);
    emit(parser, PUSH, NULL, 0)->value = INTEGER_VALUE(1);
    emit(parser, CALCULATE, NULL, '+');
}

/* ( "while" expression "do" block | "for" for_loop ) "end" */
static void loop(Parser *parser, bool is_while)
{
    Instruction *round = new_label(parser), *outer_exit = parser->loop_exit;
    Symbol *outer_locals = parser->locals;
    parser->loop_exit = new_label(parser);
    if (is_while) {
        put_label(parser, round);
        expression(parser);
        emit(parser, JUMP_UNLESS, NULL, 0)->target = parser->loop_exit;
        block(parser, "do");
    } else {
        for_loop(parser, round);
    }
    expect(parser, "end");
    emit(parser, JUMP, NULL, 1)->target = round;
    put_label(parser, parser->loop_exit);
    keep_locals(parser, outer_locals); /* also those that a `break` left behind */
    parser->loop_exit = outer_exit;
}

/* "switch" expression { "case" expression { "," expression } ":" block } [ "else" block ] "end" */
static void switch_statement(Parser *parser)
{
    Instruction *end = new_label(parser);
    Symbol *subject = hidden_local(parser, ANY);
    while (accept(parser, "case")) {
        Instruction *chosen = new_label(parser), *next_case = new_label(parser);
        do {
            emit(parser, LOAD, subject, 0);
            expression(parser);
            emit(parser, COMPARE, NULL, UNEQUAL);
            emit(parser, JUMP_UNLESS, NULL, 0)->target = chosen;
        } while (accept(parser, ","));
        emit(parser, JUMP, NULL, 0)->target = next_case;
        put_label(parser, chosen);
        block(parser, ":");
        emit(parser, JUMP, NULL, 0)->target = end;
        put_label(parser, next_case);
    }
    if (is(parser->token, "else"))
        block(parser, "else");
    expect(parser, "end");
    put_label(parser, end);
    keep_locals(parser, subject->next);
}

/* "var" NAME ":" type [ ":=" expression ] */
static void var_statement(Parser *parser)
{
    Token name = expect_name(parser);
    expect(parser, ":");
    Type local_type = type(parser);
    if (accept(parser, ":="))
        expression(parser);
    else
        emit(parser, PUSH, NULL, 0)->value = UNSET_VALUE;
    emit(parser, CONVERT, NULL, local_type);
    add_local(parser, name, local_type);
}

/* Ends the handler or the routine that is being read. A routine always gives a value. */
void emit_exit(Parser *parser, bool has_result)
{
    if (has_result)
        expression(parser);
    else
        emit(parser, parser->routine ? PUSH : KEEP_LOCALS, NULL, 0); /* `?`, or an empty stack */
    Symbol *idle = lookup(parser, STATE, TOKEN("Idle"));
    emit(parser, parser->routine ? RETURN : GOTO, parser->routine ? parser->routine : idle, 0);
}

static void statement(Parser *parser)
{
    if (!is_keyword(parser, "if while for switch var await return break skip")) {
        action(parser);
        return;
    }
    Token word = advance(parser);
    if (is(word, "if")) {
        if_statement(parser);
    } else if (is(word, "while for")) {
        loop(parser, is(word, "while"));
    } else if (is(word, "switch")) {
        switch_statement(parser);
    } else if (is(word, "var")) {
        var_statement(parser);
    } else if (is(word, "await")) {
        /* The object stops in a state of its own, whose one transition is all that follows. */
        trigger(parser, emit(parser, GOTO, insert(parser->seed, NULL, STATE, word), 0)->symbol);
    } else if (is(word, "return")) {
        emit_exit(parser, parser->routine && parser->routine->type != UNSET);
    } else if (is(word, "break")) {
        require(parser, parser->loop_exit != NULL, word, "has no loop to leave");
        emit(parser, JUMP, NULL, 0)->target = parser->loop_exit;
    }
}

/* OPENING block, where block = statement { ";" statement } [ ";" ] */
static void block(Parser *parser, const char *opening)
{
    Symbol *outer_locals = parser->locals;
    expect(parser, opening);
    descend(parser);
    do
        statement(parser);
    while (accept(parser, ";") && !is_keyword(parser, "end else elsif case"));
    parser->nesting--;
    if (parser->locals != outer_locals)
        keep_locals(parser, outer_locals);
}

/* body = OPENING block "end" */
void body(Parser *parser, const char *opening)
{
    block(parser, opening);
    expect(parser, "end");
    emit_exit(parser, false);
}
