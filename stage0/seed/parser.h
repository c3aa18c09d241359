/* parser.h - the parser descends recursively, and emits instructions as it goes. A name may be
 * used above its declaration, so it reads a program twice, as an assembler does: the first pass is
 * for the declarations, and its instructions are never run. */
#ifndef SEED_PARSER_H
#define SEED_PARSER_H
#include "seed.h"

typedef struct {
    Seed *seed;
    Token token, previous; /* after a failure `token` is END for good, which ends every loop */
    bool is_first_pass;
    int nesting;
    Symbol *class, *routine; /* the ones being read, or NULL */
    Symbol *locals;          /* the innermost; `next` leads outwards */
    Instruction *last, *loop_exit;
} Parser;

/* parser.c */
Token peek(Parser *parser, int distance);
Token advance(Parser *parser);
bool accept(Parser *parser, const char *texts);
Token expect(Parser *parser, const char *text);
Token expect_name(Parser *parser);
bool has_item(Parser *parser, const char *brackets, int count);
Token expect_words(Parser *parser);
void require(Parser *parser, bool condition, Token token, const char *complaint);
void expected(Parser *parser, const char *what);
void descend(Parser *parser);
Symbol *declare(Parser *parser, Symbol *owner, Kind kind, Token name);
Symbol *lookup(Parser *parser, Kind kind, Token name);
Symbol *expect_symbol(Parser *parser, Kind kind);
Instruction *new_label(Parser *parser);
Instruction *put_label(Parser *parser, Instruction *label);
Instruction *emit(Parser *parser, Opcode opcode, Symbol *symbol, int number);

/* expressions.c, statements.c and declarations.c */
Type type(Parser *parser);
bool literal(Parser *parser, Value *value);
void operand(Parser *parser);
void expression(Parser *parser);
int expressions(Parser *parser, const char *brackets);
void call(Parser *parser, Opcode opcode, Symbol *callee);
bool is_selector_next(Parser *parser, int distance);
Symbol *add_local(Parser *parser, Token name, Type type);
Symbol *find_action(Parser *parser, Token name);
void trigger(Parser *parser, Symbol *state);
void action(Parser *parser);
void emit_exit(Parser *parser, bool has_result);
void body(Parser *parser, const char *opening);
#endif
