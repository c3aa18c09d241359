#include "stage0/languages/monaco/front/tree.h"

static TermKind kind_of(const SyntaxExpression *syntax)
{
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return MONACO_LITERAL;
    case SYNTAX_OPERATION:
        return MONACO_OPERATION;
    case SYNTAX_CALL:
        return strcmp(syntax->name, "TIMEOUT") == 0 ? MONACO_TIMEOUT : MONACO_CALL;
    case SYNTAX_NAME:
        return strcmp(syntax->name, "NOW") == 0 ? MONACO_NOW : MONACO_NAME;
    default:
        return MONACO_NAME;
    }
}

Term *monaco_term(Arena *arena, const SyntaxExpression *syntax)
{
    SyntaxExpression *const *operands = syntax->operands.items;
    if (syntax->kind == SYNTAX_CALL && strcmp(syntax->name, ".") == 0) {
        Term *selected = monaco_term(arena, operands[1]);
        selected->kind = operands[1]->kind == SYNTAX_CALL ? MONACO_CALL : MONACO_NAME;
        selected->place = monaco_term(arena, operands[0]);
        selected->parenthesised = syntax->parenthesised;
        return selected;
    }
    Term *term = ARENA_NEW(arena, Term);
    *term = (Term){.kind = kind_of(syntax),
                   .position = syntax->position,
                   .parenthesised = syntax->parenthesised,
                   .name = syntax->name,
                   .operation = syntax->operation,
                   .value = syntax->value};
    if (syntax->kind == SYNTAX_ELEMENT) {
        term->index = monaco_term(arena, operands[0]);
        return term;
    }
    for (int i = 0; i < syntax->operands.count; i++)
        LIST_ADD(arena, term->operands, monaco_term(arena, operands[i]));
    return term;
}

static void rise_above(MonacoStatement *statement, Body body)
{
    for (int i = 0; i < body.count; i++)
        if (body.items[i]->height >= statement->height)
            statement->height = body.items[i]->height + 1;
}

MonacoStatement *monaco_statement(Arena *arena, MonacoStatement statement)
{
    MonacoStatement *kept = ARENA_NEW(arena, MonacoStatement);
    *kept = statement;
    kept->height = 1;
    rise_above(kept, kept->body);
    LIST_FOR(const Arm, arm, kept->arms)
        rise_above(kept, arm->body);
    return kept;
}

const Declaration *monaco_find(const Symbols *names, const char *name)
{
    int index = table_find(&names->indices, name);
    return index == NONE ? NULL : &names->symbols.items[index];
}

const char *monaco_type_name(Type type)
{
    static const char *const names[] = {"?", "INT", "REAL", "BOOL", "STRING", "?"};
    return names[type];
}

const char *monaco_operator_name(Operator operation)
{
    static const char *const own[OPERATOR_COUNT] = {[OPERATOR_OR] = "OR",
                                                    [OPERATOR_AND] = "AND",
                                                    [OPERATOR_NOT] = "NOT",
                                                    [OPERATOR_REMAINDER] = "MOD",
                                                    [OPERATOR_NOT_EQUAL] = "<>"};
    return own[operation] != NULL ? own[operation] : operator_syntax(operation)->spelling;
}

const char *monaco_member_word(MemberKind kind)
{
    static const char *const words[] = {"function", "action", "routine", "binding"};
    return words[kind];
}

const char *monaco_datum_word(DatumKind kind)
{
    static const char *const words[] = {"parameter", "variable", "input",
                                        "formal",    "local",    "FOR variable"};
    return words[kind];
}

static void print_operation(Buffer *out, const Term *term)
{
    const char *name = monaco_operator_name(term->operation);
    if (term->operands.count == 2) {
        monaco_print_term(out, term->operands.items[0]);
        buffer_format(out, " %s ", name);
    } else {
        buffer_format(out, term->operation == OPERATOR_NOT ? "%s " : "%s", name);
    }
    monaco_print_term(out, term->operands.items[term->operands.count - 1]);
}

static void print_named(Buffer *out, const Term *term)
{
    if (term->place != NULL) {
        monaco_print_term(out, term->place);
        buffer_add_byte(out, '.');
    }
    buffer_add_text(out, term->name);
    if (term->index != NULL) {
        buffer_add_byte(out, '[');
        monaco_print_term(out, term->index);
        buffer_add_byte(out, ']');
    }
    if (term->kind != MONACO_CALL && term->kind != MONACO_TIMEOUT)
        return;
    buffer_add_byte(out, '(');
    for (int i = 0; i < term->operands.count; i++) {
        buffer_add_text(out, i == 0 ? "" : ", ");
        monaco_print_term(out, term->operands.items[i]);
    }
    buffer_add_byte(out, ')');
}

void monaco_print_term(Buffer *out, const Term *term)
{
    buffer_add_text(out, term->parenthesised ? "(" : "");
    if (term->kind == MONACO_OPERATION)
        print_operation(out, term);
    else if (term->kind != MONACO_LITERAL)
        print_named(out, term);
    else if (term->value.type == TYPE_BOOLEAN)
        buffer_add_text(out, term->value.integer ? "TRUE" : "FALSE");
    else
        value_print(out, term->value);
    buffer_add_text(out, term->parenthesised ? ")" : "");
}

void monaco_print_head(Buffer *out, const Member *member)
{
    buffer_format(out, "%s(", member->name.text);
    for (int i = 0; i < member->formals.count; i++) {
        const Datum *formal = member->formals.items[i];
        buffer_format(out, "%s%s: %s", i == 0 ? "" : ", ", formal->name.text,
                      monaco_type_name(formal->type));
    }
    buffer_add_byte(out, ')');
    if (member->result != TYPE_UNSET)
        buffer_format(out, ": %s", monaco_type_name(member->result));
}
