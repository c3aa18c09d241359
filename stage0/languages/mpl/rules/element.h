/* element.h - the engine's one kind of data: programs, values and the names of cells are all
 * elements. They never change, and hash-consing (hash_cons.h) makes each only once, so two elements
 * are equal just when they are the same pointer. A run may nest them to any depth: nothing recurses
 * on one. */
#ifndef CIAO_RULES_ELEMENT_H
#define CIAO_RULES_ELEMENT_H

#include <stdint.h>

#include "ir/support/buffer.h"
#include "ir/support/memory.h"

/* In the order in which they sort; but names and words sort together. */
typedef enum {
    ELEMENT_INTEGER,
    ELEMENT_NAME,
    ELEMENT_WORD,
    ELEMENT_PRIVATE, /* the cell that an `hvar` name stands for */
    ELEMENT_ROUND,
    ELEMENT_SQUARE,
    ELEMENT_CURLY,
    ELEMENT_ROPE, /* no element of a program, but a part of a long list: see rope.h */
} ElementKind;

/* The atoms that the engine knows: first the words, then the infix operators, then the rest.
 * The last has a space in it, so no source can spell it. */
/* clang-format off */
#define KEYWORDS(X)                                                                               \
    X(TRUE, "true") X(FALSE, "false") X(UND, "und") X(FAIL, "fail") X(STOP, "stop")               \
    X(BACKTRACK, "backtrack")                                                                     \
    X(EQUAL, "=") X(UNEQUAL, "!=") X(PLUS, "+") X(MINUS, "-") X(TIMES, "*") X(DIV, "div")         \
    X(MOD, "mod") X(LESS, "<") X(AT_MOST, "<=") X(GREATER, ">") X(AT_LEAST, ">=")                 \
    X(EQUIVALENT, "<=>") X(AND, "and") X(OR, "or") X(IMPLIES, "=>")                               \
    X(SET, "::=") X(NOT, "not") X(IS, "is") X(INTEGER, "integer") X(BOOLEAN, "boolean")           \
    X(NAME, "name") X(QUOTE, "quote") X(EVAL, "eval") X(SEQ, "seq") X(IF, "if") X(THEN, "then")   \
    X(ELSE, "else") X(WHILE, "while") X(DO, "do") X(ASSERT, "assert") X(ASSUME, "assume")         \
    X(BRANCH, "branch") X(CASES, "cases") X(THROW, "throw") X(CATCH, "catch")                     \
    X(FOREACH_MATCH, "foreach-match") X(VAR, "var") X(NEW_COUNT, "new-count") X(COUNT, "count")   \
    X(OUTPUT, "output") X(PROGRAM, "program") X(TAIL, ".::") X(UNDEFINED, "val.u.e")              \
    X(KIND_LABEL, "1:") X(EXCEPTION, "exception") X(CATCH_ALWAYS, "catch always")
/* clang-format on */

#define KEYWORD_ENUMERATOR(name, text) KEYWORD_##name,
typedef enum { NO_KEYWORD, KEYWORDS(KEYWORD_ENUMERATOR) KEYWORD_END } Keyword;

typedef struct Element Element;
typedef LIST(Element *) ElementList;

/* What a { } list or a private atom holds. Only cells.h changes it. */
typedef struct Cell {
    Element *name;
    Element *value;              /* NULL if unset */
    struct Cell *before, *after; /* in the ring of its family, while it is set */
    int saved_for;               /* the number of the choice for which its old value was saved */
    bool is_fresh;               /* it has been set since the last collection */
} Cell;

/* What the engine knows of a name or a word. */
typedef struct {
    const char *text;
    int parameter;   /* while a pattern or a template is compiled: its number there; else NONE */
    int first_rule;  /* of those whose pattern is this name or starts with it; or NONE */
    Cell family;     /* heads the ring of the set cells that start with this name */
    int occurrences; /* as in Element */
    bool is_concept; /* some rule's pattern is (... is NAME) */
} AtomEntry;

/* A ( ) or [ ] list of more than MAX_FLAT_ITEMS is *long*: `items` holds only the first
 * FRONT_ITEMS, which is enough to tell its form, and then a rope that has the others. */
enum { MAX_FLAT_ITEMS = 64, FRONT_ITEMS = 8 };

struct Element {
    Element *next; /* in the hash-consing table's bucket */
    uint32_t hash;
    uint32_t length;   /* of its text, or UINT32_MAX if that is longer */
    int count;         /* of a list's items; 0 in an atom */
    uint8_t kind;      /* an ElementKind */
    uint8_t keyword;   /* a Keyword */
    uint8_t form;      /* a Form, once form_of has found it */
    bool has_eval : 1; /* one of its own items is *.E */
    bool is_long : 1;
    bool is_marked : 1, is_permanent : 1;
    union {
        int64_t integer;
        AtomEntry *symbol;
        Cell *cell;
        struct RopeSummary *summary;
        struct {
            int rope_offset; /* where a long list's item number FRONT_ITEMS is in its rope */
            int occurrences; /* see occurrences.h; 0 if it does not stand in the program */
        };
    };
    Element *items[];
};

/* How many entries `items` has. */
static inline int element_stored_count(const Element *element)
{
    return element->is_long ? FRONT_ITEMS + 1 : element->count;
}

Element *element_rope_item(const Element *list, int index);

/* Any item of any list. Below FRONT_ITEMS, `items[index]` is the same. */
static inline Element *element_item(const Element *list, int index)
{
    return !list->is_long || index < FRONT_ITEMS ? list->items[index]
                                                 : element_rope_item(list, index);
}

static inline bool element_is_cell(const Element *element)
{
    return element->kind == ELEMENT_CURLY || element->kind == ELEMENT_PRIVATE;
}

static inline bool element_is_boolean(const Element *element)
{
    return element->keyword == KEYWORD_TRUE || element->keyword == KEYWORD_FALSE;
}

/* The keyword that stands at `index` in a ( ) list, if any. */
static inline Keyword element_keyword_at(const Element *element, int index)
{
    bool is_there = element->kind == ELEMENT_ROUND && index < element->count;
    return is_there ? (Keyword)element_item(element, index)->keyword : NO_KEYWORD;
}

static inline bool element_is_eval(const Element *element)
{
    return element->count == 2 && element_keyword_at(element, 0) == KEYWORD_EVAL;
}

/* Whether this is what the MPL paper calls an exception: [... 1:exception]. */
static inline bool element_is_exception(const Element *element)
{
    return element->kind == ELEMENT_SQUARE && element->count >= 2 &&
           element_item(element, element->count - 2)->keyword == KEYWORD_KIND_LABEL &&
           element_item(element, element->count - 1)->keyword == KEYWORD_EXCEPTION;
}

/* The index of the first item from `index` on that is *.E, or else the list's count. */
int element_next_eval(const Element *list, int index);

/* Negative, zero or positive, by the order in which cells are listed. */
int element_compare(const Element *left, const Element *right);

/* Appends the element's text. Past about `most` bytes, " ..." stands for the rest. */
void element_print(Buffer *out, const Element *element, size_t most);

#endif
