/* completion.c - puts a made-up name at the cursor, and has the front end read the program. The
 * parser tells which keywords could stand there, and the checker what it looks for, and where. */
#include "stage0/tools/lsp/names/completion.h"

#include <ctype.h>

#include "stage0/front/check/scope.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/syntax/parse.h"
#include "stage0/tools/lsp/names/trial.h"

#define PLACEHOLDER "_at_the_cursor_"
#define KIND(name) (1U << DECLARES_##name)

/* What the checker knew when it met the placeholder. */
typedef struct {
    Arena *arena;
    bool is_met;
    NameRole role;
    Position owner;
    bool wants_constant, has_records;
    LIST(Position) values; /* the parameters and variables in sight, the innermost first */
    int constant_count;    /* how many are defined so far */
} Sighting;

static void see_name(void *client, const Scope *scope, NameUse use)
{
    Sighting *sighting = client;
    if (sighting->is_met || use.name.position.width == 0 ||
        strstr(use.name.text, PLACEHOLDER) == NULL)
        return;
    *sighting = (Sighting){sighting->arena,
                           true,
                           use.role,
                           use.owner,
                           scope->wants_constant,
                           .constant_count = scope->constants.count};
    if (scope->class == NULL || scope->wants_constant)
        return;
    sighting->has_records = scope->records.count > 0;
    for (int i = 0; i < scope->parameters.count; i++)
        LIST_ADD(sighting->arena, sighting->values, scope->written_parameters[i].name.position);
    for (int i = scope->class->variables.count - 1; i >= 0; i--)
        if (scope->class->variables.items[i].name != NULL) /* else its block has ended */
            LIST_ADD(sighting->arena, sighting->values, scope->class->variables.items[i].position);
}

/* Offers. */

typedef struct {
    Arena *arena;
    Offers completion;
    Table texts;
} Offering;

/* An earlier offer hides a later one of its name, as its declaration does. */
static void offer(Offering *offering, Offer item)
{
    if (table_find(&offering->texts, item.text) != NONE)
        return;
    item.text = arena_format(offering->arena, "%s", item.text);
    table_set(offering->arena, &offering->texts, item.text, 0);
    LIST_ADD(offering->arena, offering->completion.offers, item);
}

static void offer_declared(Offering *offering, const Analysis *analysis, int index)
{
    Arena *arena = offering->arena;
    const Declaration *declaration = &analysis->declarations.items[index];
    Span written = analysis_locate(analysis, declaration->name.position).span;
    if (written.start == written.end || strstr(declaration->name.text, PLACEHOLDER) != NULL)
        return;
    const char *spelling = declaration_spelling(arena, declaration);
    const char *detail = arena_format(arena, "%s %s%s", declaration_kind_name(declaration->kind),
                                      spelling, declaration_signature(arena, declaration));
    offer(offering, (Offer){OFFERS_DECLARED, spelling, declaration->kind, detail});
}

/* The kinds of member that a role calls for, besides values. */
static unsigned kinds_for(NameRole role)
{
    static const unsigned kinds[ROLE_CONSTANT + 1] = {
        [ROLE_OPERAND] = KIND(CONDITION) | KIND(ASSERTION) | KIND(PROCEDURE),
        [ROLE_ACTION] = KIND(PROCEDURE) | KIND(EFFECT) | KIND(EVENT) | KIND(REFINEMENT),
        [ROLE_EVENT] = KIND(EVENT),
        [ROLE_STATE] = KIND(STATE),
        [ROLE_TYPE] = KIND(RECORD),
        [ROLE_RECORD] = KIND(RECORD),
        [ROLE_FIELD] = KIND(FIELD),
        [ROLE_CLASS] = KIND(CLASS),
        [ROLE_OBJECT] = KIND(OBJECT),
        [ROLE_REQUIRED] = KIND(EFFECT) | KIND(EVENT) | KIND(CONDITION),
        [ROLE_PROVIDED] = KIND(EVENT) | KIND(ASSERTION),
        [ROLE_EXPOSED] = KIND(EVENT) | KIND(EFFECT) | KIND(CONDITION) | KIND(ASSERTION),
    };
    return kinds[role];
}

static void offer_members(Offering *offering, const Analysis *analysis, const Sighting *sighting,
                          unsigned kinds)
{
    int owner = analysis_declaration_at(analysis, sighting->owner);
    for (int i = 0; i < analysis->declarations.count; i++) {
        const Declaration *member = &analysis->declarations.items[i];
        bool gives_nothing = member->kind == DECLARES_PROCEDURE && member->type == NULL;
        if (member->owner == owner && (kinds & 1U << member->kind) != 0 &&
            !(sighting->role == ROLE_OPERAND && gives_nothing))
            offer_declared(offering, analysis, i);
    }
}

static void offer_built_ins(Offering *offering, const Sighting *sighting)
{
    switch (sighting->role) {
    case ROLE_OPERAND:
        for (int operation = 0; operation < OPERATOR_COUNT; operation++) {
            const OperatorSyntax *form = operator_syntax((Operator)operation);
            if (form->precedence == PRECEDENCE_FUNCTION)
                offer(offering,
                      (Offer){OFFERS_FUNCTION, form->spelling,
                              .detail = arena_format(offering->arena, "takes %s", form->takes)});
        }
        if (!sighting->wants_constant)
            offer(offering, (Offer){OFFERS_KEYWORD, .text = "state"});
        break;
    case ROLE_ACTION:
        offer(offering, (Offer){OFFERS_FUNCTION, "fail", .detail = "takes a String"});
        break;
    case ROLE_EVENT:
        offer(offering, (Offer){OFFERS_KEYWORD, .text = "after"});
        break;
    case ROLE_TYPE:
        for (Type type = TYPE_INTEGER; type <= TYPE_VALUE; type++)
            offer(offering, (Offer){OFFERS_TYPE, .text = type_name(type)});
        break;
    default:
        break;
    }
}

