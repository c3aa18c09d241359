#include "stage0/languages/monaco/front/tree.h"

#include "stage0/front/syntax/spell.h"

/* First the words of expressions. The rest tell the shared messages what starts a statement. */
const Synonym monaco_synonyms[] = {
    {"OR", "|"},      {"AND", "&"},       {"NOT", "!"},           {"MOD", "%"},      {"<>", "!="},
    {"TRUE", "true"}, {"FALSE", "false"}, {"RETURN", "skip"},     {"WAIT", "await"}, {"IF", "if"},
    {"FOR", "for"},   {"WHILE", "while"}, {"PARALLEL", "switch"}, {NULL, NULL},
};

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
        selected->syntax = syntax;
        return selected;
    }
    Term *term = ARENA_NEW(arena, Term);
    *term = (Term){.kind = kind_of(syntax),
                   .position = syntax->position,
                   .syntax = syntax,
                   .name = syntax->name,
                   .operation = syntax->operation,
                   .value = syntax->value};
    if (syntax->kind == SYNTAX_CALL && strcmp(syntax->name, "INT") == 0) {
        term->kind = MONACO_OPERATION;
        term->operation = OPERATOR_INT;
    }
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

const Term *monaco_initial(const Datum *datum, int element)
{
    int which = datum->lists_initial ? element : 0;
    return which < datum->initial.count ? datum->initial.items[which] : NULL;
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
    if (operation == OPERATOR_INT)
        return "INT";
    return spell_word(monaco_synonyms, operator_syntax(operation)->spelling);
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

void monaco_print_term(Buffer *out, const Term *term)
{
    spell_expression(out, monaco_synonyms, term->syntax);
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
