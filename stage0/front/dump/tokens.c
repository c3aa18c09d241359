#include "ir/program/spelling.h"
#include "stage0/front/dump/dump.h"
#include "stage0/front/syntax/scanner.h"

/* Only the reserved words count as keywords here: the others are special in their place alone. */
static const char *kind_name(TokenKind kind, const char *text)
{
    switch (kind) {
    case TOKEN_NAME:
        return spelling_is_name(text) ? "name" : "keyword";
    case TOKEN_NUMBER:
        return "number";
    case TOKEN_STRING:
        return "string";
    case TOKEN_SYMBOL:
        return "symbol";
    default:
        return "stray";
    }
}

void dump_tokens(Buffer *out, const Source *source)
{
    Scanner *scanner =
        scanner_new(source->text, source->length, (Position){.line = 1, .column = 1});
    Buffer spelling = {0};
    for (Token token = scanner_next(scanner); token.kind != TOKEN_END;
         token = scanner_next(scanner)) {
        if (token.length == 0) /* a further byte of a stray character */
            continue;
        spelling.length = 0;
        buffer_add(&spelling, token.start, token.length);
        const char *text = buffer_text(&spelling);
        buffer_format(out, "%d:%d %s %s\n", token.position.line, token.position.column,
                      kind_name(token.kind, text), text);
    }
    buffer_free(&spelling);
    scanner_free(scanner);
}
