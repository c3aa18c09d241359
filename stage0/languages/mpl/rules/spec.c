#include "stage0/languages/mpl/rules/spec.h"

#include "stage0/languages/mpl/rules/lookup.h"

typedef LIST(const Sexpression *) SexpressionList;

/* Reads the clauses of one rule or keep. */
typedef struct {
    Spec *spec;
    HashCons *elements;
    Diagnostics *diagnostics;
    const Sexpression *list;
    int next;
    SexpressionList names; /* where each parameter is declared */
} Reader;

static bool complain(const Reader *reader, const Sexpression *sexpression, const char *message)
{
    diagnostics_error(reader->diagnostics, sexpression->position, "%s", message);
    return false;
}

static bool complain_of_name(const Reader *reader, const Sexpression *name, const char *complaint)
{
    diagnostics_error(reader->diagnostics, name->position, "'%s' %s", name->text, complaint);
    return false;
}

/* The next item, or the whole list if it has run out. */
static const Sexpression *here(const Reader *reader)
{
    return reader->next < reader->list->count ? &reader->list->items[reader->next] : reader->list;
}

static bool accept(Reader *reader, const char *word)
{
    bool is_there = sexpression_is(here(reader), word);
    reader->next += is_there;
    return is_there;
}

/* [ word "(" { NAME } ")" ] */
static bool read_names(Reader *reader, const char *word, Parameters *parameters)
{
    if (!accept(reader, word))
        return true;
    const Sexpression *names = here(reader);
    if (names == reader->list || names->kind != SEXPRESSION_ROUND)
        return complain_of_name(reader, &reader->list->items[reader->next - 1],
                                "must be followed by a ( ) list of names");
    reader->next++;
    for (int i = 0; i < names->count; i++) {
        const Sexpression *name = &names->items[i];
        if (name->kind != SEXPRESSION_NAME)
            return complain(reader, name, "a parameter must be a name");
        LIST_ADD(reader->diagnostics->arena, reader->names, name);
        LIST_ADD(reader->diagnostics->arena, parameters->names,
                 hash_cons_from_source(reader->elements, name));
    }
    return true;
}

/* Passes for NONE; else complains of that one among the names read so far. */
static bool none_is_at_fault(const Reader *reader, int number, const char *complaint)
{
    bool is_a_name = number >= 0 && number < reader->names.count;
    return !is_a_name || complain_of_name(reader, reader->names.items[number], complaint);
}

static bool are_distinct(const Reader *reader, const Parameters *parameters)
{
    return none_is_at_fault(reader, parameters_find_repeat(parameters), "is listed twice");
}

/* element [ "var" names ] [ "seq" names ] */
static bool read_pattern(Reader *reader, Parameters *parameters, Pattern *pattern)
{
    const Sexpression *written = &reader->list->items[reader->next++];
    if (!read_names(reader, "var", parameters))
        return false;
    parameters->first_run = parameters->names.count;
    if (!read_names(reader, "seq", parameters) || !are_distinct(reader, parameters))
        return false;
    parameters->end_of_runs = parameters->names.count;

    Element *element = hash_cons_from_source(reader->elements, written);
    for (int i = parameters->first_run; i < parameters->end_of_runs; i++)
        if (parameters->names.items[i] == element)
            return complain(reader, written, "a pattern cannot be only a 'seq' parameter");
    *pattern = pattern_new(reader->diagnostics->arena, element, parameters);
    return none_is_at_fault(reader, pattern_find_missing(pattern),
                            "is a parameter, but is not in the pattern");
}

/* [ "val" names ] */
static bool read_evaluated(Reader *reader, Rule *rule)
{
    Arena *arena = reader->diagnostics->arena;
    Reader inner = *reader; /* these names declare nothing, so they get a list of their own */
    Parameters listed = {0};
    inner.names = (SexpressionList){0};
    if (!read_names(&inner, "val", &listed) || !are_distinct(&inner, &listed))
        return false;
    reader->next = inner.next;
    rule->evaluated = parameters_find_all(arena, &rule->parameters, listed.names);
    for (int i = 0; i < inner.names.count; i++)
        if (rule->evaluated.items[i] == NONE)
            return complain_of_name(reader, inner.names.items[i],
                                    "is under 'val', but is no 'var' or 'seq' parameter");
    return true;
}

