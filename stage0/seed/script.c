/* script.c - reads a script into commands, and checks it whole before anything runs. */
#include "parser.h"

static Command *add_command(Seed *seed, int verb, Symbol *object, Symbol *interface)
{
    Command *command = allocate(seed, sizeof *command);
    *command = (Command){verb, object, interface, .values = new_array(seed, NULL, 0)};
    APPEND(seed->first_command, seed->last_command, next, command);
    return command;
}

/* value = literal | "-" CHARACTER | [ "-" ] "inf" | "nan" | NAME, which is a string */
static Value script_value(Parser *parser, Type type)
{
    Value value = UNSET_VALUE;
    bool is_negated = peek(parser, 1).kind != NUMERAL && accept(parser, "-");
    Token token = parser->token;
    if (type != STRING && accept(parser, "inf nan"))
        value = REAL_VALUE(is(token, "inf") ? HUGE_VAL : NAN);
    else if (!literal(parser, &value))
        value = new_string(parser->seed, token.text, expect_name(parser).length, token.length);
    Fault fault = is_negated ? calculate(parser->seed, '*', &value, &INTEGER_VALUE(-1)) : NULL;
    require(parser, !fault && !convert(&value, type), token, "has the wrong type");
    return value;
}

/* OBJECT "." NAME */
static Command *addressed_command(Parser *parser, int verb, Kind kind)
{
    Symbol *object = expect_symbol(parser, OBJECT);
    parser->class = object->class;
    expect(parser, ".");
    return add_command(parser->seed, verb, object, expect_symbol(parser, kind));
}

/* OBJECT "." EVENT [ "(" [ value { "," value } ] ")" ] */
static void input_line(Parser *parser, Seed *seed)
{
    Command *command = addressed_command(parser, INPUT, EVENT);
    bool is_public = !seed->has_public || find(seed, command->object, PUBLIC, parser->previous);
    require(parser, is_public, parser->previous, "is not listed as public or private");
    Symbol *parameter = command->interface->first;
    for (; has_item(parser, "()", command->values->count) && parameter; parameter = parameter->next)
        append(seed, command->values, script_value(parser, parameter->type));
    require(parser, parameter == NULL, parser->previous, "leaves an argument out");
}

/* "wait" value */
static void wait_line(Parser *parser, Seed *seed)
{
    Value delay = script_value(parser, INTEGER);
    append(seed, add_command(seed, WAIT, NULL, NULL)->values, delay);
    bool is_time = delay.type == INTEGER && delay.as.integer >= 0;
    Fault overflow = calculate(seed, '+', &seed->time_waited, &delay);
    require(parser, is_time && !overflow, parser->previous, "is no time that the clock can pass");
}

/* "answer" OBJECT "." CONDITION ( value { "," value } | "from" ( "input" | "files" STRING ) ) */
static void answer_line(Parser *parser, Seed *seed)
{
    Command *command = addressed_command(parser, ANSWER, CONDITION);
    Token name = parser->previous;
    require(parser, !find(seed, command->object, ASK_LINK, name), name, "has a link");
    if (peek(parser, 1).kind == NAME && accept(parser, "from"))
        command->verb = is(expect(parser, "input files"), "input") ? FROM_INPUT : FROM_FILES;
    if (command->verb == FROM_FILES) {
        append(seed, command->values, script_value(parser, STRING));
        bool is_fit = command->interface->count == 1 && command->values->items->type == STRING;
        require(parser, is_fit, name, "must have one parameter, and be given a folder");
    } else if (command->verb == ANSWER) {
        do
            append(seed, command->values, script_value(parser, command->interface->type));
        while (accept(parser, ","));
    }
}

void read_script(Seed *seed, Source *source)
{
    source->is_script = true;
    Parser parser = {.seed = seed, .token = scan(source, source->text)};
    while (parser.token.kind != END) {
        bool is_input = is(peek(&parser, 1), "."); /* an object may be called `wait` */
        if (!is_input && accept(&parser, "wait"))
            wait_line(&parser, seed);
        else if (!is_input && accept(&parser, "answer"))
            answer_line(&parser, seed);
        else if (parser.token.kind != LINE_END)
            input_line(&parser, seed);
        if (parser.token.kind != LINE_END && parser.token.kind != END)
            expected(&parser, "the end of the line");
        advance(&parser);
    }
}

/* What stands for no script: each event `start` that has no parameters and may be sent. */
void read_default_script(Seed *seed)
{
    for (Symbol *object = seed->program.first; object; object = object->next) {
        Symbol *start = find(seed, object->class, EVENT, TOKEN("start"));
        bool is_public = !seed->has_public || find(seed, object, PUBLIC, TOKEN("start"));
        if (start && start->count == 0 && is_public)
            add_command(seed, INPUT, object, start);
    }
}

/* Replaces a line of standard input by the one value on it. Returns whether there is one. */
bool read_answer(Seed *seed, Value *line, Type type)
{
    const char *text = terminated(seed, *line);
    Source source = {"-", text, text + line->length, true};
    Parser parser = {.seed = seed, .token = scan(&source, text)};
    *line = script_value(&parser, type);
    bool is_valid = seed->exit_status == 0 && parser.token.kind == END;
    seed->exit_status = 0; /* it is a fault of the run, and not a mistake in a script */
    return is_valid;
}
