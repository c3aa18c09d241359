#include "stage0/tools/lsp/names/hover.h"

#include "stage0/front/syntax/scanner.h"
#include "stage0/tools/lsp/workspace/paths.h"

enum { MAX_COMMENT_LINES = 30, MAX_SHOWN_FIELDS = 30 };

/* A line of source, cut where its comment starts. */
typedef struct {
    Span comment;      /* empty if it has none */
    int tokens_before; /* how many tokens start before some offset */
    bool has_tokens;
} CutLine;

static CutLine cut_line(const Text *text, size_t offset)
{
    Span line = text_line(text, offset);
    CutLine cut = {.comment = line};
    Scanner *scanner = scanner_new(text->bytes + line.start, line.end - line.start, (Position){0});
    for (Token token = scanner_next(scanner); token.kind != TOKEN_END;
         token = scanner_next(scanner)) {
        size_t start = (size_t)(token.start - text->bytes);
        cut.has_tokens = true;
        cut.tokens_before += start < offset;
        cut.comment.start = start + token.length;
    }
    scanner_free(scanner);
    while (cut.comment.start < line.end && !strchr("/\\", text->bytes[cut.comment.start]))
        cut.comment.start++;
    return cut;
}

static void add_comment(Buffer *out, const Text *text, Span comment)
{
    if (comment.start < comment.end)
        buffer_format(out, "%.*s\n", (int)(comment.end - comment.start),
                      text->bytes + comment.start);
}

/* Those on the lines just above, if the name leads its line or follows one word; and that on it. */
static void add_comments(Buffer *out, Location name)
{
    const Text *text = name.text;
    CutLine own = cut_line(text, name.span.start);
    Span above[MAX_COMMENT_LINES];
    int count = 0;
    for (size_t start = text_line(text, name.span.start).start;
         own.tokens_before <= 1 && start > 0 && count < MAX_COMMENT_LINES;
         start = text_line(text, start - 1).start) {
        CutLine line = cut_line(text, start - 1);
        if (line.has_tokens || line.comment.start == line.comment.end)
            break;
        above[count++] = line.comment;
    }
    while (count > 0)
        add_comment(out, text, above[--count]);
    add_comment(out, text, own.comment);
}

static void add_fields(Buffer *out, Arena *arena, const Analysis *analysis, int record)
{
    const Declaration *all = analysis->declarations.items;
    for (int i = record + 1; i < analysis->declarations.count && all[i].owner == record; i++) {
        if (i - record > MAX_SHOWN_FIELDS) {
            buffer_add_text(out, "  ...\n");
            return;
        }
        buffer_format(out, "  %s%s\n", all[i].name.text, declaration_signature(arena, &all[i]));
    }
}

static void describe_built_in(Buffer *out, const Occurrence *occurrence)
{
    const char *name = occurrence->name.text;
    int operation = occurrence->role == ROLE_OPERAND ? operator_named(name) : NONE;
    if (operation != NONE)
        buffer_format(out, "built-in function %s\n// takes %s", name,
                      operator_syntax((Operator)operation)->takes);
    else if (occurrence->role == ROLE_ACTION && strcmp(name, "fail") == 0)
        buffer_add_text(out, "built-in action fail(s : String)\n// ends the run with the fault s");
    else if (occurrence->role == ROLE_EVENT && strcmp(name, "after") == 0)
        buffer_add_text(out, "timer after(d : Integer)\n// fires once the time d has passed");
    else if (occurrence->role == ROLE_TYPE && type_named(name) != NONE)
        buffer_format(out, "built-in type %s", name);
    else if (occurrence->role == ROLE_TYPE)
        buffer_format(out, "type %s\n// is no record, so it stands for Value", name);
}

void hover_describe(Buffer *out, Arena *arena, const Analysis *analysis,
                    const Occurrence *occurrence)
{
    if (occurrence->declaration == NONE) {
        describe_built_in(out, occurrence);
        return;
    }
    const Declaration *declaration = &analysis->declarations.items[occurrence->declaration];
    Position position = declaration->name.position;
    if (declaration->kind != DECLARES_PARAMETER && !declaration->is_implicit &&
        !declaration->is_final)
        add_comments(out, analysis_locate(analysis, position));
    buffer_format(out, "%s%s %s%s\n", declaration->is_final ? "final " : "",
                  declaration_kind_name(declaration->kind),
                  declaration_spelling(arena, declaration),
                  declaration_signature(arena, declaration));
    if (declaration->kind == DECLARES_RECORD)
        add_fields(out, arena, analysis, occurrence->declaration);

    buffer_add_text(out, "// ");
    if (declaration->owner != NONE) {
        const Declaration *owner = &analysis->declarations.items[declaration->owner];
        buffer_format(out, "of %s %s, ", declaration_kind_name(owner->kind),
                      declaration_spelling(arena, owner));
    }
    buffer_format(out, "in %s",
                  path_name(analysis->sources.items[position.file].draft.repair.path));
}
