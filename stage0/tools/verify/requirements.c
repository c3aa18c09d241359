#include "stage0/tools/verify/requirements.h"

#include "stage0/tools/verify/dependencies.h"

typedef struct {
    Requirements *requirements;
    Inspector *inspector;
    Table names;
} Reading;

/* The first two kinds are not written. */
static const char *const keywords[] = {
    [REQUIREMENT_ALWAYS] = "always",         [REQUIREMENT_REACHABLE] = "reachable",
    [REQUIREMENT_PROTOCOL] = "protocol",     [REQUIREMENT_ORDER] = "order",
    [REQUIREMENT_HANDLED] = "handled",       [REQUIREMENT_LIVE] = "live",
    [REQUIREMENT_EVENTUALLY] = "eventually", [REQUIREMENT_WHENEVER] = "whenever",
};

static void add_requirement(Reading *reading, Requirement requirement)
{
    Scope *scope = &reading->inspector->scope;
    Requirements *requirements = reading->requirements;
    int earlier = scope_declare(scope, &reading->names, requirement.name, requirements->list.count);
    if (earlier > REQUIREMENT_SETTLES)
        scope_report_twice(scope, "requirement", (Name){requirement.name, requirement.position},
                           requirements->list.items[earlier].position);
    else if (earlier != NONE)
        diagnostics_error(scope->diagnostics, requirement.position,
                          "'%s' is the name of a requirement that is always checked",
                          requirement.name);
    LIST_ADD(scope->arena, requirements->list, requirement);
}

static bool add_guard(Reading *reading, Requirement *requirement, SyntaxExpressionList expressions)
{
    if (expressions.count == 1)
        return inspector_add_guard(reading->inspector, expressions.items[0], &requirement->objects);
    diagnostics_error(reading->inspector->scope.diagnostics, expressions.items[1]->position,
                      "a requirement has one expression; join its parts with '&' or '|'");
    return false;
}

static void read_expressions(Reading *reading, Tokens *tokens, Requirement *requirement)
{
    SyntaxExpressionList premise = {0}, last = {0};
    if (requirement->kind == REQUIREMENT_WHENEVER &&
        !(tokens_expressions_before(tokens, "eventually", &premise) &&
          add_guard(reading, requirement, premise)))
        return;
    if (tokens_expressions(tokens, &last))
        add_guard(reading, requirement, last);
}

static void read_requirement(Reading *reading, Tokens *tokens, RequirementKind kind)
{
    Name name;
    if (!tokens_label(tokens, "a name for the requirement", &name))
        return;
    Requirement requirement = {.kind = kind, .name = name.text, .position = name.position};
    if (kind == REQUIREMENT_HANDLED || kind == REQUIREMENT_LIVE) {
        if (!tokens_at_end(tokens))
            tokens_expected(tokens, "the end of the line");
    } else if (!tokens_accept(tokens, ":")) {
        tokens_expected(tokens, "':' after the requirement's name");
    } else if (requirement_has_expression(&requirement)) {
        read_expressions(reading, tokens, &requirement);
    } else {
        pattern_read(&requirement.pattern, reading->inspector, tokens, kind == REQUIREMENT_ORDER);
    }
    add_requirement(reading, requirement);
}

/* The verifier of CIAO's authors takes a pattern with nothing before it. */
static bool is_bare_pattern(Tokens *tokens)
{
    Name name;
    if (tokens->next.kind == TOKEN_NAME && tokens_name(tokens, "", &name)) {
        if (tokens_accept(tokens, ".") && tokens->next.kind == TOKEN_NAME)
            tokens_name(tokens, "", &name);
        return token_among(&tokens->next, ", | :=");
    }
    return token_among(&tokens->next, "{ ( [");
}

