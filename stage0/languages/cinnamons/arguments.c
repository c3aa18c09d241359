#include "stage0/languages/cinnamons/arguments.h"

#include "stage0/front/check/scope.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/syntax/scanner.h"

/* On the command line, a variable called like one of those from SEED on comes before the option. */
typedef enum {
    SOLUTIONS,
    ARROWCOST,
    MAXPATHCOST,
    LOOPS,
    RECURSION,
    SEED,
    ORDEROFARROWS,
    MOVES,
    INPUT,
    CONTROL_COUNT
} SearchOption;

static const struct {
    const char *name, *takes;
    int64_t least;
    bool may_be_unset;
} controls[CONTROL_COUNT] = {
    [SOLUTIONS] = {"SOLUTIONS", "a number from 1, ALL or ASK", 1, false},
    [ARROWCOST] = {"ARROWCOST", "an Integer", INT64_MIN, false},
    [MAXPATHCOST] = {"MAXPATHCOST", "an Integer, or ? for no limit", INT64_MIN, true},
    [LOOPS] = {"LOOPS", "a number from 0, or ? for no limit", 0, true},
    [RECURSION] = {"RECURSION", "a number from 0, or ? for no limit", 0, true},
    [SEED] = {"SEED", "an Integer", INT64_MIN, false},
    [ORDEROFARROWS] = {"ORDEROFARROWS", "WRITTEN or RANDOM", 0, false},
    [MOVES] = {"MOVES", "HIDE or SHOW", 0, false},
    [INPUT] = {"INPUT", "the name of a variable", 0, false},
};

static int find_control(const char *name)
{
    for (int control = 0; control < CONTROL_COUNT; control++)
        if (strcmp(name, controls[control].name) == 0)
            return control;
    return NONE;
}

static Suggestion suggest_control(const char *name)
{
    Suggestion suggestion = {.written = name};
    for (int control = 0; control < CONTROL_COUNT; control++)
        suggest_offer(&suggestion, controls[control].name, NOWHERE);
    return suggestion;
}

static Value string_of(Arena *arena, const char *text)
{
    return value_string(string_new(arena, text, strlen(text)));
}

/* A literal, or else a string. Only a number that is too large has an error. */
static Lexeme read_value(Arena *arena, const char *text)
{
    const char *digits = text + (text[0] == '-');
    if (digits[0] != '\0' && digits[lexeme_number_length(digits)] == '\0')
        return lexeme_number(arena, digits, digits != text);
    if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0)
        return (Lexeme){.value = value_boolean(text[0] == 't')};
    if (strcmp(text, "?") == 0)
        return (Lexeme){.value = value_unset()};
    if (text[0] == '"') {
        Lexeme quoted = lexeme_string(arena, text, true);
        if (quoted.error == NULL && text[quoted.length] == '\0')
            return quoted;
    }
    return (Lexeme){.value = string_of(arena, text)};
}

/* Returns whether `word` is one that the option takes in place of a number. */
static bool set_by_word(Controls *set, int control, Name word)
{
    Token token = {.start = word.text, .length = strlen(word.text)};
    if (control == SOLUTIONS && token_among(&token, "ALL ASK"))
        set->solutions = token_is(&token, "ALL") ? SOLUTIONS_ALL : SOLUTIONS_ASK;
    else if (control == ORDEROFARROWS && token_among(&token, "WRITTEN RANDOM"))
        set->is_random = token_is(&token, "RANDOM");
    else if (control == MOVES && token_among(&token, "HIDE SHOW"))
        set->shows_moves = token_is(&token, "SHOW");
    else if (control == INPUT)
        set->input = word;
    else
        return false;
    return true;
}

static void set_control(Diagnostics *diagnostics, Network *network, int control, Name written)
{
    Controls *set = &network->controls;
    if (set_by_word(set, control, written))
        return;
    Lexeme read = read_value(diagnostics->arena, written.text);
    bool is_number = read.value.type == TYPE_INTEGER;
    bool fits = is_number ? read.value.integer >= controls[control].least
                          : read.value.type == TYPE_UNSET && controls[control].may_be_unset;
    int64_t *numbers[CONTROL_COUNT] = {[SOLUTIONS] = &set->solutions,
                                       [ARROWCOST] = &set->arrow_cost,
                                       [LOOPS] = &set->loops,
                                       [RECURSION] = &set->recursion,
                                       [SEED] = &set->seed};
    if (read.error != NULL || !fits || control > SEED)
        diagnostics_error(diagnostics, written.position, "%s takes %s, not '%s'",
                          controls[control].name, controls[control].takes, written.text);
    else if (control == MAXPATHCOST)
        network->globals.items[GLOBAL_MAXPATHCOST].initial.items[0] = read.value;
    else
        *numbers[control] = is_number ? read.value.integer : NO_LIMIT;
}

