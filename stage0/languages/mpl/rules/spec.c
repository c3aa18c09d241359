#include "stage0/languages/mpl/rules/spec.h"

#include "stage0/languages/mpl/rules/lookup.h"
#include "stage0/languages/mpl/rules/paper_forms.h"

/* Reads the clauses of one rule or keep. */
typedef struct {
    Spec *spec;
    HashCons *elements;
    Diagnostics *diagnostics;
    const Sexpression *list;
    int next;
    SexpressionList names; /* where each parameter is declared */
} RuleReader;

static bool complain(const RuleReader *reader, const Sexpression *sexpression, const char *message)
{
    diagnostics_error(reader->diagnostics, sexpression->position, "%s", message);
    return false;
}

static bool complain_of_name(const RuleReader *reader, const Sexpression *name,
                             const char *complaint)
{
    diagnostics_error(reader->diagnostics, name->position, "'%s' %s", name->text, complaint);
    return false;
}

/* The next item, or the whole list if it has run out. */
static const Sexpression *here(const RuleReader *reader)
{
    return reader->next < reader->list->count ? &reader->list->items[reader->next] : reader->list;
}

static bool accept(RuleReader *reader, const char *word)
{
    bool is_there = sexpression_is(here(reader), word);
    reader->next += is_there;
    return is_there;
}

/* [ word "(" { NAME } ")" ] */
static bool read_names(RuleReader *reader, const char *word, Parameters *parameters)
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
static bool none_is_at_fault(const RuleReader *reader, int number, const char *complaint)
{
    bool is_a_name = number >= 0 && number < reader->names.count;
    return !is_a_name || complain_of_name(reader, reader->names.items[number], complaint);
}

static bool are_distinct(const RuleReader *reader, const Parameters *parameters)
{
    return none_is_at_fault(reader, parameters_find_repeat(parameters), "is listed twice");
}

