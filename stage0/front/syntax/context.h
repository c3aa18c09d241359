/* context.h - what the parser of CIAO knows beyond its grammar: where a word that is not reserved
 * is special, which sections a class has had, and where to go on after an error.
 * Each function here takes a Reader whose `context` is a Context. */
#ifndef CIAO_SYNTAX_CONTEXT_H
#define CIAO_SYNTAX_CONTEXT_H

#include "stage0/front/syntax/blocks.h"

/* The parts of a file, each named for the word that opens it. */
typedef enum {
    SECTION_CIAO,
    SECTION_CONSTANTS,
    SECTION_CLASS,
    SECTION_EVENTS,
    SECTION_EFFECTS,
    SECTION_CONDITIONS,
    SECTION_ASSERTIONS,
    SECTION_VARIABLES,
    SECTION_STATES,
    SECTION_STEPS,
    SECTION_SCHEME,
    SECTION_OBJECTS,
    SECTION_LINKS,
    SECTION_PUBLIC,
    SECTION_PRIVATE,
    SECTION_COUNT,
} Section;

typedef struct {
    SyntaxProgram *program; /* of this file alone */
    bool allows_steps;

    /* Kept as the tokens go by. */
    Section section, previous_section; /* of the current token, and of the one before it */
    Blocks blocks;
    int heading_column;
    int item_column;     /* of the section's first item; 0 before it */
    bool declares_end;   /* whether the class has an event or an effect called `end` */
    bool is_partial;     /* of the class */
    bool lists_deferred; /* the latest item of `steps` is a `defer` */
    bool is_in_case;     /* from a `case` to the token after its `:` */
    bool is_resuming;
    Position steps_at; /* of what looks like a `steps` section where none is allowed */

    /* Kept by the grammar's actions. */
    Position opened_at[SECTION_COUNT]; /* in the latest class; line 0 if it has no such section */
    int errors_before_class;
} Context;

/* Runs the grammar of ciao.y. Returns false after reporting at least one error. */
bool ciao_read(Reader *reader);

/* The Reader's `refine`, and the test for reader_recover. */
void context_refine(Reader *reader, Token *token);
bool context_resumes(Reader *reader);

/* The Reader's `report_unexpected`. */
void context_report_unexpected(Reader *reader, const bool *terminals);

bool context_is_reserved(const Token *token);

/* The word that opens a section. */
const char *section_word(Section section);

/* The grammar's longer actions. */
void context_add_use(Reader *reader, const String *name, Position position);
void context_open_class(Reader *reader, Name name);
void context_open_section(Reader *reader, Section section, Position position);
void context_close_class(Reader *reader);
void context_report_no_else(Reader *reader, Position guard);

#endif
