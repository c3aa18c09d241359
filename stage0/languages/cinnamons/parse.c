#include "stage0/languages/cinnamons/parse.h"

#include "stage0/front/syntax/habits.h"

#define ITEM_WORDS "use constants variables primitive macro Main Sub"

/* The built-in primitives are ordinary ones. The lowering knows `print` by its name. */
static const char built_ins[] =
    "primitive clear(var x)   forward x := if(type(x) = \"String\", \"\", 0) end\n"
    "primitive copy(x, var y) forward y := x end\n"
    "primitive inc(var x)     forward x := x + 1  backward x := x - 1 end\n"
    "primitive nonEq(x, y)    forward FAILURE := x = y end\n"
    "primitive ifEq(x, y)     forward FAILURE := x != y end\n"
    "primitive ifEmpty(l)     forward FAILURE := l != \"\" end\n"
    "primitive print          forward skip end\n"
    "primitive cons(h, t, var l) var old\n"
    "  forward  old := l; l := h + t\n"
    "  backward l := old\n"
    "end\n"
    "primitive sep(l, var h, var t) var old_h, old_t\n"
    "  forward\n"
    "    old_h := h; old_t := t;\n"
    "    if l != \"\" then h := slice(l, 0, 1); t := slice(l, 1, len(l)) end;\n"
    "    FAILURE := l = \"\"\n"
    "  backward h := old_h; t := old_t\n"
    "end\n";

bool network_reserves(const char *word)
{
    Token token = {.start = word, .length = strlen(word)};
    return token_among(&token, ITEM_WORDS " forward backward end body var ORDER FINISH RETURN STOP "
                                          "Call CALL true false skip await if then else while do "
                                          "for in switch case");
}

static const Routine *latest_routine(const Reader *reader)
{
    const Network *items = &((const NetworkFile *)reader->context)->items;
    return items->routines.items[items->routines.count - 1];
}

/* Whether one of the words that are not reserved stands where no name could. */
static bool is_in_its_place(Reader *reader, const Token *token, bool in_body)
{
    const Token *next = reader_peek(reader, 1);
    if (token_is(token, "call"))
        return in_body && next->kind == TOKEN_NAME && !token_is(&reader->previous, ">");
    if (token_among(token, "MAIN SUB"))
        return !in_body && next->kind == TOKEN_NAME &&
               (token_among(reader_peek(reader, 2), "( ;") ||
                (token->starts_line && token_is(reader_peek(reader, 2), ":")));
    return in_body && token_among(&reader->previous, "body . ;") && !token_is(next, ":") &&
           latest_routine(reader)->kind == ROUTINE_SUBNET;
}

static void refine(Reader *reader, Token *token)
{
    NetworkFile *file = reader->context;
    if (token_among(token, "body end"))
        file->in_body = token_is(token, "body") && file->items.routines.count > 0;
    if (token_among(token, "call MAIN SUB SELECT RANGE RANDOM") &&
        !is_in_its_place(reader, token, file->in_body))
        token->kind = TOKEN_NAME;
    /* `array` and `of` are special only in `: array of TYPE`. */
    if (token_is(token, "array") &&
        !(token_is(&reader->previous, ":") && token_is(reader_peek(reader, 1), "of") &&
          reader_peek(reader, 2)->kind == TOKEN_NAME))
        token->kind = TOKEN_NAME;
    if (token_is(token, "of") &&
        !(token_is(&reader->previous, "array") && reader->previous.kind == TOKEN_KEYWORD))
        token->kind = TOKEN_NAME;
}

/* Forms of the cinnamons paper that are written otherwise here. */
static const Habit paper_habits[] = {
    {"Call|CALL @( NAME",
     .message = "write the subnet's name without brackets: Call NAME(ARGUMENTS)"},
    {"@< NAME",
     .message = "a sequence of primitives needs no '<' and '>'; to name one, write 'macro NAME(x) "
                "body STEP, STEP end'",
     .expected = "Call"},
    {"NAME @[", .message = "an arrow cannot assign to an element; write a primitive that does",
     .expected = "("},
    {0},
};

static void report_unexpected(Reader *reader, const bool *terminals)
{
    habits_report_with(reader, terminals, paper_habits);
}

bool cnp_starts_item(Reader *reader)
{
    return reader->current.starts_line && token_among(&reader->current, ITEM_WORDS " MAIN SUB");
}

bool cnp_starts_state(Reader *reader)
{
    return token_is(&reader->current, "end") ||
           (token_among(&reader->previous, ". ;") && token_is(reader_peek(reader, 1), ":"));
}

Name cnp_digits(Reader *reader, Name number)
{
    if (number.text[strspn(number.text, "0123456789")] != '\0')
        diagnostics_error(reader->diagnostics, number.position,
                          "'%s' cannot name a state; write a name or digits", number.text);
    return number;
}

void cnp_add_variable(Reader *reader, Routine *routine, Name name, Name type)
{
    NetworkFile *file = reader->context;
    LIST_ADD(reader->arena, routine->slots, (Slot){.name = name});
    for (; type.text != NULL && file->first_untyped < routine->slots.count; file->first_untyped++)
        routine->slots.items[file->first_untyped].type_name = type;
}

Network *network_new(Diagnostics *diagnostics, int file)
{
    NetworkFile *prelude = ARENA_NEW(diagnostics->arena, NetworkFile);
    Reader reader = {.diagnostics = diagnostics,
                     .file = file,
                     .context = prelude,
                     .part = built_ins,
                     .part_length = strlen(built_ins),
                     .part_start = {.file = file, .line = 1, .column = 1}};
    cnp_read(&reader);
    LIST_FOR(Routine *, routine, prelude->items.routines) {
        (*routine)->is_built_in = true;
        (*routine)->name.position = NOWHERE;
    }
    prelude->items.file = file;
    return &prelude->items;
}

static void add_items(Diagnostics *diagnostics, Network *network, const Network *items,
                      bool is_used)
{
    if (is_used && items->options.count > 0)
        diagnostics_error(diagnostics, items->options.items[0].name.position,
                          "a used file cannot set options such as '%s'",
                          items->options.items[0].name.text);
    network->options = items->options; /* the main file comes last */
    LIST_FOR(const SyntaxConstant, constant, items->constants)
        LIST_ADD(diagnostics->arena, network->constants, *constant);
    LIST_FOR(const SyntaxVariable, variable, items->variables)
        LIST_ADD(diagnostics->arena, network->variables, *variable);
    LIST_FOR(Routine *, routine, items->routines) {
        if (is_used && (*routine)->is_main)
            diagnostics_error(diagnostics, (*routine)->name.position,
                              "a used file cannot have a Main; make '%s' a Sub",
                              (*routine)->name.text);
        LIST_ADD(diagnostics->arena, network->routines, *routine);
    }
}

static NameList parse_file(Reader *reader)
{
    NetworkFile *file = ARENA_NEW(reader->diagnostics->arena, NetworkFile);
    reader->context = file;
    reader->refine = refine;
    reader->report_unexpected = report_unexpected;
    cnp_read(reader);
    return file->uses;
}

Network *network_parse(Diagnostics *diagnostics, int file)
{
    int errors_before = diagnostics->errors;
    Network *network = network_new(diagnostics, file);
    ParsedFiles files = uses_parse_all(diagnostics, file, parse_file);
    for (int i = 0; i < files.count; i++)
        add_items(diagnostics, network, &((NetworkFile *)files.items[i])->items,
                  i + 1 < files.count);
    return diagnostics->errors == errors_before ? network : NULL;
}
