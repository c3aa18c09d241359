/* ciao_errors.c - the syntax errors of CIAO and `.steps`: what people write in each section out of
 * habit, and what to write instead. habits.h explains the patterns. */
#include "stage0/front/syntax/context.h"
#include "stage0/front/syntax/habits.h"

#define VERSION_2                                                                            \
    "this looks like CIAO v.2, and ciao reads v.3: start with 'ciao NAME', then write each " \
    "'class NAME' with its 'events', 'variables' and 'states', a 'scheme', and a final '.'"
#define VERSION_2_HEADINGS "VAR|STATE|REQUIRED|PROVIDED|INNER|EVENT|EFFECT|LINK|SCHEME"
#define ARRAY_OF(type) "for a sequence, declare a variable as 'array of " type "'"
#define NO_ARRAY_HERE(type) \
    "only a variable can be an 'array of " type "'; pass its elements one by one"
#define NO_SEPARATOR \
    "the items of a section need no '$1' between them; a space or a new line will do"

static const Habit anywhere[] = {
    {"@" VERSION_2_HEADINGS " :", .message = VERSION_2, .ends_reading = true},
    {VERSION_2_HEADINGS " @:", .message = VERSION_2, .culprit = 1, .ends_reading = true},
    {"@NAME " VERSION_2_HEADINGS " :|NAME", .message = VERSION_2, .expected = "ciao",
     .ends_reading = true},
    {"@ANY", .message = "a program starts with 'ciao' and its name, as in 'ciao Lamp'",
     .expected = "ciao"},
    {"events|effects|conditions|assertions|variables|states|objects|links|scheme @{",
     .message = "a section has no braces; it ends where the next one starts"},
    {"class NAME @{|:", .message = "a class needs no '$3'; its sections follow its name"},
    {"class NAME @extends|implements|(",
     .message = "a class inherits nothing; link its objects in the scheme"},
    {"@import|include|require STRING|NAME",
     .message = "to bring in another file, write use \"FILE.ciao\""},
    {0},
};

static const Habit in_constants[] = {
    {"NAME @: NAME", .message = "a constant has no declared type; write $1 = VALUE"},
    {"@,|;", .message = NO_SEPARATOR},
    {0},
};

static const Habit in_interfaces[] = {
    {": NAME @<|[ NAME", .message = "there are no generic types; " NO_ARRAY_HERE("$4")},
    {": NAME @[ ]", .message = NO_ARRAY_HERE("$2")},
    {": @[ NAME ]", .message = NO_ARRAY_HERE("$3")},
    {": @[ ] NAME", .message = NO_ARRAY_HERE("$4")},
    {": array @of NAME", .message = NO_ARRAY_HERE("$4"), .culprit = 2},
    {"(|, NAME @)|,",
     .message = "a parameter needs a type; write $2 : Integer, or $2 : Value for any",
     .expected = ":", .culprit = 2},
    {"(|, NAME @NAME", .message = "the type follows the name; write $3 : $2", .expected = ":",
     .culprit = 2},
    {"@=|:=", .message = "an assertion is defined with an arrow; write NAME <- EXPRESSION",
     .expected = "<-"},
    {"@<-", .message = "only an assertion has a definition; put this under 'assertions'",
     .expected = "events"},
    {"@->", .message = "transitions stand under 'states'; write that heading before them",
     .ends_reading = true},
    {"@,|;", .message = NO_SEPARATOR, .expected = "events"},
    {0},
};

static const Habit in_variables[] = {
    {": NAME @<|[ NAME >|]|,|<|[", .message = "there are no generic types; " ARRAY_OF("$4")},
    {": array @[ NUMBER ] of NAME",
     .message = "an array grows, and has no size; write 'array of $7'"},
    {": NAME @[ ]|NUMBER",
     .message = "an array has no brackets and no size in its type; write 'array of $2'"},
    {": @[ NAME ]", .message = ARRAY_OF("$3")},
    {": @[ ] NAME", .message = ARRAY_OF("$4")},
    {": NAME of @NAME", .message = ARRAY_OF("$4"), .culprit = 2},
    {"array of array of @NAME",
     .message = "an array cannot hold arrays; use one array and work out the index", .culprit = 3},
    {"Integer|Real|Boolean|String|Value|int|bool|float|string @NAME",
     .message = "the type follows the name; write $2 : $1", .expected = ":", .culprit = 1},
    {": NAME @=", .message = "an initial value follows ':=', as in n : Integer := 0"},
    {"NAME @=|:=",
     .message = "a variable needs a type; write $1 : Integer := ..., or Value for any",
     .expected = ":"},
    {"NAME @, NAME", .message = "each variable has its own type; write $1 : TYPE  $3 : TYPE",
     .expected = ":"},
    {"@->", .message = "transitions stand under 'states'; write that heading before them",
     .ends_reading = true},
    {"@,|;", .message = NO_SEPARATOR, .expected = "events"},
    {0},
};

