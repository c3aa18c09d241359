#include "stage0/tools/lsp/protocol/requests.h"

#include "stage0/tools/lsp/names/completion.h"
#include "stage0/tools/lsp/names/hover.h"
#include "stage0/tools/lsp/names/outline.h"
#include "stage0/tools/lsp/names/references.h"
#include "stage0/tools/lsp/names/rename.h"
#include "stage0/tools/lsp/workspace/programs.h"

/* The protocol's CompletionItemKind and SymbolKind, as far as they are used. */
enum {
    ITEM_METHOD = 2,
    ITEM_FUNCTION = 3,
    ITEM_FIELD = 5,
    ITEM_VARIABLE = 6,
    ITEM_CLASS = 7,
    ITEM_MODULE = 9,
    ITEM_PROPERTY = 10,
    ITEM_KEYWORD = 14,
    ITEM_ENUM_MEMBER = 20,
    ITEM_CONSTANT = 21,
    ITEM_STRUCT = 22,
    ITEM_EVENT = 23,
};
enum {
    ICON_CLASS = 5,
    ICON_METHOD = 6,
    ICON_PROPERTY = 7,
    ICON_FIELD = 8,
    ICON_FUNCTION = 12,
    ICON_VARIABLE = 13,
    ICON_CONSTANT = 14,
    ICON_OBJECT = 19,
    ICON_ENUM_MEMBER = 22,
    ICON_STRUCT = 23,
    ICON_EVENT = 24,
};

static const struct {
    int item, icon;
} shown_as[] = {
    [DECLARES_EVENT] = {ITEM_EVENT, ICON_EVENT},
    [DECLARES_EFFECT] = {ITEM_METHOD, ICON_METHOD},
    [DECLARES_CONDITION] = {ITEM_PROPERTY, ICON_PROPERTY},
    [DECLARES_ASSERTION] = {ITEM_PROPERTY, ICON_PROPERTY},
    [DECLARES_CONSTANT] = {ITEM_CONSTANT, ICON_CONSTANT},
    [DECLARES_CLASS] = {ITEM_CLASS, ICON_CLASS},
    [DECLARES_OBJECT] = {ITEM_MODULE, ICON_OBJECT},
    [DECLARES_VARIABLE] = {ITEM_VARIABLE, ICON_VARIABLE},
    [DECLARES_STATE] = {ITEM_ENUM_MEMBER, ICON_ENUM_MEMBER},
    [DECLARES_PROCEDURE] = {ITEM_FUNCTION, ICON_FUNCTION},
    [DECLARES_REFINEMENT] = {ITEM_FUNCTION, ICON_FUNCTION},
    [DECLARES_HANDLER] = {ITEM_METHOD, ICON_METHOD},
    [DECLARES_RECORD] = {ITEM_STRUCT, ICON_STRUCT},
    [DECLARES_FIELD] = {ITEM_FIELD, ICON_FIELD},
    [DECLARES_PARAMETER] = {ITEM_VARIABLE, ICON_VARIABLE},
    [DECLARES_LOCAL] = {ITEM_VARIABLE, ICON_VARIABLE},
};

/* What a request is about. */
typedef struct {
    File *file;
    EditorPoint point;
    /* Once find_name has looked. */
    const Analysis *analysis;
    const Occurrence *occurrence; /* or NULL */
} Question;

json_t *request_refuse(EditorRequest *request, RpcError error, const char *why)
{
    request->error = error;
    request->why = why;
    return NULL;
}

static File *main_file(const EditorRequest *request, const Question *question)
{
    return programs_holding(request->arena, request->workspace, question->file).items[0];
}

/* Returns the declaration of the name at the point, or NONE. */
static int find_name(const EditorRequest *request, Question *question)
{
    question->analysis = cache_analysis(request->cache, main_file(request, question));
    question->occurrence =
        analysis_occurrence_at(question->analysis, question->file, question->point);
    return question->occurrence != NULL ? question->occurrence->declaration : NONE;
}

static json_t *range_of(Location location)
{
    return message_range(location.text, location.span);
}

static json_t *location_of(const EditorRequest *request, Location location)
{
    return message_location(request->workspace, request->arena, location.file, range_of(location));
}

static Location locate_name(const Question *question)
{
    return analysis_locate(question->analysis, question->occurrence->name.position);
}

/* Definitions and references. */

static json_t *used_file(const EditorRequest *request, const Question *question)
{
    Text text = workspace_text(request->arena, question->file);
    size_t offset = text_offset(&text, question->point);
    UseList uses = programs_uses(request->arena, question->file, &text);
    LIST_FOR(const Use, use, uses) {
        if (offset < use->span.start || offset >= use->span.end)
            continue;
        File *used = workspace_find(request->workspace, use->path);
        Text empty = text_new(request->arena, "", 0);
        if (used != NULL)
            return location_of(request, (Location){used, &empty, {0, 0}});
    }
    return json_null();
}

