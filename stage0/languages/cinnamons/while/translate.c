/* translate.c - from a WHILE program to a cinnamon.
 *
 * Assignments are steps of one arrow, and each test is a state with two. Every state ends with an
 * arrow that cannot fail, so the search never goes backward past a test, and undoes nothing. */
#include <stdlib.h>

#include "stage0/languages/cinnamons/parse.h"
#include "stage0/languages/cinnamons/while/while.h"

enum { MAX_PARAMETER_DIGITS = 2 }; /* x0 to x99 */

typedef struct {
    Arena *arena;
    Routine *subnet;         /* that is being written; its last arrow is still open */
    Position position;       /* of the statement */
    int constructs;          /* so far, to number their states and counters */
    Table taken;             /* every variable's name */
    Table renamed;           /* for each scratch variable of the program, its local */
    const char *flag, *zero; /* for `<`, once there is one */
} Translator;

static Name word(const Translator *translator, const char *text)
{
    return (Name){text, translator->position};
}

/* Variables. */

/* 7 for x7; NONE for a scratch variable. */
static int parameter_number(const char *name)
{
    size_t digits = strspn(name + 1, "0123456789");
    if (name[0] != 'x' || digits == 0 || digits > MAX_PARAMETER_DIGITS ||
        name[digits + 1] != '\0' || (name[1] == '0' && digits > 1))
        return NONE;
    return (int)strtol(name + 1, NULL, 10);
}

static void add_slot(Translator *translator, const char *name)
{
    LIST_ADD(translator->arena, translator->subnet->slots, (Slot){.name = word(translator, name)});
}

static const char *fresh_local(Translator *translator, const char *hint)
{
    const char *name = hint;
    for (int number = 2; table_find(&translator->taken, name) != NONE; number++)
        name = arena_format(translator->arena, "%s_%d", hint, number);
    table_set(translator->arena, &translator->taken, name, 0);
    add_slot(translator, name);
    return name;
}

/* Notes the names that a statement uses, and how many parameters they take. */
static void collect_names(Translator *translator, const WhileStatement *statement)
{
    const char *names[] = {statement->x.text, statement->y.text};
    for (int i = 0; i < COUNT_OF(names) && names[i] != NULL; i++) {
        table_set(translator->arena, &translator->taken, names[i], 0);
        if (parameter_number(names[i]) >= translator->subnet->arity)
            translator->subnet->arity = parameter_number(names[i]) + 1;
    }
    LIST_FOR(WhileStatement *, part, statement->parts)
        collect_names(translator, *part);
}

/* A variable keeps its name, unless the text of a cinnamon reserves that. */
static const char *variable(Translator *translator, Name name)
{
    const SlotList *slots = &translator->subnet->slots;
    if (parameter_number(name.text) != NONE)
        return name.text;
    if (table_find(&translator->renamed, name.text) == NONE) {
        table_set(translator->arena, &translator->renamed, name.text, slots->count);
        if (network_reserves(name.text))
            fresh_local(translator, name.text);
        else
            add_slot(translator, name.text);
    }
    return slots->items[table_find(&translator->renamed, name.text)].name.text;
}

/* The graph. */

static ArrowList *last_arrows(const Translator *translator)
{
    return &translator->subnet->states.items[translator->subnet->states.count - 1].arrows;
}

static Arrow *open_arrow(const Translator *translator)
{
    return &last_arrows(translator)->items[last_arrows(translator)->count - 1];
}

static void begin_arrow(Translator *translator)
{
    LIST_ADD(translator->arena, *last_arrows(translator), (Arrow){0});
}

static void end_arrow(Translator *translator, TargetKind kind, const char *target)
{
    open_arrow(translator)->kind = kind;
    open_arrow(translator)->target_name = word(translator, target);
}

static void begin_state(Translator *translator, const char *name)
{
    LIST_ADD(translator->arena, translator->subnet->states,
             (Vertex){.name = word(translator, name)});
    begin_arrow(translator);
}

static void go_to_new_state(Translator *translator, const char *name)
{
    end_arrow(translator, TARGET_STATE, name);
    begin_state(translator, name);
}

/* STEP(translator, "copy", x, y) */
#define STEP(translator, ...) add_step((translator), (const char *[]){__VA_ARGS__, NULL})

static void add_step(Translator *translator, const char *const *words)
{
    Step step = {.name = word(translator, words[0]),
                 .is_call = strcmp(words[0], "Less") == 0,
                 .is_decorated = strcmp(words[0], "nonEq") == 0};
    for (words++; *words != NULL; words++)
        LIST_ADD(translator->arena, step.arguments,
                 syntax_name(translator->arena, word(translator, *words)));
    LIST_ADD(translator->arena, open_arrow(translator)->steps, step);
}

/* Ends a state whose first arrow holds a test: to `then`, or else to `otherwise`. */
static void branch(Translator *translator, const char *then, const char *otherwise)
{
    end_arrow(translator, TARGET_STATE, then);
    begin_arrow(translator);
    end_arrow(translator, TARGET_STATE, otherwise);
    begin_state(translator, then);
}

/* Statements. */

static void translate(Translator *translator, const WhileStatement *statement);

static const char *numbered(const Translator *translator, const char *stem, int construct)
{
    return arena_format(translator->arena, "%s%d", stem, construct);
}

/* Translates a part of `whole`, and goes from its end to `target`. */
static void translate_part(Translator *translator, const WhileStatement *whole, int part,
                           const char *target)
{
    translate(translator, whole->parts.items[part]);
    translator->position = whole->position;
    end_arrow(translator, TARGET_STATE, target);
}

