/* Declaring names and finding them. None is declared twice, and none hides another. */
#include "ir/program/spelling.h"
#include "stage0/front/source/suggest.h"
#include "stage0/languages/monaco/front/checker.h"

/* These two are names to the parser. */
static bool is_built_in(Name name)
{
    return strcmp(name.text, "NOW") == 0 || strcmp(name.text, "TIMEOUT") == 0;
}

void monaco_check_spelling(MonacoChecker *checker, Name name)
{
    if (!spelling_is_name(name.text))
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is a reserved word of CIAO, so it cannot be a name", name.text);
    else if (is_built_in(name))
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is a reserved word, so it cannot be a name", name.text);
}

void monaco_report_twice(MonacoChecker *checker, Name name, Position other)
{
    Position own = name.position;
    bool is_later = own.file != other.file || /* files are declared in the order of their use */
                    (own.line != other.line ? own.line > other.line : own.column > other.column);
    diagnostics_error(checker->diagnostics, is_later ? own : other, "'%s' is declared twice",
                      name.text);
    diagnostics_note(checker->diagnostics, is_later ? other : own, "the first is here");
}

bool monaco_declare(MonacoChecker *checker, Symbols *names, Declaration symbol)
{
    const Declaration *other = monaco_find(names, symbol.name.text);
    if (other != NULL) {
        monaco_report_twice(checker, symbol.name, other->name.position);
        return false;
    }
    monaco_check_spelling(checker, symbol.name);
    table_set(checker->arena, &names->indices, symbol.name.text, names->symbols.count);
    LIST_ADD(checker->arena, names->symbols, symbol);
    return true;
}

/* A component sees its own names, and the inputs of its interface. */
static const Declaration *find_in_component(const Component *component, const char *name)
{
    const Declaration *own = monaco_find(&component->names, name);
    if (own != NULL || component->interface == NULL)
        return own;
    const Declaration *input = monaco_find(&component->interface->names, name);
    return input != NULL && input->datum != NULL ? input : NULL;
}

void monaco_add_cells(MonacoChecker *checker, Component *component, Datum *datum)
{
    if (datum->is_array && (datum->kind == DATUM_FORMAL || datum->kind == DATUM_INPUT))
        diagnostics_error(checker->diagnostics, datum->name.position,
                          "the %s '%s' cannot be an array, as only parameters, variables and "
                          "locals can; pass one element at a time",
                          monaco_datum_word(datum->kind), datum->name.text);
    datum->index = component->all_data.count;
    datum->cell = component->cell_count;
    component->cell_count += datum->count;
    LIST_ADD(checker->arena, component->all_data, datum);
}

bool monaco_declare_local(MonacoChecker *checker, Datum *datum)
{
    Component *component = checker->component;
    const Declaration *hidden = NULL;
    if (component->kind != COMPONENT_INTERFACE) { /* a head's formals are seen nowhere */
        hidden = find_in_component(component, datum->name.text);
        datum->owner = checker->member;
    }
    monaco_add_cells(checker, component, datum);
    if (hidden != NULL) {
        diagnostics_error(checker->diagnostics, datum->name.position, "the %s '%s' would hide %s",
                          monaco_datum_word(datum->kind), datum->name.text,
                          monaco_describe(checker, hidden));
        diagnostics_note(checker->diagnostics, hidden->name.position, "that is declared here");
    }
    return monaco_declare(checker, &checker->locals, (Declaration){datum->name, .datum = datum});
}

static void offer_all(Suggestion *suggestion, const Symbols *names)
{
    LIST_FOR(const Declaration, symbol, names->symbols)
        if (monaco_find(names, symbol->name.text) == symbol)
            suggest_offer(suggestion, symbol->name.text, symbol->name.position);
}

bool monaco_is_declared(const MonacoChecker *checker, const char *name)
{
    return monaco_find(&checker->locals, name) != NULL ||
           find_in_component(checker->component, name) != NULL;
}

const Declaration *monaco_look_up(MonacoChecker *checker, Name name)
{
    static const char *const words[] = {"TRUE", "FALSE", "NOW", "TIMEOUT"};
    const Component *component = checker->component;
    const Declaration *symbol = monaco_find(&checker->locals, name.text);
    if (symbol == NULL)
        symbol = find_in_component(component, name.text);
    if (symbol != NULL || diagnostics_full(checker->diagnostics))
        return symbol;
    if (is_built_in(name)) {
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is built in, and can only be read, as %s", name.text,
                          name.text[0] == 'N' ? "just NOW" : "TIMEOUT(time)");
        return NULL;
    }
    /* It may be an input of an interface that is unknown, which has been reported. */
    if (table_find(&checker->unknown, name.text) != NONE ||
        (component->implements.text != NULL && component->interface == NULL))
        return NULL;

    table_set(checker->arena, &checker->unknown, name.text, 0);
    diagnostics_error(checker->diagnostics, name.position, "'%s' is not declared in %s", name.text,
                      component->name.text);
    Token word = {.start = name.text, .length = strlen(name.text)};
    if (token_among(&word, "REAL_TO_INT TO_INT TRUNC ROUND FLOOR trunc round floor")) {
        diagnostics_note(checker->diagnostics, name.position,
                         "INT(x) makes an INT of a REAL, by dropping its fraction");
        return NULL;
    }
    Suggestion suggestion = {.written = name.text};
    offer_all(&suggestion, &checker->locals);
    offer_all(&suggestion, &component->names);
    if (component->interface != NULL)
        offer_all(&suggestion, &component->interface->names);
    for (int i = 0; i < COUNT_OF(words); i++)
        suggest_offer(&suggestion, words[i], NOWHERE);
    suggest_note(&suggestion, checker->diagnostics, name.position);
    return NULL;
}

const Declaration *monaco_look_in(MonacoChecker *checker, const Component *owner, Name name,
                                  const char *what)
{
    const Declaration *symbol = monaco_find(&owner->names, name.text);
    if (symbol != NULL || diagnostics_full(checker->diagnostics))
        return symbol;
    diagnostics_error(checker->diagnostics, name.position, "%s '%s' has no %s '%s'",
                      owner->kind == COMPONENT_INTERFACE ? "interface" : "component",
                      owner->name.text, what, name.text);
    Suggestion suggestion = {.written = name.text};
    offer_all(&suggestion, &owner->names);
    suggest_note(&suggestion, checker->diagnostics, name.position);
    return NULL;
}

const char *monaco_article(MonacoChecker *checker, const char *word)
{
    return arena_format(checker->arena, "%s %s", strchr("aiI", word[0]) ? "an" : "a", word);
}

const char *monaco_describe(MonacoChecker *checker, const Declaration *symbol)
{
    if (symbol->datum != NULL)
        return monaco_article(checker, monaco_datum_word(symbol->datum->kind));
    if (symbol->member != NULL)
        return monaco_article(checker, monaco_member_word(symbol->member->kind));
    const Component *type = symbol->part->component;
    return type == NULL || type->kind == COMPONENT_INTERFACE ? "a slot" : "an instance";
}
