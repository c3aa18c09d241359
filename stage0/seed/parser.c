/* parser.c - what all grammar rules use: tokens, errors, names, and emitting instructions. */
#include "parser.h"

/* The token that is so many further on than the next. */
Token peek(Parser *parser, int distance)
{
    Token token = parser->token;
    for (int i = 0; i < distance; i++)
        token = scan(token.source, token.place + token.length);
    return parser->seed->exit_status == 0 ? token : scan(token.source, token.source->end);
}

/* Returns the token that it passes. */
Token advance(Parser *parser)
{
    parser->previous = parser->token;
    parser->token = peek(parser, 1);
    return parser->previous;
}

bool accept(Parser *parser, const char *texts)
{
    bool is_there = is(parser->token, texts);
    if (is_there)
        advance(parser);
    return is_there;
}

void expected(Parser *parser, const char *what)
{
    Token next = parser->token, found = next.kind > LINE_END ? next : TOKEN("the end");
    stop(parser->seed, EXIT_BAD_INPUT, next, "expected %s, not %.*s", what, SPELLED(found));
    advance(parser);
}

Token expect(Parser *parser, const char *text)
{
    if (!accept(parser, text))
        expected(parser, text);
    return parser->previous;
}

Token expect_name(Parser *parser)
{
    if (parser->token.kind != NAME)
        expected(parser, "a name");
    return advance(parser);
}

/* For [ "(" [ item { "," item } ] ")" ], or with "[]": whether an item follows, after so many. */
bool has_item(Parser *parser, const char *brackets, int count)
{
    if (count == 0)
        return accept(parser, *brackets == '(' ? "(" : "[") && !accept(parser, brackets + 1);
    return is(expect(parser, is(parser->token, ",") ? "," : brackets + 1), ",");
}

/* The name of a refinement, with its '<' and '>'. A run of spaces in it counts as one. */
Token expect_words(Parser *parser)
{
    Token name = parser->token;
    const char *closing = name.place + 1 + strcspn(name.place + 1, "<>");
    char *words = allocate(parser->seed, closing - name.place);
    name.text = words;
    name.length = 0;
    for (const char *at = name.place + 1; at < closing; at++) {
        if (!isspace(*at & 0xFF) && name.length > 0 && isspace(at[-1] & 0xFF))
            words[name.length++] = ' ';
        if (!isspace(*at & 0xFF))
            words[name.length++] = *at;
    }
    parser->token = scan(name.source, closing);
    expect(parser, ">");
    return parser->previous = name;
}

/* A check that may depend on names, which the first pass does not know yet. */
void require(Parser *parser, bool condition, Token token, const char *complaint)
{
    if (!condition && !parser->is_first_pass)
        stop(parser->seed, EXIT_BAD_INPUT, token, "'%.*s' %s", SPELLED(token), complaint);
}

/* Guards the C stack by counting one more level of nesting. The caller takes it off again. */
void descend(Parser *parser)
{
    if (++parser->nesting > NESTING_LIMIT)
        expected(parser, "less nesting");
}

/* The second pass finds what the first declared, and knows it by its place. */
Symbol *declare(Parser *parser, Symbol *owner, Kind kind, Token name)
{
    Symbol *symbol = insert(parser->seed, owner, kind, name);
    require(parser, symbol->name.place == name.place, name, "is declared twice");
    return symbol;
}

/* Looks in the class that is being read, or in the program. A local hides a variable. */
Symbol *lookup(Parser *parser, Kind kind, Token name)
{
    for (Symbol *local = parser->locals; local && kind == VARIABLE; local = local->next)
        if (is_same(local->name, name))
            return local;
    return find(parser->seed, kind <= OBJECT ? &parser->seed->program : parser->class, kind, name);
}

/* Reads a name that must be declared. If it is not, a stand-in lets the caller carry on. */
Symbol *expect_symbol(Parser *parser, Kind kind)
{
    Token name = expect_name(parser);
    Symbol *symbol = lookup(parser, kind, name);
    require(parser, symbol != NULL, name, "is not declared");
    return symbol ? symbol : insert(parser->seed, NULL, kind, name);
}

Instruction *new_label(Parser *parser)
{
    return allocate(parser->seed, sizeof(Instruction));
}

/* With no label, starts a new list of instructions. */
Instruction *put_label(Parser *parser, Instruction *label)
{
    if (label)
        parser->last->next = label;
    parser->last = label ? label : new_label(parser);
    return parser->last;
}

/* A fault in the instruction is reported at the last token that has been read. */
Instruction *emit(Parser *parser, Opcode opcode, Symbol *symbol, int number)
{
    Instruction *instruction = put_label(parser, new_label(parser));
    *instruction = (Instruction){opcode, number, symbol, .token = parser->previous};
    return instruction;
}
