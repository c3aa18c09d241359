/* While a rule is tried, its bindings are in Engine.bindings. Whenever an element must run first,
 * they wait in a frame, as a list. */
#include "stage0/languages/mpl/rules/apply.h"

/* The two chains are merged as they are walked. NONE is the largest unsigned number. */
static int *earlier(Candidates *rules)
{
    return (unsigned)rules->headed < (unsigned)rules->headless ? &rules->headed : &rules->headless;
}

static Rule *current_rule(const Engine *engine, Candidates rules)
{
    int index = *earlier(&rules);
    return index == NONE ? NULL : &engine->spec.rules.items[index];
}

static Candidates after_current(const Engine *engine, Candidates rules)
{
    int *index = earlier(&rules);
    *index = engine->spec.rules.items[*index].next;
    return rules;
}

static Frame *suspend(Engine *engine, FrameKind kind, Element *element, Candidates rules, int count)
{
    Element *bindings = hash_cons_list(&engine->elements, ELEMENT_SQUARE, engine->bindings, count);
    Frame *frame = control_push(&engine->control, kind, element, bindings);
    frame->rules = rules;
    return frame;
}

/* "  rule sum.ctsl:2: (sum 1 2)"; the caller ends the line. */
static void trace_rule(Engine *engine, const char *verdict, const Rule *rule,
                       const Element *element)
{
    Buffer *out = engine->run->host.out;
    buffer_format(out, "  %s %s:%d: ", verdict,
                  engine->diagnostics->sources.items[rule->position.file].name,
                  rule->position.line);
    engine_describe(out, element);
}

static Element *run_template(Engine *engine, const Template *template)
{
    Element *filled = outline_fill(&template->outline, &engine->elements, engine->bindings);
    if (template->is_single)
        engine_start(engine, filled);
    else
        engine_sequence(engine, filled, 0);
    return filled;
}

static void enter_body(Engine *engine, const Rule *rule, const Element *element)
{
    Element *before = engine->value, *body = run_template(engine, &rule->body);
    if (rule->catches)
        engine->value = before;
    if (!rule->is_built_in)
        engine->latest_rule = rule;
    if (!engine->run->traces)
        return;
    Buffer *out = engine->run->host.out;
    trace_rule(engine, "rule", rule, element);
    buffer_add_text(out, " ->");
    for (int i = 0; i < (rule->body.is_single ? 1 : body->count); i++) {
        buffer_add_byte(out, ' ');
        engine_describe(out, rule->body.is_single ? body : element_item(body, i));
    }
    buffer_add_byte(out, '\n');
}

static void bind_private_cells(Engine *engine, const Parameters *parameters)
{
    for (int i = parameters->end_of_runs; i < parameters->names.count; i++)
        engine->bindings[i] = hash_cons_private(&engine->elements);
}

/* The rule has matched, and the first `done` of its `val` parameters have their values. */
static void try_rule(Engine *engine, Element *element, Candidates rules, int done)
{
    const Rule *rule = current_rule(engine, rules);
    const Parameters *parameters = &rule->parameters;
    /* 1. The `val` parameters run. */
    if (done < rule->evaluated.count) {
        int number = rule->evaluated.items[done];
        suspend(engine, FRAME_VAL, element, rules, parameters->end_of_runs)->index = done;
        if (parameters_is_run(parameters, number))
            engine_gather(engine, engine->bindings[number], SELECT_ALL);
        else
            engine_start(engine, engine->bindings[number]);
        return;
    }
    /* 2. Each `hvar` name gets a new private cell. */
    bind_private_cells(engine, parameters);
    /* 3. The condition runs; or, with none, the body. */
    if (rule->condition.outline.count == 0) {
        enter_body(engine, rule, element);
        return;
    }
    suspend(engine, FRAME_WHERE, element, rules, parameters->names.count);
    run_template(engine, &rule->condition);
}

/* Moves on to the first rule that matches, and binds its parameters. Returns NULL if none does. */
static const Rule *match_next(Engine *engine, Element *element, Candidates *rules)
{
    for (Rule *rule; (rule = current_rule(engine, *rules)) != NULL;
         *rules = after_current(engine, *rules)) {
        /* A pattern that is only a parameter matches only names. */
        if (rule->written->kind == element->kind &&
            pattern_match(&rule->pattern, element, &engine->run->host)) {
            pattern_bind(&rule->pattern, &engine->elements, engine->bindings);
            return rule;
        }
    }
    return NULL;
}

/* Whether this is (X is NAME), for a NAME whose instances some rules list. */
static bool asks_of_concept(const Element *element)
{
    return element->count == 3 && element_keyword_at(element, 1) == KEYWORD_IS &&
           element->items[2]->kind == ELEMENT_NAME && element->items[2]->symbol->is_concept;
}

static void try_rules(Engine *engine, Element *element, Candidates rules)
{
    if (match_next(engine, element, &rules) != NULL)
        try_rule(engine, element, rules, 0);
    else if (element_keyword_at(element, 0) == KEYWORD_PROGRAM)
        engine_sequence(engine, element, 1);
    else if (asks_of_concept(element))
        engine_give_boolean(engine, false);
    else
        engine_end_unsafe(engine, "no rule applies to", element);
}

static Candidates candidates_for(const Engine *engine, const Element *element)
{
    const AtomEntry *head = spec_head(element);
    return (Candidates){head != NULL ? head->first_rule : NONE, engine->spec.first_headless};
}

void apply_rules(Engine *engine, Element *element)
{
    /* The MPL paper's undefined value is no variable, so a rule for every name does not get it. */
    if (element->keyword == KEYWORD_UNDEFINED && element->symbol->first_rule == NONE)
        engine_give(engine, engine->elements.keywords[KEYWORD_UND]);
    else
        try_rules(engine, element, candidates_for(engine, element));
}

Element *apply_catching_rule(Engine *engine, Element *element)
{
    Candidates rules = candidates_for(engine, element);
    const Rule *rule = match_next(engine, element, &rules);
    if (rule == NULL || !rule->catches)
        return NULL;
    bind_private_cells(engine, &rule->parameters);
    return outline_fill(&rule->body.outline, &engine->elements, engine->bindings);
}

static const Rule *resume(Engine *engine, const Frame *frame)
{
    for (int i = 0; i < frame->held->count; i++)
        engine->bindings[i] = element_item(frame->held, i);
    return current_rule(engine, frame->rules);
}

void apply_resume_val(Engine *engine, const Frame *frame)
{
    const Rule *rule = resume(engine, frame);
    engine->bindings[rule->evaluated.items[frame->index]] = engine->value;
    try_rule(engine, frame->element, frame->rules, frame->index + 1);
}

void apply_resume_where(Engine *engine, const Frame *frame)
{
    const Rule *rule = resume(engine, frame);
    if (engine->value->keyword == KEYWORD_TRUE) {
        enter_body(engine, rule, frame->element);
        return;
    }
    if (engine->run->traces) {
        trace_rule(engine, "skip", rule, frame->element);
        buffer_add_byte(engine->run->host.out, '\n');
    }
    try_rules(engine, frame->element, after_current(engine, frame->rules));
}
