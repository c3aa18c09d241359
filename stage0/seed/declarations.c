/* declarations.c - a program's files, constants, classes and scheme. */
#include "parser.h"

/* parameters = [ "(" [ NAME ":" type { "," NAME ":" type } ] ")" ] */
static void parameters(Parser *parser, Symbol *owner)
{
    for (int count = 0; has_item(parser, "()", count); count++) {
        Symbol *parameter = declare(parser, owner, LOCAL, expect_name(parser));
        expect(parser, ":");
        parameter->type = type(parser);
    }
}

/* interface = ( NAME | "<" WORDS ">" ) parameters [ ":" type ] */
static Symbol *interface(Parser *parser, Kind kind)
{
    Token name = kind == REFINEMENT ? expect_words(parser) : expect_name(parser);
    Symbol *symbol = declare(parser, parser->class, kind, name);
    parameters(parser, symbol);
    symbol->type = kind == CONDITION || kind == ASSERTION ? BOOLEAN : UNSET;
    if (kind >= CONDITION && kind <= PROCEDURE && accept(parser, ":"))
        symbol->type = type(parser);
    return symbol;
}

/* An assertion, a procedure or a refinement: interface ( "<-" expression | body ) */
static void routine(Parser *parser, Kind kind)
{
    parser->routine = interface(parser, kind);
    parser->routine->code = put_label(parser, NULL);
    for (Symbol *parameter = parser->routine->first; parameter; parameter = parameter->next)
        add_local(parser, parameter->name, parameter->type);
    if (kind == ASSERTION) {
        expect(parser, "<-");
        emit_exit(parser, true);
    } else {
        body(parser, kind == PROCEDURE ? "do" : "::=");
    }
    parser->routine = parser->locals = NULL;
}

/* definition = expression | "[" [ expression { "," expression } ] "]"
 * Its code is run before the objects start, and sees only constants. */
static void definition(Parser *parser, Symbol *symbol)
{
    Symbol *class = parser->class;
    parser->class = NULL;
    if (symbol->code == NULL)
        APPEND(parser->seed->first_defined, parser->seed->last_defined, next_defined, symbol);
    symbol->code = put_label(parser, NULL);
    if (!symbol->is_array)
        expression(parser);
    emit(parser, DEFINE, symbol, symbol->is_array ? expressions(parser, "[]") : 1);
    parser->class = class;
}

/* variable = NAME ":" [ "array" "of" ] type [ ":=" definition ] */
static void variable(Parser *parser, Symbol *owner)
{
    Symbol *symbol = declare(parser, owner, VARIABLE, expect_name(parser));
    expect(parser, ":");
    if (is(peek(parser, 1), "of") && peek(parser, 2).kind == NAME)
        symbol->is_array = accept(parser, "array") && accept(parser, "of");
    symbol->type = type(parser);
    if (accept(parser, ":="))
        definition(parser, symbol);
}

/* branch = [ "/" action { ";" action } ] "->" NAME */
static void branch(Parser *parser)
{
    for (const char *sign = "/"; accept(parser, sign); sign = ";")
        action(parser);
    expect(parser, "->");
    emit(parser, GOTO, insert(parser->seed, parser->class, STATE, expect_name(parser)), 0);
}

/* transitions = NAME transition { transition }
 * transition  = "->" trigger ( branch | "[" expression "]" branch "[" "else" "]" branch ) */
static void transitions(Parser *parser)
{
    Symbol *state = insert(parser->seed, parser->class, STATE, expect_name(parser));
    do {
        expect(parser, "->");
        trigger(parser, state);
        if (accept(parser, "[")) {
            expression(parser);
            Instruction *choice = emit(parser, JUMP_UNLESS, NULL, 1);
            expect(parser, "]");
            branch(parser);
            expect(parser, "[");
            expect(parser, "else");
            expect(parser, "]");
            choice->target = put_label(parser, NULL);
        }
        branch(parser);
    } while (is(parser->token, "->"));
}

/* steps = { "on" trigger "do" body | interface "::=" body | "procedure" interface "do" body
 *         | "record" NAME { variable } "end" | "defer" NAME { "," NAME } } */
static void steps(Parser *parser)
{
    Symbol *idle = insert(parser->seed, parser->class, STATE, TOKEN("Idle"));
    parser->seed->has_steps = true;
    while (is(parser->token, "on procedure record defer") || *parser->token.text == '<') {
        if (accept(parser, "on")) {
            trigger(parser, idle);
            body(parser, "do");
        } else if (accept(parser, "procedure")) {
            routine(parser, PROCEDURE);
        } else if (accept(parser, "record")) {
            Symbol *structure = declare(parser, parser->class, STRUCTURE, expect_name(parser));
            while (is(peek(parser, 1), ":"))
                variable(parser, structure);
            expect(parser, "end");
        } else if (is(parser->token, "defer")) {
            for (const char *sign = "defer"; accept(parser, sign); sign = ",")
                insert(parser->seed, parser->class, DEFERRAL, expect_name(parser));
        } else {
            routine(parser, REFINEMENT);
        }
    }
}

/* `steps` is a name like any other, unless what follows could only be that section. */
static bool is_steps_next(Parser *parser)
{
    const char *extension = strrchr(parser->token.source->path, '.');
    if (!is(parser->token, "steps") || !extension || strcmp(extension, ".steps") != 0)
        return false;
    Token second = peek(parser, 1);
    if (is(second, "on procedure record defer") && peek(parser, 2).kind == NAME)
        return !is(second, "on") || (is(peek(parser, 3), "do (") && !is(peek(parser, 5), ":"));
    return is(second, "class scheme .") || (*second.text == '<' && !is(second, "<-"));
}