static json_t *definition(EditorRequest *request, Question *question)
{
    int index = find_name(request, question);
    if (index == NONE)
        return used_file(request, question);
    const Analysis *analysis = question->analysis;
    Location location =
        analysis_locate(analysis, analysis->declarations.items[index].name.position);
    return location.file != NULL ? location_of(request, location) : json_null();
}

static References references_to(const EditorRequest *request, Question *question,
                                SearchExtent extent)
{
    int index = find_name(request, question);
    if (index == NONE)
        return (References){0};
    return references_find(request->arena, request->cache, question->analysis, index, extent, NULL);
}

static json_t *references(EditorRequest *request, Question *question)
{
    bool lists_declarations =
        !json_is_false(message_member(request->parameters, "context.includeDeclaration"));
    workspace_survey(request->workspace, question->file);
    References found = references_to(request, question, SEARCH_ALL_PROGRAMS);
    json_t *result = json_array();
    LIST_FOR(const Mention, reference, found.list)
        if (lists_declarations || !reference->declares)
            json_array_append_new(result, location_of(request, reference->location));
    return result;
}

static json_t *highlights(EditorRequest *request, Question *question)
{
    References found = references_to(request, question, SEARCH_THIS_PROGRAM);
    json_t *result = json_array();
    LIST_FOR(const Mention, reference, found.list)
        if (reference->location.file == question->file)
            json_array_append_new(result,
                                  json_pack("{so}", "range", range_of(reference->location)));
    return result;
}

/* Hover. */

static bool reads_markdown(const EditorRequest *request)
{
    const json_t *formats =
        message_member(request->capabilities, "textDocument.hover.contentFormat");
    const char *best = json_string_value(json_array_get(formats, 0));
    return best != NULL && strcmp(best, "markdown") == 0;
}

/* The fence is longer than any run of backticks in the text, so that the text stays text. */
static const char *code_block(Arena *arena, const char *text)
{
    size_t length = strlen("```");
    for (const char *run = strchr(text, '`'); run != NULL;
         run = strchr(run + strspn(run, "`"), '`'))
        if (strspn(run, "`") >= length)
            length = strspn(run, "`") + 1;
    char *fence = memset(arena_allocate(arena, length + 1, 1), '`', length);
    return arena_format(arena, "%sciao\n%s\n%s", fence, text, fence);
}

static json_t *hover(EditorRequest *request, Question *question)
{
    Buffer text = {0};
    find_name(request, question);
    if (question->occurrence != NULL)
        hover_describe(&text, request->arena, question->analysis, question->occurrence);
    if (text.length == 0)
        return json_null();
    bool is_markdown = reads_markdown(request);
    const char *value = buffer_text(&text);
    json_t *result =
        json_pack("{s{ss so} so}", "contents", "kind", is_markdown ? "markdown" : "plaintext",
                  "value", message_string(is_markdown ? code_block(request->arena, value) : value),
                  "range", range_of(locate_name(question)));
    buffer_free(&text);
    return result;
}

/* Completion. */

static int item_kind(const Offer *offer)
{
    static const int kinds[] = {[OFFERS_FUNCTION] = ITEM_FUNCTION,
                                [OFFERS_TYPE] = ITEM_CLASS,
                                [OFFERS_KEYWORD] = ITEM_KEYWORD};
    return offer->kind == OFFERS_DECLARED ? shown_as[offer->declared_as].item : kinds[offer->kind];
}

static json_t *completion(EditorRequest *request, Question *question)
{
    Offers found = completion_at(request->arena, request->workspace, main_file(request, question),
                                 question->file, question->point);
    /* A `<` that compares should open no list. */
    const char *trigger =
        json_string_value(message_member(request->parameters, "context.triggerCharacter"));
    if (trigger != NULL && strcmp(trigger, "<") == 0 && !found.is_in_phrase)
        return json_array();
    json_t *result = json_array();
    for (int i = 0; i < found.offers.count; i++) {
        const Offer *offer = &found.offers.items[i];
        json_t *edit = !found.is_in_phrase ? NULL
                                           : json_pack("{so so}", "range", range_of(found.phrase),
                                                       "newText", message_string(offer->text));
        json_array_append_new(
            result, json_pack("{so si so* so so*}", "label", message_string(offer->text), "kind",
                              item_kind(offer), "detail",
                              offer->detail != NULL ? message_string(offer->detail) : NULL,
                              "sortText", json_sprintf("%07d", i), "textEdit", edit));
    }
    return result;
}

/* Renaming. */

static json_t *prepare_rename(EditorRequest *request, Question *question)
{
    find_name(request, question);
    const char *obstacle =
        rename_obstacle(request->arena, question->analysis, question->occurrence);
    if (obstacle != NULL)
        return request_refuse(request, RPC_REQUEST_FAILED, obstacle);
    return json_pack("{so so}", "range", range_of(rename_extent(locate_name(question))),
                     "placeholder", message_string(question->occurrence->name.text));
}