static const Habit in_states[] = {
    {"-> NAME @[ else", .message =
                            "'[else]' is the second branch of a choice, but this transition has no "
                            "guard; write -> EVENT [GUARD] -> STATE [else] -> STATE"},
    {"[ @else",
     .message = "'[else]' follows the branch of a guard; write -> EVENT [GUARD] -> STATE [else] "
                "-> STATE"},
    {"[ @ANY",
     .message = "a choice has one guard and then '[else]'; for a third way, send 'tick' to a "
                "state that chooses again",
     .expected = "else"},
    {"-> NAME @else", .message = "write 'else' in brackets: [else]", .expected = "["},
    {"@,", .message = "actions are separated by ';'", .expected = ";"},
    {"; @->", .message = "';' stands only between two actions; remove this one", .culprit = 1},
    {"/ @->", .message = "a transition with no actions has no '/'; remove it", .culprit = 1},
    {"/|; if|while|for @ANY",
     .message = "an action cannot branch or loop; choose with a guard, as in "
                "-> EVENT [GUARD] ... [else] ..., or write 'steps' in a .steps file",
     .culprit = 2},
    {"/|; NAME @. NAME",
     .message = "an action cannot name another object; declare '$4' under 'effects', "
                "and link it in the scheme: OBJECT.$4 <- $2.$4",
     .culprit = 2},
    {"NAME @. NAME",
     .message = "an expression cannot name another object; declare '$3' under 'conditions', "
                "and link it to an assertion: OBJECT.$3 <- $1.$3",
     .expected = "*", .culprit = 1},
    {"-> @/|[|->",
     .message = "every transition needs an event; to go on at once, send 'tick' and wait for it"},
    {"@= >", .message = "an arrow is written '->'", .expected = "->"},
    {"@- ->|>", .message = "an arrow is written '->'", .expected = "->"},
    {"-> NAME @;|,", .message = "transitions need no '$3' between them", .expected = "events"},
    {"-> NAME @/",
     .message = "the actions stand before the last arrow; write -> EVENT / ACTIONS -> $2",
     .expected = "events"},
    {"-> NAME @[",
     .message = "the guard stands after the event; write -> EVENT [GUARD] -> $2 [else] ...",
     .expected = "events"},
    {"NAME -> NAME @NAME|scheme|class|.",
     .message = "every transition needs an event between two arrows; write $1 -> EVENT -> $3",
     .expected = "/", .culprit = 3},
    {0},
};

static const Habit in_steps[] = {
    {"elif|elseif|elsf @ANY", .message = "write 'elsif'", .culprit = 1},
    {"@elif|elseif|elsf", .message = "write 'elsif'", .expected = "end"},
    {"@endif|endwhile|endfor|fi|od|done|}", .message = "a block is closed by 'end'",
     .expected = "end"},
    {"@{|:|do|begin",
     .message = "the condition of 'if' is followed by 'then', and its block by 'end'",
     .expected = "then"},
    {"@{|:|then|begin", .message = "write 'do' here, and 'end' after the block", .expected = "do"},
    {"for NAME @:=|=",
     .message = "write 'for $2 in FIRST..LAST do', or 'for $2 from FIRST to LAST do'"},
    {"@to", .message = "write 'for NAME in FIRST..LAST do', or 'for NAME from FIRST to LAST do'",
     .expected = ".."},
    {"@def|func|function|fn|proc NAME", .message = "write 'procedure $2(...) : TYPE do ... end'"},
    {"let|local @NAME", .message = "a local is declared as 'var $2 : TYPE := VALUE'", .culprit = 1},
    {"var NAME @:=|=", .message = "a local needs a type; write var $2 : TYPE := VALUE"},
    {": NAME @< NAME >", .message = "there are no generic types; " ARRAY_OF("$4")},
    {": NAME @[ ]", .message = ARRAY_OF("$2")},
    {"(|, NAME @)|,",
     .message = "a parameter needs a type; write $2 : Integer, or $2 : Value for any",
     .expected = ":", .culprit = 2},
    {"do|then|else @end", .message = "a block cannot be empty; write 'skip'"},
    {0},
};

