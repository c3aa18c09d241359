/* scanner.l - the tokens of every notation. Flex reads bytes, so it is given an outline of the
 * text, of the same length, in which each byte beyond ASCII tells only its character's class. */

%option reentrant prefix="scanner_yy" 8bit never-interactive nodefault warn
%option noyywrap noinput nounput

%{
#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/unicode.h"
#include "stage0/front/syntax/scanner.h"

/* Flex fails only for want of memory. */
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, out_of_memory())
#define YY_DECL static TokenKind match(yyscan_t yyscanner, bool in_phrase)
%}

%x PHRASE

LETTER  [A-Za-z_\x80]
MARK    \x81
DIGIT   [0-9]

%%
    BEGIN(in_phrase ? PHRASE : INITIAL);

[ \t\n\f\v\r]+                                      |
("//"|"\\\\").*                                     ;

{LETTER}({LETTER}|{MARK}|{DIGIT})*                  return TOKEN_NAME;
{DIGIT}+("."{DIGIT}+)?([eE][-+]?{DIGIT}+)?          |
'([^'\\\n]|\\.)*'                                   return TOKEN_NUMBER;
\"([^"\\\n]|\\.)*\"?                                return TOKEN_STRING;

"->"|"<-"|":="|"::="|".."|"!="|"<="|">="            |
"=="|"<>"|"&&"|"||"                                 |
[-+*/%!&|=<>()\[\]{},.:;?]                          return TOKEN_SYMBOL;

.                                                   return TOKEN_STRAY;

<PHRASE>[^<>]*">"                                   return TOKEN_PHRASE;
<PHRASE>.|\n                                        { yyless(0); return TOKEN_END; }

<*><<EOF>>                                          return TOKEN_END;

%%

struct Scanner {
    yyscan_t flex;
    const char *text;
    char *outline;
    size_t offset;     /* of the end of the latest token */
    Position position; /* of that offset */
};

static char class_of(int32_t code)
{
    if (code > 0 && code < 0x80)
        return (char)code;
    if (unicode_is_letter(code))
        return '\x80';
    if (unicode_is_mark_or_digit(code))
        return '\x81';
    return unicode_is_space(code) ? ' ' : '\xFF';
}

Scanner *scanner_new(const char *text, size_t length, Position start)
{
    /* Flex wants two NULs at the end. */
    char *outline = memory_allocate(length + 2, 1);
    int size = 0;
    for (size_t offset = 0; offset < length;) {
        char class = class_of(lexeme_decode(text + offset, &size));
        while (size-- > 0 && offset < length)
            outline[offset++] = class;
    }

    Scanner *scanner = memory_allocate(1, sizeof *scanner);
    *scanner = (Scanner){.text = text, .outline = outline, .position = start};
    if (yylex_init(&scanner->flex) != 0)
        out_of_memory();
    yy_scan_buffer(outline, length + 2, scanner->flex);
    return scanner;
}

void scanner_free(Scanner *scanner)
{
    yylex_destroy(scanner->flex);
    free(scanner->outline);
    free(scanner);
}

/* Moves on to `offset`, counting lines and columns. Returns the position there. */
static Position advance(Scanner *scanner, size_t offset)
{
    for (int size = 0; scanner->offset < offset; scanner->offset += (size_t)size) {
        if (lexeme_decode(scanner->text + scanner->offset, &size) == '\n') {
            scanner->position.line++;
            scanner->position.column = 0;
        }
        scanner->position.column++;
    }
    return scanner->position;
}

/* Makes `token` end where flex stopped. */
static void finish(Scanner *scanner, Token *token)
{
    size_t start = (size_t)(token->start - scanner->text);
    size_t matched = (size_t)(yyget_text(scanner->flex) - scanner->outline);
    Position end = advance(scanner, matched + (size_t)yyget_leng(scanner->flex));
    token->length = scanner->offset - start;
    token->position.width =
        end.line == token->position.line ? end.column - token->position.column : 1;
}

Token scanner_next(Scanner *scanner)
{
    Token token = {.kind = match(scanner->flex, false), .start = "", .position = scanner->position};
    if (token.kind == TOKEN_END) {
        token.position.width = 1;
        return token;
    }
    int line_before = scanner->offset == 0 ? 0 : scanner->position.line;
    token.position = advance(scanner, (size_t)(yyget_text(scanner->flex) - scanner->outline));
    token.start = scanner->text + scanner->offset;
    token.starts_line = token.position.line != line_before;
    finish(scanner, &token);
    return token;
}

void scanner_phrase(Scanner *scanner, Token *opening)
{
    bool is_latest = opening->start + opening->length == scanner->text + scanner->offset;
    if (is_latest && match(scanner->flex, true) == TOKEN_PHRASE) {
        opening->kind = TOKEN_PHRASE;
        finish(scanner, opening);
    }
}

bool token_among(const Token *token, const char *spellings)
{
    while (*spellings != '\0') {
        size_t length = 1;
        while (spellings[length] != ' ' && spellings[length] != '\0')
            length++;
        if (length == token->length && *spellings == *token->start &&
            memcmp(spellings, token->start, length) == 0)
            return true;
        spellings += length + (spellings[length] == ' ');
    }
    return false;
}
