/* parse.h - reads the text of a Monaco program into a tree. */
#ifndef CIAO_FRONT_PARSE_H
#define CIAO_FRONT_PARSE_H

#include "stage0/front/syntax/uses.h"
#include "stage0/languages/monaco/front/tree.h"

/* Parses the source `file` and all that it uses, each once, a used file before its user. Returns a
 * tree that the diagnostics' arena owns, or NULL after reporting at least one error. */
Monaco *monaco_parse(Diagnostics *diagnostics, int file);

/* The rest is for monaco.y. */

/* What one file holds; the Reader's `context`. */
typedef struct {
    Monaco items;
    NameList uses;
} MonacoFile;

/* Runs the grammar. Returns false after reporting at least one error. */
bool monaco_read(Reader *reader);
/* The component or the interface that was opened last. */
Component *monaco_latest(const Reader *reader);
void monaco_open(Reader *reader, ComponentKind kind, Name name, Name implements);
/* Reports a closing name that does not repeat the opening one. */
void monaco_close(Reader *reader, Name opening, Name closing);
/* Skips, after a syntax error, to the next member, section, component or interface. */
void monaco_recover(Reader *reader);

/* Reports a name that stands where a type must. */
void monaco_report_type(Reader *reader, Name name);
Datum *monaco_datum(Reader *reader, Name name, Type type);
/* Appends `more` to `data`, as data of this kind. */
void monaco_add_data(Reader *reader, DatumList *data, DatumList more, DatumKind kind);
Member *monaco_head(Reader *reader, MemberKind kind, Name name, DatumList formals, Type result);
Member *monaco_binding(Reader *reader, Name slot, Name input, Term *value);
/* `place.selected` as one of CIAO's expressions: a call of a function named ".". */
SyntaxExpression *monaco_select(Reader *reader, SyntaxExpression *place,
                                SyntaxExpression *selected);
/* The value of an INTEGER from 1 to `most`, or 1 after reporting. */
int64_t monaco_count(Reader *reader, Name number, const char *what, int64_t most);

#endif