static const Habit in_objects[] = {
    {"NAME = NAME @(", .message = "write $1 = new $3(STATE)"},
    {"NAME = @NAME", .message = "write $1 = new $3(STATE), with the state in which it starts"},
    {"NAME @: NAME", .message = "write $1 = new $3(STATE), with the state in which it starts"},
    {"new NAME ( @)", .message = "name the state in which the object starts: new $2(STATE)"},
    {"new NAME @ANY", .message = "name the state in which the object starts: new $2(STATE)",
     .expected = "("},
    {"NAME . NAME @<-|->", .message = "links stand under 'links'; write that heading before them"},
    {"NAME @. NAME <-|->", .message = "links stand under 'links'; write that heading before them"},
    {"@,|;", .message = NO_SEPARATOR, .expected = "links"},
    {0},
};

static const Habit in_links[] = {
    {"NAME . NAME @-> NAME . NAME", .message =
                                        "a link points from the server to what it serves; write "
                                        "$1.$3 <- $5.$7"},
    {"@->|=", .message = "a link is written SENDER.EFFECT <- RECEIVER.EVENT", .expected = "<-"},
    {"NAME . NAME ( NAME @)|,", .message = "the scheme needs no parameters; write just $1.$3",
     .culprit = 4},
    {"@,|;", .message = NO_SEPARATOR, .expected = "public"},
    {0},
};

static const Habit nothing[] = {{0}};

static const struct {
    const Habit *habits;
    const char *form; /* of the section's items, for an error that no habit explains */
} sections[SECTION_COUNT] = {
    [SECTION_CIAO] = {nothing, NULL},
    [SECTION_CONSTANTS] = {in_constants, "a constant is written NAME = VALUE"},
    [SECTION_CLASS] = {nothing, NULL},
    [SECTION_EVENTS] = {in_interfaces, "an event is written NAME, or NAME(PARAMETER : TYPE, ...)"},
    [SECTION_EFFECTS] = {in_interfaces,
                         "an effect is written NAME, or NAME(PARAMETER : TYPE, ...)"},
    [SECTION_CONDITIONS] = {in_interfaces,
                            "a condition is written NAME, or NAME(PARAMETER : TYPE, ...) : TYPE"},
    [SECTION_ASSERTIONS] = {in_interfaces, "an assertion is written NAME <- EXPRESSION"},
    [SECTION_VARIABLES] = {in_variables,
                           "a variable is written NAME : TYPE, or NAME : TYPE := VALUE"},
    [SECTION_STATES] = {in_states,
                        "a transition is written STATE -> EVENT / ACTION; ACTION -> STATE"},
    [SECTION_STEPS] = {in_steps, NULL},
    [SECTION_SCHEME] = {nothing, "a scheme starts with 'objects'"},
    [SECTION_OBJECTS] = {in_objects, "an object is written NAME = new CLASS(STATE)"},
    [SECTION_LINKS] = {in_links, "a link is written SENDER.EFFECT <- RECEIVER.EVENT"},
    [SECTION_PUBLIC] = {in_links, "an event is listed as OBJECT.EVENT"},
    [SECTION_PRIVATE] = {in_links, "an event is listed as OBJECT.EVENT"},
};

/* A reserved word before or in place of what would follow a name. */
static bool report_reserved_name(Reader *reader, const bool *terminals)
{
    const Token *word = NULL, *current = &reader->current;
    if (context_is_reserved(&reader->previous) &&
        !token_among(&reader->previous, "true false else") &&
        token_among(current, ": := -> <- = ( ,"))
        word = &reader->previous;
    else if (context_is_reserved(current) && terminals[TERMINAL_NAME] &&
             !token_is(current, "else") &&
             ((!current->starts_line && reader_peek(reader, 1)->kind != TOKEN_NAME) ||
              token_among(reader_peek(reader, 1), ": := -> <- = ( )")))
        word = current;
    if (word == NULL)
        return false;
    if (word != current && token_is(current, ":") && reader_peek(reader, 1)->starts_line)
        diagnostics_error(reader->diagnostics, current->position, "a heading has no ':' after it");
    else
        diagnostics_error(reader->diagnostics, word->position,
                          "'%.*s' is a reserved word, so it cannot be a name; choose another",
                          (int)word->length, word->start);
    return true;
}