static void offer_names(Offering *offering, const Analysis *analysis, const Sighting *sighting)
{
    NameRole role = sighting->role;
    if (role == ROLE_OPERAND || role == ROLE_VARIABLE || role == ROLE_ACTION)
        LIST_FOR(const Position, value, sighting->values)
            offer_declared(offering, analysis, analysis_declaration_at(analysis, *value));
    if (!sighting->wants_constant)
        offer_members(offering, analysis, sighting, kinds_for(role));
    for (int i = 0; role == ROLE_OPERAND && i < sighting->constant_count; i++)
        offer_declared(offering, analysis, i); /* they are the first declarations */
    offer_built_ins(offering, sighting);
}

/* The grammar expects some words that the file's notation or the checker would then refuse. */
static bool is_out_of_place(const char *word, const char *path, const Sighting *sighting)
{
    if (strcmp(word, "steps") == 0 || strcmp(word, "partial") == 0)
        return !parse_allows_steps(path);
    bool tests_state = sighting->is_met && sighting->role == ROLE_STATE;
    if (strcmp(word, "new") == 0)
        return tests_state || (sighting->is_met && !sighting->has_records);
    return tests_state && (strcmp(word, "true") == 0 || strcmp(word, "false") == 0);
}

static void offer_keywords(Offering *offering, const Trial *trial, const char *path,
                           const Sighting *sighting)
{
    for (int i = 0; i < trial->expected_count; i++) {
        const char *word = trial->expected[i];
        if (lexeme_name_length(word) == strlen(word) && islower((unsigned char)word[0]) &&
            !is_out_of_place(word, path, sighting))
            offer(offering, (Offer){OFFERS_KEYWORD, .text = word});
    }
    if (trial_expects(trial, "return")) /* the grammar takes `break` for an action */
        offer(offering, (Offer){OFFERS_KEYWORD, .text = "break"});
}

/* The cursor. */

typedef struct {
    bool is_in_name; /* and not in a comment, a string or a number */
    bool starts_line, is_in_phrase;
    size_t start; /* of the name, or of the `<` */
} Surroundings;

/* Scans the line up to the end of the placeholder, which is at `offset`. */
static Surroundings find_surroundings(const Repair *repair, size_t offset)
{
    size_t line = text_line(&repair->original, offset).start, end = offset + strlen(PLACEHOLDER);
    Scanner *scanner = scanner_new(repair->bytes + line, end - line, (Position){.line = 1});
    Surroundings cursor = {0};
    bool starts_statement = true;
    for (Token token = scanner_next(scanner); token.kind != TOKEN_END;
         token = scanner_next(scanner)) {
        size_t start = (size_t)(token.start - repair->bytes);
        bool opens_phrase = token_is(&token, "<") && starts_statement;
        if (opens_phrase || !cursor.is_in_phrase || token_is(&token, ">"))
            cursor = (Surroundings){token.kind == TOKEN_NAME && start + token.length == end,
                                    token.starts_line, opens_phrase, start};
        starts_statement = token_among(&token, "; do then else : ::=");
    }
    scanner_free(scanner);
    return cursor;
}

/* A refinement's name may lack its `>`, so the placeholder takes the place of the whole statement.
 * Returns where that is in the original. */
static Span clear_phrase(Repair *repair, size_t start, size_t offset)
{
    size_t after = offset + strlen(PLACEHOLDER);
    size_t rest = strcspn(repair->bytes + after, "<>;\n");
    rest = repair->bytes[after + rest] == '>' ? rest + 1 : 0;
    repair_delete(repair, (Span){start, offset});
    repair_delete(repair, (Span){after, after + rest});
    return (Span){start, offset + rest};
}

Offers completion_at(Arena *arena, Workspace *workspace, File *main, File *file, EditorPoint point)
{
    Text *text = ARENA_NEW(arena, Text);
    *text = workspace_text(arena, file);
    size_t offset = text_offset(text, point);
    Draft draft = {file, repair_new(arena, file->path, *text)};
    Repair *repair = &draft.repair;
    repair_insert(repair, offset, PLACEHOLDER);
    Surroundings cursor = find_surroundings(repair, offset);
    Offering offering = {arena, .completion.is_in_phrase = cursor.is_in_phrase};
    if (cursor.is_in_phrase)
        offering.completion.phrase =
            (Location){file, text, clear_phrase(repair, cursor.start, offset)};
    else if (!cursor.is_in_name)
        return offering.completion;
    repair_mend(repair);

    Trial trial = trial_parse(file->path, repair->bytes, repair->length,
                              repair_to_copy(repair, cursor.start));
    Sighting sighting = {.arena = arena};
    Analysis *analysis = analysis_new(workspace, main, (DraftList){&draft, 1, 1},
                                      &(NameObserver){see_name, &sighting});
    /* What is missing before a name is likelier forgotten if the name starts a line. */
    if (sighting.is_met && cursor.is_in_phrase)
        offer_members(&offering, analysis, &sighting, KIND(REFINEMENT));
    else if (sighting.is_met && (trial_expects(&trial, ANY_NAME) || cursor.starts_line))
        offer_names(&offering, analysis, &sighting);
    if (!cursor.is_in_phrase)
        offer_keywords(&offering, &trial, file->path, &sighting);
    analysis_free(analysis);
    return offering.completion;
}
