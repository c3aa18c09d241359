#include "stage0/tools/verify/requirements.h"

typedef struct {
    Requirements *requirements;
    Inspector *inspector;
    Table names;
} Reading;

/* The first two kinds are not written. */
static const char *const keywords[] = {
    [REQUIREMENT_ALWAYS] = "always",     [REQUIREMENT_REACHABLE] = "reachable",
    [REQUIREMENT_PROTOCOL] = "protocol", [REQUIREMENT_ORDER] = "order",
    [REQUIREMENT_HANDLED] = "handled",   [REQUIREMENT_LIVE] = "live",
};

static bool has_expression(RequirementKind kind)
{
    return kind == REQUIREMENT_ALWAYS || kind == REQUIREMENT_REACHABLE;
}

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

static void read_expression(Reading *reading, Tokens *tokens)
{
    SyntaxExpressionList expressions = {0};
    if (!tokens_expressions(tokens, &expressions))
        return;
    if (expressions.count == 1)
        inspector_add_guard(reading->inspector, expressions.items[0]);
    else
        diagnostics_error(tokens->diagnostics, expressions.items[1]->position,
                          "a requirement has one expression; join its parts with '&' or '|'");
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
    } else if (has_expression(kind)) {
        read_expression(reading, tokens);
    } else {
        pattern_read(&requirement.pattern, reading->inspector, tokens, kind == REQUIREMENT_ORDER);
    }
    add_requirement(reading, requirement);
}

static void report_unknown_kind(Tokens *tokens)
{
    const Token *word = &tokens->next;
    Suggestion suggestion = {.written =
                                 arena_text(tokens->diagnostics->arena, word->start, word->length)};
    suggest_offer(&suggestion, "values", NOWHERE);
    for (int kind = REQUIREMENT_ALWAYS; kind < COUNT_OF(keywords); kind++)
        suggest_offer(&suggestion, keywords[kind], NOWHERE);
    tokens_expected(tokens,
                    "'values', 'always', 'reachable', 'protocol', 'order', 'handled' or 'live'");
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
    requirements->plain = code;
    requirements->code = inspector_finish(reading.inspector);
    if (requirements->code == NULL)
        return NULL;
    int guards = 0;
    LIST_FOR(Requirement, requirement, requirements->list)
        if (has_expression(requirement->kind))
            requirement->formula = inspector_guard(reading.inspector, requirements->code, guards++);
    return requirements;
}