static void explain_late_guard(Reader *reader, Position guard)
{
    diagnostics_error(reader->diagnostics, guard,
                      "a guard stands before the actions; write -> EVENT [GUARD] / ACTIONS -> "
                      "STATE [else] ...");
    diagnostics_note(
        reader->diagnostics, guard,
        "to test what the actions have done, send 'tick' to a state that has the guard");
}

/* `/ n := n + 1 [n > 2] ...`. After a name, the guard even passes for an index. */
static bool report_late_guard(Reader *reader, const bool *terminals)
{
    int opening = 0;
    if (token_is(&reader->previous, "]")) {
        for (int depth = 0; opening < MAX_LOOKBEHIND && (opening == 0 || depth > 0);) {
            Token token = reader_recall(reader, ++opening);
            depth += token_is(&token, "]") - token_is(&token, "[");
        }
        if (!token_among(&reader->current, "/ ->") || !reader_expects(reader, terminals, ":="))
            return false;
    } else if (!token_is(&reader->current, "[") || !reader_expects(reader, terminals, ";")) {
        return false;
    }
    explain_late_guard(reader, reader_recall(reader, opening).position);
    return true;
}

/* An `[else]` whose transition has a guard among its actions, where it passed for an index. */
static bool report_guard_as_index(Reader *reader)
{
    if (!token_is(&reader->current, "[") || !token_is(reader_peek(reader, 1), "else"))
        return false;
    for (int distance = 2; distance < MAX_LOOKBEHIND - 2; distance++) {
        Token token = reader_recall(reader, distance), name = reader_recall(reader, distance + 1);
        if (distance > 2 && token_is(&token, "->"))
            return false;
        if (token_is(&token, "[") && token.start > name.start + name.length) {
            explain_late_guard(reader, token.position);
            return true;
        }
    }
    return false;
}

static bool report_missing_separator(Reader *reader, const bool *terminals)
{
    const Token *token = &reader->current;
    bool starts_statement = token->kind == TOKEN_NAME || token->kind == TOKEN_PHRASE ||
                            token_among(token, "if while for switch await skip var return break");
    bool starts_transition = token->starts_line && token_is(reader_peek(reader, 1), "->");
    if (!starts_statement || starts_transition || !reader_expects(reader, terminals, ";"))
        return false;
    Position after = reader->previous.position;
    after.column += after.width;
    after.width = 1;
    diagnostics_error(reader->diagnostics, after, "a ';' is missing here, between two %s",
                      reader_expects(reader, terminals, "->") ? "actions" : "statements");
    return true;
}

static bool report_missing_full_stop(Reader *reader, const bool *terminals)
{
    if (reader->current.kind != TOKEN_END || !reader_expects(reader, terminals, ".") ||
        !reader_expects(reader, terminals, "public") == !reader_expects(reader, terminals, "class"))
        return false;
    diagnostics_error(reader->diagnostics, reader->current.position,
                      "this is the end of the file, but a program ends with a '.'");
    return true;
}

void context_report_unexpected(Reader *reader, const bool *terminals)
{
    Context *context = reader->context;
    Section section = context->previous_section;
    bool in_blocks = section == SECTION_STEPS, in_transitions = section == SECTION_STATES;
    if (habits_report(reader, terminals, anywhere) ||
        (in_blocks && blocks_report_unclosed(&context->blocks, reader, terminals)) ||
        (in_transitions &&
         (report_guard_as_index(reader) || report_late_guard(reader, terminals))) ||
        habits_report(reader, terminals, sections[section].habits) ||
        report_reserved_name(reader, terminals) || habits_report_common(reader, terminals) ||
        ((in_blocks || in_transitions) && report_missing_separator(reader, terminals)) ||
        report_missing_full_stop(reader, terminals))
        return;
    if (!reader_report_expected(reader, terminals) && sections[section].form != NULL)
        diagnostics_note(reader->diagnostics, NOWHERE, "%s", sections[section].form);
}