/* element [ "var" names ] [ "seq" names ] */
static bool read_pattern(RuleReader *reader, Parameters *parameters, RulePattern *pattern)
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
static bool read_evaluated(RuleReader *reader, Rule *rule)
{
    Arena *arena = reader->diagnostics->arena;
    RuleReader inner = *reader; /* these names declare nothing, so they get a list of their own */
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

/* A name may be a `seq` parameter, and so stand for any number of elements. */
static Template make_template(RuleReader *reader, const Rule *rule, const Sexpression *items,
                              int count)
{
    const Sexpression list = {.kind = SEXPRESSION_SQUARE, .count = count, .items = items};
    bool is_single = count == 1 && items[0].kind != SEXPRESSION_NAME;
    Element *element = hash_cons_from_source(reader->elements, is_single ? &items[0] : &list);
    return (Template){outline_new(reader->diagnostics->arena, element, &rule->parameters),
                      is_single};
}

/* [ "hvar" names ] [ "where" element ] [ "hvar" names ] [ "catch" NAME ] "then" { element } */
static bool read_clauses(RuleReader *reader, Rule *rule, RuleText *text)
{
    const Sexpression *list = reader->list;
    if (!read_names(reader, "hvar", &rule->parameters))
        return false;
    if (accept(reader, "where") && reader->next < list->count)
        text->condition = &list->items[reader->next++];
    if (!read_names(reader, "hvar", &rule->parameters) || !are_distinct(reader, &rule->parameters))
        return false;
    if (accept(reader, "catch")) {
        text->caught = here(reader);
        if (text->caught->kind != SEXPRESSION_NAME || sexpression_is(text->caught, "then"))
            return complain(reader, text->caught, "'catch' must be followed by a name");
        if (rule->evaluated.count > 0)
            return complain(reader, text->caught,
                            "a rule with 'catch' can have no 'val'; run the parameter in its body");
        reader->next++;
    }
    if (!accept(reader, "then"))
        return complain(reader, here(reader),
                        "expected 'then'; a rule is (rule PATTERN var (...) seq (...) val (...) "
                        "hvar (...) where E catch NAME then E...), in that order");
    text->body = (Sexpression){.kind = SEXPRESSION_SQUARE,
                               .count = list->count - reader->next,
                               .items = list->items + reader->next};
    text->names = reader->names;
    text->var_count = rule->parameters.first_run;
    return true;
}

/* "(" "rule" element params [ "val" names ] clauses ")" */
static bool read_rule(RuleReader *reader)
{
    Rule rule = {.position = reader->list->position};
    RuleText text = {.pattern = here(reader)};
    if (text.pattern == reader->list ||
        (text.pattern->kind != SEXPRESSION_ROUND && text.pattern->kind != SEXPRESSION_NAME))
        return complain(reader, text.pattern, "a rule's pattern must be a ( ) list or a name");
    rule.written = hash_cons_from_source(reader->elements, text.pattern);
    if (!read_pattern(reader, &rule.parameters, &rule.pattern) || !read_evaluated(reader, &rule) ||
        !read_clauses(reader, &rule, &text) ||
        !paper_forms_check_tails(reader->diagnostics, &text) ||
        !paper_forms_rewrite(reader->diagnostics, &text))
        return false;
    for (int i = rule.parameters.names.count; i < text.names.count; i++)
        LIST_ADD(reader->diagnostics->arena, rule.parameters.names,
                 hash_cons_from_source(reader->elements, text.names.items[i]));
    if (text.condition != NULL)
        rule.condition = make_template(reader, &rule, text.condition, 1);
    rule.body = make_template(reader, &rule, text.body.items, text.body.count);
    rule.is_built_in = lookup_is_built_in(reader->diagnostics, rule.position.file);
    rule.catches = text.caught != NULL;
    reader->spec->throws_exceptions |= text.has_paper_catch;

    Spec *spec = reader->spec;
    if (rule.parameters.names.count > spec->most_parameters)
        spec->most_parameters = rule.parameters.names.count;
    LIST_ADD(reader->diagnostics->arena, spec->rules, rule);
    return true;
}

/* "(" "keep" element params ")" */
static bool read_keep(RuleReader *reader)
{
    RulePattern pattern;
    if (here(reader)->kind != SEXPRESSION_CURLY)
        return complain(reader, here(reader), "a keep's pattern must be a { } list");
    Parameters parameters = {0};
    RuleText text = {.pattern = here(reader)};
    if (!read_pattern(reader, &parameters, &pattern))
        return false;
    text.names = reader->names;
    text.var_count = parameters.first_run;
    if (!paper_forms_check_tails(reader->diagnostics, &text))
        return false;
    if (reader->next < reader->list->count)
        return complain(reader, here(reader), "a keep is (keep {...} var (...) seq (...))");
    LIST_ADD(reader->diagnostics->arena, reader->spec->keeps, pattern);
    return true;
}

static bool read_entry(RuleReader *reader)
{
    if (sexpression_starts_with(reader->list, "rule"))
        return read_rule(reader);
    if (sexpression_starts_with(reader->list, "keep"))
        return read_keep(reader);
    if (sexpression_is(reader->list, ";") || sexpression_is(reader->list, "."))
        return true; /* the MPL paper's punctuation */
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

/* The name at the end of a pattern (X is NAME), or NULL. */
static AtomEntry *concept_of(const Rule *rule)
{
    const Element *pattern = rule->written;
    bool is_test = pattern->count == 3 && element_keyword_at(pattern, 1) == KEYWORD_IS &&
                   pattern->items[2]->kind == ELEMENT_NAME;
    return is_test && !names_a_parameter(rule, pattern->items[2]->symbol)
               ? pattern->items[2]->symbol
               : NULL;
}

/* The MPL paper lists the instances of a concept by several rules that all match. */
static void note_concepts(Spec *spec, Diagnostics *diagnostics, int first_rule)
{
    Table settled = {0}; /* by the first rule of this file that takes any X */
    for (int i = first_rule; i < spec->rules.count; i++) {
        const Rule *rule = &spec->rules.items[i];
        AtomEntry *concept = concept_of(rule);
        if (concept == NULL)
            continue;
        concept->is_concept = true;
        int earlier = table_find(&settled, concept->text);
        const Element *subject = rule->written->items[0];
        if (earlier != NONE) {
            diagnostics_warning(diagnostics, rule->position,
                                "this rule is never tried, since an earlier one always applies; "
                                "write one rule, and join the two tests by 'or'");
            diagnostics_note(diagnostics, spec->rules.items[earlier].position, "that one is here");
        } else if (rule->condition.outline.count == 0 && subject->kind == ELEMENT_NAME &&
                   names_a_parameter(rule, subject->symbol)) {
            table_set(diagnostics->arena, &settled, concept->text, i);
        }
    }
}

/* Returns the file that this one uses, or NONE. */
static int read_file(Spec *spec, HashCons *elements, Diagnostics *diagnostics, int file)
{
    const Sexpression *entries = sexpression_read(diagnostics, file);
    if (entries == NULL)
        return NONE;
    int first_rule = spec->rules.count;
    bool has_use = entries->count > 0 && sexpression_starts_with(&entries->items[0], "use");
    for (int i = has_use; i < entries->count && !diagnostics_full(diagnostics); i++)
        read_entry(&(RuleReader){spec, elements, diagnostics, &entries->items[i], .next = 1});
    note_concepts(spec, diagnostics, first_rule);
    return has_use ? lookup_use(diagnostics, &entries->items[0]) : NONE;
}

/* Whether the rules so far spell a name, but leave it to the predefined ones to say what it does.
 */
static bool leave_undefined(const Spec *spec, const HashCons *elements, const char *name)
{
    LIST_FOR(const Rule, rule, spec->rules) {
        const AtomEntry *head = spec_head(rule->written);
        if (head != NULL && strcmp(head->text, name) == 0)
            return false;
    }
    return table_find(&elements->symbol_numbers, name) != NONE;
}

bool spec_read(Spec *spec, HashCons *elements, Diagnostics *diagnostics, int file)
{
    int errors = diagnostics->errors;
    *spec = (Spec){.first_headless = NONE};
    while (file != NONE)
        file = read_file(spec, elements, diagnostics, file);
    bool throws = spec->throws_exceptions || leave_undefined(spec, elements, "delete-exception");
    read_file(spec, elements, diagnostics, lookup_spec(diagnostics, "ctsl"));
    spec->throws_exceptions = throws;
    chain_rules(spec);
    return diagnostics->errors == errors;
}