static void report_unknown_kind(Tokens *tokens)
{
    Tokens at_start = *tokens;
    const Token *word = &at_start.next;
    if (is_bare_pattern(tokens)) {
        diagnostics_error(tokens->diagnostics, word->position,
                          "a pattern needs a kind and a name: write 'protocol NAME:' before it, or "
                          "'order NAME:' to leave out the symbols that it does not name");
        return;
    }
    Suggestion suggestion = {.written =
                                 arena_text(tokens->diagnostics->arena, word->start, word->length)};
    suggest_offer(&suggestion, "values", NOWHERE);
    suggest_offer(&suggestion, "fair", NOWHERE);
    for (int kind = REQUIREMENT_ALWAYS; kind < COUNT_OF(keywords); kind++)
        suggest_offer(&suggestion, keywords[kind], NOWHERE);
    tokens_expected(&at_start, "'values', 'fair', 'always', 'reachable', 'protocol', 'order', "
                               "'handled', 'live', 'eventually' or 'whenever'");
    suggest_note(&suggestion, tokens->diagnostics, word->position);
}

static void read_line(Reading *reading, Tokens *tokens)
{
    if (tokens_at_end(tokens))
        return;
    if (tokens_accept(tokens, "values")) {
        domains_read(&reading->requirements->domains, reading->inspector, tokens);
        return;
    }
    if (tokens_accept(tokens, "fair")) {
        fairness_read(&reading->requirements->fairness, reading->inspector, tokens);
        return;
    }
    for (int kind = REQUIREMENT_ALWAYS; kind < COUNT_OF(keywords); kind++) {
        if (tokens_accept(tokens, keywords[kind])) {
            read_requirement(reading, tokens, (RequirementKind)kind);
            return;
        }
    }
    report_unknown_kind(tokens);
}

static void read_lines(Reading *reading, Diagnostics *diagnostics, int file)
{
    Source source = diagnostics->sources.items[file];
    Position position = {.file = file, .line = 1, .column = 1};
    for (size_t at = 0; at < source.length && !diagnostics_full(diagnostics); position.line++) {
        const char *line = source.text + at;
        const char *end = memchr(line, '\n', source.length - at);
        size_t length = end != NULL ? (size_t)(end - line) : source.length - at;
        Tokens tokens = tokens_open(diagnostics, line, length, position);
        read_line(reading, &tokens);
        tokens_close(&tokens);
        at += length + 1;
    }
}

/* Gives each requirement its formulas, in the order in which their guards were added, and its
 * marks. */
static void finish_expressions(Requirements *requirements, const Inspector *inspector)
{
    int guards = 0;
    LIST_FOR(Requirement, requirement, requirements->list) {
        if (!requirement_has_expression(requirement))
            continue;
        if (requirement->kind == REQUIREMENT_WHENEVER)
            requirement->premise = inspector_guard(inspector, requirements->code, guards++);
        requirement->formula = inspector_guard(inspector, requirements->code, guards++);
        requirement->objects = dependencies_of(inspector->scope.arena, requirements->plain->program,
                                               requirement->objects);
        if (requirement_is_liveness(requirement)) {
            requirements->has_liveness = true;
            requirement->goal_mark = requirements->fairness.mark_count++;
            requirement->awaits_mark = requirements->fairness.mark_count++;
        }
    }
}

const Requirements *requirements_read(Diagnostics *diagnostics, int file, const Bytecode *code)
{
    int errors_before = diagnostics->errors;
    Requirements *requirements = ARENA_NEW(diagnostics->arena, Requirements);
    Reading reading = {requirements, inspector_new(diagnostics, code->program), {0}};
    add_requirement(&reading, (Requirement){REQUIREMENT_NO_FAULT, "no-fault", .position = NOWHERE});
    add_requirement(&reading, (Requirement){REQUIREMENT_SETTLES, "settles", .position = NOWHERE});
    if (file != NONE)
        read_lines(&reading, diagnostics, file);
    if (diagnostics->errors > errors_before)
        return NULL;

    domains_finish(&requirements->domains, diagnostics, code->program);
    fairness_finish(&requirements->fairness, diagnostics->arena, code->program,
                    &requirements->domains);
    requirements->plain = code;
    requirements->code = inspector_finish(reading.inspector);
    if (requirements->code == NULL)
        return NULL;
    finish_expressions(requirements, reading.inspector);
    return requirements;
}