static json_t *rename_name(EditorRequest *request, Question *question)
{
    const json_t *name = json_object_get(request->parameters, "newName");
    if (!json_is_string(name) || strlen(json_string_value(name)) != json_string_length(name))
        return request_refuse(request, RPC_INVALID_PARAMS, "'newName' must be a string");
    workspace_survey(request->workspace, question->file);
    find_name(request, question);
    Renaming renaming = rename_plan(request->arena, request->cache, question->analysis,
                                    question->occurrence, json_string_value(name));
    if (renaming.refusal != NULL)
        return request_refuse(request, RPC_REQUEST_FAILED, renaming.refusal);

    json_t *changes = json_object(), *edits = NULL;
    LIST_FOR(const Edit, edit, renaming.edits) {
        const File *file = edit->location.file;
        if (edit == renaming.edits.items || file != edit[-1].location.file) {
            edits = json_array();
            json_object_set_new(changes, workspace_uri(request->workspace, request->arena, file),
                                edits);
        }
        json_array_append_new(edits, json_pack("{so so}", "range", range_of(edit->location),
                                               "newText", message_string(edit->text)));
    }
    return json_pack("{so}", "changes", changes);
}

/* The outline. */

static const char *heading_name(Arena *arena, const Declaration *declaration)
{
    if (declaration->kind == DECLARES_HANDLER)
        return arena_format(arena, "on %s", declaration->name.text);
    return *declaration->name.text != '\0' ? declaration_spelling(arena, declaration) : "_";
}

static json_t *outline(EditorRequest *request, Question *question)
{
    Arena *arena = request->arena;
    bool nests = json_is_true(message_member(
        request->capabilities, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"));
    Text text = workspace_text(arena, question->file);
    HeadingList headings = outline_of(arena, question->file->path, &text);
    json_t *result = json_array();
    json_t *siblings[OUTLINE_DEPTHS + 1] = {result, result, result};
    const char *containers[OUTLINE_DEPTHS + 1] = {NULL};
    LIST_FOR(const Heading, heading, headings) {
        const Declaration *declaration = heading->declaration;
        const char *name = containers[heading->depth + 1] = heading_name(arena, declaration);
        json_t *symbol = json_pack("{so si}", "name", message_string(name), "kind",
                                   shown_as[declaration->kind].icon);
        json_array_append_new(siblings[nests ? heading->depth : 0], symbol);
        json_t *more = NULL;
        if (nests) {
            const char *detail =
                arena_format(arena, "%s%s", declaration_kind_name(declaration->kind),
                             declaration_signature(arena, declaration));
            siblings[heading->depth + 1] = json_array();
            more = json_pack("{so so so so}", "detail", message_string(detail), "range",
                             message_range(&text, heading->whole), "selectionRange",
                             message_range(&text, heading->name), "children",
                             siblings[heading->depth + 1]);
        } else {
            more =
                json_pack("{so ss*}", "location",
                          location_of(request, (Location){question->file, &text, heading->whole}),
                          "containerName", containers[heading->depth]);
        }
        json_object_update(symbol, more);
        json_decref(more);
    }
    return result;
}

json_t *request_answer(EditorRequest *request, const char *method)
{
    static const struct {
        const char *method;
        json_t *(*answer)(EditorRequest *request, Question *question);
    } methods[] = {
        {"textDocument/definition", definition},
        {"textDocument/references", references},
        {"textDocument/documentHighlight", highlights},
        {"textDocument/hover", hover},
        {"textDocument/completion", completion},
        {"textDocument/prepareRename", prepare_rename},
        {"textDocument/rename", rename_name},
        {"textDocument/documentSymbol", outline},
    };
    int index = 0;
    while (index < COUNT_OF(methods) && strcmp(methods[index].method, method) != 0)
        index++;
    if (index == COUNT_OF(methods))
        return request_refuse(request, RPC_METHOD_NOT_FOUND,
                              arena_format(request->arena, "there is no method '%.100s'", method));

    Question question = {0};
    const char *uri = json_string_value(message_member(request->parameters, "textDocument.uri"));
    if (uri == NULL)
        return request_refuse(request, RPC_INVALID_PARAMS, "'textDocument.uri' must be a string");
    if (methods[index].answer != outline &&
        !message_read_point(json_object_get(request->parameters, "position"), &question.point))
        return request_refuse(request, RPC_INVALID_PARAMS,
                              "'position' must have a line and a character");
    question.file = workspace_find_uri(request->workspace, uri);
    if (question.file == NULL || !request->workspace->notations->is_ciao(question.file->path))
        return json_null();
    return methods[index].answer(request, &question);
}