/* Opens the state `test`, with an arrow that holds if x < y. */
static void compare(Translator *translator, const WhileStatement *statement, const char *test)
{
    const char *x = variable(translator, statement->x);
    const char *y = variable(translator, statement->y);
    if (translator->flag == NULL) {
        translator->flag = fresh_local(translator, "less");
        translator->zero = fresh_local(translator, "zero");
    }
    STEP(translator, "Less", x, y, translator->flag);
    go_to_new_state(translator, test);
    STEP(translator, "nonEq", translator->flag, translator->zero);
}

static void translate_if(Translator *translator, const WhileStatement *statement, int construct)
{
    const char *otherwise = numbered(translator, "else", construct);
    const char *done = numbered(translator, "done", construct);
    compare(translator, statement, numbered(translator, "if", construct));
    branch(translator, numbered(translator, "then", construct), otherwise);
    translate_part(translator, statement, 0, done);
    begin_state(translator, otherwise);
    translate_part(translator, statement, 1, done);
    begin_state(translator, done);
}

static void translate_loop_body(Translator *translator, const WhileStatement *loop, int construct,
                                const char *again)
{
    const char *done = numbered(translator, "done", construct);
    branch(translator, numbered(translator, "do", construct), done);
    translate_part(translator, loop, 0, again);
    begin_state(translator, done);
}

static void translate_while(Translator *translator, const WhileStatement *loop, int construct)
{
    const char *again = numbered(translator, "while", construct);
    go_to_new_state(translator, again);
    compare(translator, loop, numbered(translator, "test", construct));
    translate_loop_body(translator, loop, construct, again);
}

static void translate_for(Translator *translator, const WhileStatement *loop, int construct)
{
    const char *again = numbered(translator, "for", construct);
    const char *times = variable(translator, loop->x);
    const char *round = fresh_local(translator, numbered(translator, "round", construct));
    const char *rounds = fresh_local(translator, numbered(translator, "rounds", construct));
    STEP(translator, "copy", times, rounds);
    STEP(translator, "clear", round);
    go_to_new_state(translator, again);
    STEP(translator, "nonEq", round, rounds);
    STEP(translator, "inc", round);
    translate_loop_body(translator, loop, construct, again);
}

static void translate_assignment(Translator *translator, const WhileStatement *statement)
{
    const char *x = variable(translator, statement->x);
    if (statement->kind == WHILE_CLEAR)
        STEP(translator, "clear", x);
    else if (strcmp(statement->x.text, statement->y.text) != 0)
        STEP(translator, "copy", variable(translator, statement->y), x);
    if (statement->kind == WHILE_SUCCESSOR)
        STEP(translator, "inc", x);
}

static void translate(Translator *translator, const WhileStatement *statement)
{
    translator->position = statement->position;
    if (statement->kind == WHILE_IF)
        translate_if(translator, statement, ++translator->constructs);
    else if (statement->kind == WHILE_WHILE)
        translate_while(translator, statement, ++translator->constructs);
    else if (statement->kind == WHILE_FOR)
        translate_for(translator, statement, ++translator->constructs);
    else if (statement->kind != WHILE_LIST)
        translate_assignment(translator, statement);
    else
        LIST_FOR(WhileStatement *, part, statement->parts)
            translate(translator, *part);
}

/* Subnets. */

static void begin_subnet(Translator *translator, Network *network, const char *name, int arity)
{
    translator->subnet = ARENA_NEW(translator->arena, Routine);
    *translator->subnet =
        (Routine){.kind = ROUTINE_SUBNET, .name = word(translator, name), .arity = arity};
    LIST_ADD(translator->arena, network->routines, translator->subnet);
}

/* Counts up to the smaller of x and y, and sets `less` to 1 if that is not y, or else to 0. Failing
 * instead would send the search back into the counting loop. */
static void add_less(Translator *translator, Network *network)
{
    static const char *const slots[] = {"x", "y", "less", "k"};
    begin_subnet(translator, network, "Less", 3);
    for (int i = 0; i < COUNT_OF(slots); i++)
        add_slot(translator, slots[i]);
    begin_state(translator, "count");
    STEP(translator, "nonEq", "k", "x");
    STEP(translator, "nonEq", "k", "y");
    STEP(translator, "inc", "k");
    end_arrow(translator, TARGET_STATE, "count");
    begin_arrow(translator);
    STEP(translator, "nonEq", "k", "y");
    STEP(translator, "clear", "less");
    STEP(translator, "inc", "less");
    end_arrow(translator, TARGET_RETURN, "RETURN");
    begin_arrow(translator);
    STEP(translator, "clear", "less");
    end_arrow(translator, TARGET_RETURN, "RETURN");
}

Network *while_translate(Diagnostics *diagnostics, int file)
{
    const WhileStatement *program = while_parse(diagnostics, file);
    if (program == NULL)
        return NULL;
    Network *network = network_new(diagnostics, file);
    Translator translator = {.arena = diagnostics->arena, .position = program->position};
    begin_subnet(&translator, network, "While", 1);
    translator.subnet->is_main = true;
    collect_names(&translator, program);
    for (int i = 0; i < translator.subnet->arity; i++)
        add_slot(&translator, numbered(&translator, "x", i));
    begin_state(&translator, "begin");
    translate(&translator, program);
    end_arrow(&translator, TARGET_FINISH, "FINISH");
    translator.position = program->position;
    if (translator.flag != NULL)
        add_less(&translator, network);
    return network;
}