/* The next `count` items. A name may be a `seq` parameter, and so stand for any number. */
static Template read_template(Reader *reader, const Rule *rule, int count)
{
    const Sexpression *items = reader->list->items + reader->next;
    const Sexpression list = {.kind = SEXPRESSION_SQUARE, .count = count, .items = items};
    bool is_single = count == 1 && items[0].kind != SEXPRESSION_NAME;
    Element *element = hash_cons_from_source(reader->elements, is_single ? &items[0] : &list);
    reader->next += count;
    return (Template){outline_new(reader->diagnostics->arena, element, &rule->parameters),
                      is_single};
}

/* "(" "rule" element params [ "val" names ] [ "hvar" names ] [ "where" element ] "then" ... ")" */
static bool read_rule(Reader *reader)
{
    Rule rule = {.position = reader->list->position};
    const Sexpression *pattern = here(reader);
    if (pattern == reader->list ||
        (pattern->kind != SEXPRESSION_ROUND && pattern->kind != SEXPRESSION_NAME))
        return complain(reader, pattern, "a rule's pattern must be a ( ) list or a name");
    rule.written = hash_cons_from_source(reader->elements, pattern);
    if (!read_pattern(reader, &rule.parameters, &rule.pattern) || !read_evaluated(reader, &rule) ||
        !read_names(reader, "hvar", &rule.parameters) || !are_distinct(reader, &rule.parameters))
        return false;
    if (accept(reader, "where") && reader->next < reader->list->count)
        rule.condition = read_template(reader, &rule, 1);
    if (!accept(reader, "then"))
        return complain(reader, here(reader),
                        "expected 'then'; a rule is (rule PATTERN var (...) seq (...) val (...) "
                        "hvar (...) where E then E...), in that order");
    rule.body = read_template(reader, &rule, reader->list->count - reader->next);

    Spec *spec = reader->spec;
    if (rule.parameters.names.count > spec->most_parameters)
        spec->most_parameters = rule.parameters.names.count;
    LIST_ADD(reader->diagnostics->arena, spec->rules, rule);
    return true;
}

/* "(" "keep" element params ")" */
static bool read_keep(Reader *reader)
{
    Pattern pattern;
    if (here(reader)->kind != SEXPRESSION_CURLY)
        return complain(reader, here(reader), "a keep's pattern must be a { } list");
    if (!read_pattern(reader, &(Parameters){0}, &pattern))
        return false;
    if (reader->next < reader->list->count)
        return complain(reader, here(reader), "a keep is (keep {...} var (...) seq (...))");
    LIST_ADD(reader->diagnostics->arena, reader->spec->keeps, pattern);
    return true;
}

static bool read_entry(Reader *reader)
{
    if (sexpression_starts_with(reader->list, "rule"))
        return read_rule(reader);
    if (sexpression_starts_with(reader->list, "keep"))
        return read_keep(reader);
    return complain(reader, reader->list,
                    sexpression_starts_with(reader->list, "use")
                        ? "a file has one 'use' at most, and it comes first"
                        : "expected (rule ...) or (keep ...)");
}

static bool names_a_parameter(const Rule *rule, const AtomEntry *symbol)
{
    for (int i = 0; i < rule->parameters.end_of_runs; i++)
        if (rule->parameters.names.items[i]->symbol == symbol)
            return true;
    return false;
}

static void chain_rules(Spec *spec)
{
    for (int i = spec->rules.count - 1; i >= 0; i--) {
        Rule *rule = &spec->rules.items[i];
        AtomEntry *head = spec_head(rule->written);
        bool is_headless = head == NULL || names_a_parameter(rule, head);
        int *first = is_headless ? &spec->first_headless : &head->first_rule;
        rule->next = *first;
        *first = i;
    }
}

bool spec_read(Spec *spec, HashCons *elements, Diagnostics *diagnostics, int file)
{
    int errors = diagnostics->errors;
    *spec = (Spec){.first_headless = NONE};
    while (file != NONE) {
        const Sexpression *entries = sexpression_read(diagnostics, file);
        if (entries == NULL)
            return false;
        bool has_use = entries->count > 0 && sexpression_starts_with(&entries->items[0], "use");
        for (int i = has_use; i < entries->count && !diagnostics_full(diagnostics); i++)
            read_entry(&(Reader){spec, elements, diagnostics, &entries->items[i], .next = 1});
        file = has_use ? lookup_use(diagnostics, &entries->items[0]) : NONE;
    }
    chain_rules(spec);
    return diagnostics->errors == errors;
}