void network_read_options(Diagnostics *diagnostics, Network *network)
{
    bool is_set[CONTROL_COUNT] = {false};
    network->controls = (Controls){
        .solutions = 1, .arrow_cost = 1, .loops = NO_LIMIT, .recursion = NO_LIMIT, .seed = 1};
    LIST_FOR(const WrittenOption, option, network->options) {
        Name name = option->name;
        int control = find_control(name.text);
        if (control == NONE) {
            Suggestion suggestion = suggest_control(name.text);
            diagnostics_error(diagnostics, name.position, "there is no option '%s'", name.text);
            if (!suggest_note(&suggestion, diagnostics, name.position))
                diagnostics_note(diagnostics, NOWHERE,
                                 "they are SOLUTIONS, ARROWCOST, MAXPATHCOST, LOOPS, RECURSION, "
                                 "ORDEROFARROWS, SEED, MOVES and INPUT");
        } else if (is_set[control]) {
            diagnostics_error(diagnostics, name.position, "option '%s' is set twice", name.text);
        } else {
            is_set[control] = true;
            set_control(diagnostics, network, control, option->value);
        }
    }
}

static void set_value(Diagnostics *diagnostics, const char *name, Type type, const char *text,
                      Value *place)
{
    Lexeme read = type == TYPE_STRING ? (Lexeme){.value = string_of(diagnostics->arena, text)}
                                      : read_value(diagnostics->arena, text);
    if (read.error != NULL)
        diagnostics_error(diagnostics, NOWHERE, "'%s' cannot be %s: %s", name, text, read.error);
    else if (value_convert(&read.value, type) != FAULT_NONE)
        diagnostics_error(diagnostics, NOWHERE, "'%s' is %s, so it cannot be '%s'", name,
                          type_with_article(type), text);
    else
        *place = read.value;
}

static bool is_settable(const Network *network, const Global *global)
{
    return global->kind == GLOBAL_SCALAR && global >= network->globals.items + BUILT_IN_GLOBALS;
}

static void report_unknown(Diagnostics *diagnostics, const Network *network, const char *name)
{
    Suggestion suggestion = suggest_control(name);
    LIST_FOR(const Slot, slot, network->main->slots)
        suggest_offer(&suggestion, slot->name.text, NOWHERE);
    LIST_FOR(const Global, global, network->globals)
        if (is_settable(network, global))
            suggest_offer(&suggestion, global->name.text, NOWHERE);
    diagnostics_error(diagnostics, NOWHERE,
                      "'%s' is not an option, a variable of Main or a scalar global", name);
    suggest_note(&suggestion, diagnostics, NOWHERE);
}

static void take_setting(Diagnostics *diagnostics, Network *network, const char *word)
{
    const char *equals = strchr(word, '=');
    if (equals == NULL) {
        diagnostics_error(diagnostics, NOWHERE, "'%s' is neither a natural number nor name=value",
                          word);
        return;
    }
    const char *name = arena_text(diagnostics->arena, word, (size_t)(equals - word));
    int control = find_control(name);
    Slot *slot = routine_slot(network->main, name);
    Global *global = network_global(network, name);
    bool is_variable = slot != NULL || (global != NULL && is_settable(network, global));
    if (control != NONE && (control < SEED || !is_variable))
        set_control(diagnostics, network, control, (Name){equals + 1, NOWHERE});
    else if (slot != NULL)
        set_value(diagnostics, name, slot->required, equals + 1, &slot->outermost);
    else if (is_variable)
        set_value(diagnostics, name, global->type, equals + 1, global->initial.items);
    else
        report_unknown(diagnostics, network, name);
}

static bool is_natural(const char *word)
{
    return word[0] != '\0' && word[strspn(word, "0123456789")] == '\0';
}

static void check_input(Diagnostics *diagnostics, const Network *network)
{
    Name name = network->controls.input;
    Slot *slot = routine_slot(network->main, name.text);
    const Global *global = network_global(network, name.text);
    if (slot == NULL && (global == NULL || !is_settable(network, global)))
        diagnostics_error(diagnostics, name.position,
                          "INPUT takes a variable of Main or a scalar global, and '%s' is neither",
                          name.text);
    else if (!type_fits(TYPE_STRING, slot != NULL ? slot->required : global->type))
        diagnostics_error(diagnostics, name.position,
                          "INPUT reads a String, which '%s' cannot hold", name.text);
    else if (slot != NULL)
        slot->is_written = true;
}

bool network_take_arguments(Diagnostics *diagnostics, Network *network, Arguments arguments)
{
    int errors_before = diagnostics->errors;
    Routine *main = network->main;
    int next = 1;
    LIST_FOR(const char *, word, arguments) {
        if (is_natural(*word) && main->arity == 0) {
            diagnostics_error(diagnostics, NOWHERE,
                              "Main '%s' has no parameters to take %s; write name=%s to set a "
                              "variable",
                              main->name.text, *word, *word);
        } else if (is_natural(*word) && next < main->arity) {
            Slot *slot = &main->slots.items[next++];
            set_value(diagnostics, slot->name.text, slot->required, *word, &slot->outermost);
        }
    }
    LIST_FOR(const char *, word, arguments)
        if (!is_natural(*word))
            take_setting(diagnostics, network, *word);
    if (network->controls.input.text != NULL)
        check_input(diagnostics, network);
    return diagnostics->errors == errors_before;
}