/* class = "class" NAME [ "partial" ] { HEADING { item } | "steps" steps } */
static void class(Parser *parser)
{
    Token name = expect_name(parser), heading = TOKEN("");
    parser->class = insert(parser->seed, &parser->seed->program, CLASS, name);
    if (!accept(parser, "partial"))
        declare(parser, &parser->seed->program, CLASS, name);
    for (;;) {
        if (accept(parser, "events effects conditions assertions variables states"))
            heading = parser->previous;
        else if (is_steps_next(parser) && accept(parser, "steps"))
            steps(parser);
        else if (parser->token.kind != NAME || heading.length == 0)
            break;
        else if (is(heading, "events effects"))
            interface(parser, is(heading, "events") ? EVENT : EFFECT);
        else if (is(heading, "conditions"))
            interface(parser, CONDITION);
        else if (is(heading, "assertions"))
            routine(parser, ASSERTION);
        else if (is(heading, "variables"))
            variable(parser, parser->class);
        else
            transitions(parser);
    }
}

/* object = NAME "=" "new" NAME "(" NAME ")" */
static void object(Parser *parser)
{
    Symbol *object = declare(parser, &parser->seed->program, OBJECT, expect_name(parser));
    expect(parser, "=");
    expect(parser, "new");
    object->class = parser->class = expect_symbol(parser, CLASS);
    expect(parser, "(");
    object->state = expect_symbol(parser, STATE);
    expect(parser, ")");
}

/* "." NAME parameters, where the parameters only repeat the declaration */
static Token interface_name(Parser *parser)
{
    expect(parser, ".");
    Token name = expect_name(parser);
    parameters(parser, NULL);
    return name;
}

/* link = NAME [ "." interface ] "<-" NAME "." interface
 * An event serves an action, and an assertion serves a condition. */
static void link(Parser *parser)
{
    Symbol *client = expect_symbol(parser, OBJECT);
    Token name = is(parser->token, ".") ? interface_name(parser) : TOKEN("");
    expect(parser, "<-");
    Symbol *server = expect_symbol(parser, OBJECT);
    Token service = interface_name(parser);
    name = name.length > 0 ? name : service;
    parser->class = client->class;
    bool is_send = find_action(parser, name) && find(parser->seed, server->class, EVENT, service);
    Symbol *from = is_send ? find_action(parser, name) : lookup(parser, CONDITION, name);
    Symbol *to = find(parser->seed, server->class, is_send ? EVENT : ASSERTION, service);
    require(parser, from && to && from->count == to->count, service, "cannot serve this link");
    Symbol *link = insert(parser->seed, client, is_send ? SEND_LINK : ASK_LINK, name);
    Symbol *receiver = insert(parser->seed, link, RECEIVER, server->name);
    receiver->object = server;
    receiver->target = to;
}

/* scheme = "scheme" "objects" object { object } [ "links" { link } ]
 *          { ( "public" | "private" ) { NAME "." interface } } */
static void scheme(Parser *parser)
{
    expect(parser, "scheme");
    expect(parser, "objects");
    do
        object(parser);
    while (parser->token.kind == NAME);
    accept(parser, "links");
    while (parser->token.kind == NAME)
        link(parser);
    while (accept(parser, "public private")) {
        while (parser->token.kind == NAME) {
            Symbol *object = expect_symbol(parser, OBJECT);
            insert(parser->seed, object, PUBLIC, interface_name(parser));
            parser->seed->has_public = true;
        }
    }
}

static void file(Parser *parser, Source *source);

/* "use" STRING. The file is found beside the one that names it. */
static void use(Parser *parser)
{
    Token token = parser->token;
    Value name = token.kind == QUOTED ? read_quoted(parser->seed, token) : UNSET_VALUE;
    if (name.type != STRING) {
        expected(parser, "the name of a file");
        return;
    }
    const char *user = token.source->path, *slash = strrchr(user, '/');
    int length = slash && *BYTES(name) != '/' ? (int)(slash + 1 - user) : 0;
    Value path = join(parser->seed, new_string(parser->seed, user, length, length), name);
    file(parser, read_source(parser->seed, terminated(parser->seed, path), token));
    parser->token = token;
    advance(parser);
}

/* "ciao" NAME { "use" STRING } [ "constants" { NAME "=" definition } ] { class } [ scheme ] "."
 * C99 cannot ask whether two paths lead to one file, so a file is known by its text. */
static void file(Parser *parser, Source *source)
{
    Seed *seed = parser->seed;
    Token text = {END, source, source->text, source->text, (int)(source->end - source->text)};
    Symbol *symbol = insert(seed, &seed->program, SOURCE, text);
    if (symbol->count == (parser->is_first_pass ? 1 : 2))
        return; /* it has been met in this pass */
    symbol->count++;
    parser->token = scan(symbol->name.source, symbol->name.text);
    descend(parser);
    expect(parser, "ciao");
    expect_name(parser);
    while (accept(parser, "use"))
        use(parser);
    for (bool has_any = accept(parser, "constants"); has_any && parser->token.kind == NAME;) {
        Symbol *constant = declare(parser, &seed->program, CONSTANT, advance(parser));
        constant->type = ANY;
        expect(parser, "=");
        definition(parser, constant);
    }
    while (accept(parser, "class"))
        class(parser);
    if (--parser->nesting == 0 && parser->is_first_pass)
        return; /* nothing refers to the scheme, so it is read only once */
    if (parser->nesting == 0)
        scheme(parser);
    expect(parser, ".");
    if (parser->token.kind != END)
        expected(parser, "the end of the file");
}

void read_program(Seed *seed, Source *source)
{
    file(&(Parser){.seed = seed, .is_first_pass = true}, source);
    file(&(Parser){.seed = seed}, source);
}
