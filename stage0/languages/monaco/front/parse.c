#include "stage0/languages/monaco/front/parse.h"

#include <inttypes.h>
#include <strings.h>

#include "stage0/front/syntax/habits.h"

enum { DEFAULT_CYCLE = 1, DEFAULT_LIMIT = 1000 };

/* Monaco has no arrow, so `x<-1` is a comparison: cuts a coming `<-` in two. */
static void split_arrow(Reader *reader)
{
    if (!token_is(reader_peek(reader, 1), "<-") || reader->ahead.count > reader->ahead_first + 1)
        return;
    Token *less = &reader->ahead.items[reader->ahead_first];
    less->length = 1;
    less->position.width = 1;
    Token minus = *less;
    minus.start++;
    minus.position.column++;
    LIST_ADD(reader->arena, reader->ahead, minus);
}

/* `use` is special only before a string. */
static void refine(Reader *reader, Token *token)
{
    if (token_among(token, "use USE") && reader_peek(reader, 1)->kind != TOKEN_STRING)
        token->kind = TOKEN_NAME;
    split_arrow(reader);
}

static const Habit habits[] = {
    {"RESUME ; @ANY", .message = "RESUME must be the last statement of its handler", .culprit = 1},
    {"@RESUME", .message = "RESUME stands only at the very end of an ON handler, as 'RESUME;'"},
    {"@END", .message = "an IF is closed by END_IF", .expected = "END_IF"},
    {"@END|END_WHILE|END_FOR", .message = "a WHILE or a FOR is closed by END_LOOP",
     .expected = "END_LOOP"},
    {"@DO", .message = "write LOOP here, and END_LOOP after the body", .expected = "LOOP"},
    {") : BOOL|INT|REAL|STRING @[",
     .message = "a function cannot give an array; let it take the index"},
    {0},
};

static void report_unexpected(Reader *reader, const bool *terminals)
{
    habits_report_with(reader, terminals, habits);
}

static NameList parse_file(Reader *reader)
{
    MonacoFile *file = ARENA_NEW(reader->diagnostics->arena, MonacoFile);
    reader->context = file;
    reader->synonyms = monaco_synonyms;
    reader->refine = refine;
    reader->report_unexpected = report_unexpected;
    file->items = (Monaco){.cycle = DEFAULT_CYCLE, .limit = DEFAULT_LIMIT};
    monaco_read(reader);
    return file->uses;
}

Monaco *monaco_parse(Diagnostics *diagnostics, int file)
{
    int errors_before = diagnostics->errors;
    ParsedFiles files = uses_parse_all(diagnostics, file, parse_file);
    Monaco *whole = &((MonacoFile *)files.items[files.count - 1])->items;
    ComponentList components = {0};
    for (int i = 0; i < files.count; i++) {
        const Monaco *items = &((MonacoFile *)files.items[i])->items;
        if (items != whole && items->has_setup)
            diagnostics_error(
                diagnostics, items->setup.name.position,
                "a used file cannot have a SETUP; move this one to a file of its own");
        LIST_FOR(Component *, component, items->components)
            LIST_ADD(diagnostics->arena, components, *component);
    }
    whole->components = components;
    return diagnostics->errors == errors_before ? whole : NULL;
}

static Monaco *items_of(const Reader *reader)
{
    return &((MonacoFile *)reader->context)->items;
}

Component *monaco_latest(const Reader *reader)
{
    const Monaco *monaco = items_of(reader);
    return monaco->components.items[monaco->components.count - 1];
}

void monaco_open(Reader *reader, ComponentKind kind, Name name, Name implements)
{
    Monaco *monaco = items_of(reader);
    Component *component = ARENA_NEW(reader->arena, Component);
    *component = (Component){.kind = kind, .name = name, .implements = implements};
    LIST_ADD(reader->arena, monaco->components, component);
}

void monaco_close(Reader *reader, Name opening, Name closing)
{
    if (strcmp(opening.text, closing.text) == 0)
        return;
    diagnostics_error(reader->diagnostics, closing.position, "this END closes '%s', but names '%s'",
                      opening.text, closing.text);
    diagnostics_note(reader->diagnostics, opening.position, "'%s' starts here", opening.text);
}

static bool starts_unit(Reader *reader)
{
    return token_among(&reader->current, "INTERFACE COMPONENT NATIVE SETUP");
}

/* Not at VARS, which may be a member's own. */
static bool starts_item(Reader *reader)
{
    return starts_unit(reader) ||
           token_among(&reader->current,
                       "FUNCTION ACTION ROUTINE PARAMETERS SUBCOMPONENTS BINDINGS");
}

void monaco_recover(Reader *reader)
{
    const Monaco *monaco = items_of(reader);
    bool has_items = monaco->components.count > 0 && monaco_latest(reader)->kind == COMPONENT_PLAIN;
    reader_recover(reader, has_items ? starts_item : starts_unit);
    if (!has_items) /* the grammar's `remains` need a component to go to */
        monaco_open(reader, COMPONENT_INTERFACE, (Name){0}, (Name){0});
}

void monaco_report_type(Reader *reader, Name name)
{
    if (strcasecmp(name.text, "array") == 0)
        diagnostics_error(reader->diagnostics, name.position,
                          "an array is written as its elements' type and their number, such as "
                          "'REAL[4]', and counts from 0");
    else
        diagnostics_error(reader->diagnostics, name.position,
                          "there is no type '%s': data are BOOL, INT, REAL or STRING, and a "
                          "component goes under SUBCOMPONENTS",
                          name.text);
}

Datum *monaco_datum(Reader *reader, Name name, Type type)
{
    Datum *datum = ARENA_NEW(reader->arena, Datum);
    *datum = (Datum){.name = name, .type = type, .count = 1};
    return datum;
}

void monaco_add_data(Reader *reader, DatumList *data, DatumList more, DatumKind kind)
{
    for (int i = 0; i < more.count; i++) {
        more.items[i]->kind = kind;
        LIST_ADD(reader->arena, *data, more.items[i]);
    }
}

Member *monaco_head(Reader *reader, MemberKind kind, Name name, DatumList formals, Type result)
{
    Member *member = ARENA_NEW(reader->arena, Member);
    *member = (Member){.kind = kind, .name = name, .result = result};
    monaco_add_data(reader, &member->formals, formals, DATUM_FORMAL);
    return member;
}

Member *monaco_binding(Reader *reader, Name slot, Name input, Term *value)
{
    Member *binding = monaco_head(reader, MEMBER_BINDING, input, (DatumList){0}, TYPE_UNSET);
    binding->slot = slot;
    binding->block = monaco_statement(
        reader->arena,
        (MonacoStatement){.kind = MONACO_RETURN, .position = slot.position, .term = value});
    return binding;
}

SyntaxExpression *monaco_select(Reader *reader, SyntaxExpression *place, SyntaxExpression *selected)
{
    SyntaxExpressionList both = {0};
    LIST_ADD(reader->arena, both, place);
    LIST_ADD(reader->arena, both, selected);
    return syntax_call(reader->arena, (Name){".", selected->position}, both);
}

int64_t monaco_count(Reader *reader, Name number, const char *what, int64_t most)
{
    Value value = reader_number(reader, number, false);
    if (value.type == TYPE_UNSET)
        return 1;
    if (value.type != TYPE_INTEGER || value.integer < 1)
        diagnostics_error(reader->diagnostics, number.position,
                          "%s must be a whole number, and at least 1", what);
    else if (value.integer > most)
        diagnostics_error(reader->diagnostics, number.position, "%s is over the limit of %" PRId64,
                          what, most);
    else
        return value.integer;
    return 1;
}
