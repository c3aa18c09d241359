/* monaco.y - the grammar of Monaco. Its expressions are CIAO's, in the words that tree.c lists.
 * NOW arrives as a name, and TIMEOUT and INT as calls, which monaco_term tells from the
 * others. */

%define api.prefix {monaco_grammar_}
%include "stage0/front/syntax/prologue.yi"

%code requires {
#include "stage0/languages/monaco/front/parse.h"
}

%code {
#include "stage0/languages/monaco/front/limits.h"

#define MONACO (&((MonacoFile *)reader->context)->items)
#define LATEST monaco_latest(reader)
#define AS_TERM(syntax) monaco_term(reader->arena, syntax)
#define STATEMENT(result, ...)                                                      \
    do {                                                                            \
        (result) = monaco_statement(reader->arena, (MonacoStatement){__VA_ARGS__}); \
        LIMIT_HEIGHT(result);                                                       \
    } while (0)
}

%nterm <Name> implements
%nterm <Type> type
%nterm <Datum *> typed_name variable counter
%nterm <DatumList> inputs variables formals formal_list locals
%nterm <Part> part
%nterm <Member *> head
%nterm <Term *> term call
%nterm <SyntaxExpression *> place application selected_call
%nterm <MonacoStatement *> statement block setting
%nterm <Body> statements settings
%nterm <Arm> handler
%nterm <ArmList> handlers arms all_arms branches

%%

program:
  units
| units setup
;

units:
  %empty
| units ";"
| units use STRING
    { uses_add(reader, &((MonacoFile *)reader->context)->uses, $3.string, @3); }
| units interface
| units component
| units "NATIVE" NAME "IMPLEMENTS" NAME ";"     { monaco_open(reader, COMPONENT_NATIVE, $3, $5); }
| units error                                   { monaco_recover(reader); yyclearin; } remains
;

use:
  "use"
| "USE"
;

/* What is left of a component after a syntax error. */
remains:
  items
| items "END" NAME
;

/* Interfaces and components. A rule adds to the one that was opened last. */

interface:
  interface_name heads "END" NAME       { monaco_close(reader, LATEST->name, $4); }
;

interface_name:
  "INTERFACE"           { monaco_open(reader, COMPONENT_INTERFACE, (Name){0}, (Name){0}); }
  NAME                  { LATEST->name = $3; }
;

heads:
  %empty
| heads "INPUTS" inputs                 { monaco_add_data(reader, &LATEST->data, $3, DATUM_INPUT); }
| heads head ";"                        { ADD(LATEST->members, $2); }
;

inputs:
  %empty                                { $$ = (DatumList){0}; }
| inputs typed_name ";"                 { $$ = $1; ADD($$, $2); }
;

component:
  component_name items "END" NAME       { monaco_close(reader, LATEST->name, $4); }
;

component_name:
  "COMPONENT" NAME implements           { monaco_open(reader, COMPONENT_PLAIN, $2, $3); }
;

implements:
  %empty                                { $$ = (Name){0}; }
| "IMPLEMENTS" NAME                     { $$ = $2; }
;

items:
  %empty
| items "PARAMETERS" variables  { monaco_add_data(reader, &LATEST->data, $3, DATUM_PARAMETER); }
| items "VARS" variables        { monaco_add_data(reader, &LATEST->data, $3, DATUM_VARIABLE); }
| items "SUBCOMPONENTS" slots
| items "BINDINGS" bindings
| items head locals block NAME
    { monaco_add_data(reader, &$2->locals, $3, DATUM_LOCAL);
      $2->block = $4;
      ADD(LATEST->members, $2);
      monaco_close(reader, $2->name, $5); }
;

slots:
  %empty
| slots part                            { ADD(LATEST->parts, $2); }
;

part:
  NAME ":" NAME ";"                     { $$ = (Part){.name = $1, .type = $3, .count = 1}; }
| NAME ":" NAME "[" NUMBER "]" ";"
    { $$ = (Part){.name = $1, .type = $3, .is_array = true};
      $$.count = (int)monaco_count(reader, $5, "the size of an array", MAX_INSTANCES); }
;

bindings:
  %empty
| bindings NAME "." NAME ":=" term ";"
    { ADD(LATEST->members, monaco_binding(reader, $2, $4, $6)); }
;

variables:
  %empty                                { $$ = (DatumList){0}; }
| variables variable ";"                { $$ = $1; ADD($$, $2); }
;

variable:
  typed_name
| typed_name ":=" term                  { $$ = $1; ADD($$->initial, $3); }
| typed_name ":=" "[" expressions "]"
    { $$ = $1;
      $$->lists_initial = true;
      for (int i = 0; i < $4.count; i++)
          ADD($$->initial, AS_TERM($4.items[i])); }
;

typed_name:
  NAME ":" type                         { $$ = monaco_datum(reader, $1, $3); }
| NAME ":" type "[" NUMBER "]"
    { $$ = monaco_datum(reader, $1, $3);
      $$->is_array = true;
      $$->count = (int)monaco_count(reader, $5, "the size of an array", MAX_ELEMENTS); }
;

type:
  "BOOL"                                { $$ = TYPE_BOOLEAN; }
| "INT"                                 { $$ = TYPE_INTEGER; }
| "REAL"                                { $$ = TYPE_REAL; }
| "STRING"                              { $$ = TYPE_STRING; }
| NAME                                  { $$ = TYPE_UNSET; monaco_report_type(reader, $1); YYERROR; }
;

head:
  "FUNCTION" NAME formals ":" type      { $$ = monaco_head(reader, MEMBER_FUNCTION, $2, $3, $5); }
| "ACTION" NAME formals         { $$ = monaco_head(reader, MEMBER_ACTION, $2, $3, TYPE_UNSET); }
| "ROUTINE" NAME formals        { $$ = monaco_head(reader, MEMBER_ROUTINE, $2, $3, TYPE_UNSET); }
;

formals:
  "(" ")"                               { $$ = (DatumList){0}; }
| "(" formal_list ")"                   { $$ = $2; }
;

formal_list:
  typed_name                            { $$ = (DatumList){0}; ADD($$, $1); }
| formal_list "," typed_name            { $$ = $1; ADD($$, $3); }
;

locals:
  %empty                                { $$ = (DatumList){0}; }
| "VARS" variables                      { $$ = $2; }
;

/* Statements. */

block:
  "BEGIN" statements handlers "END"     { STATEMENT($$, MONACO_BLOCK, @1, .body = $2, .arms = $3); }
;

handlers:
  %empty                                { $$ = (ArmList){0}; }
| handlers handler                      { $$ = $1; ADD($$, $2); }
| handlers handler "RESUME" ";"         { $$ = $1; $2.resumes = true; ADD($$, $2); }
;

handler:
  "ON" term statements                  { $$ = (Arm){@1, $2, .body = $3}; }
;

statements:
  %empty                                { $$ = (Body){0}; }
| statements ";"                        { $$ = $1; }
| statements statement                  { $$ = $1; ADD($$, $2); }
;

statement:
  block
| place ":=" term ";"
    { Term *target = AS_TERM($1);
      STATEMENT($$, MONACO_ASSIGN, @1, .target = target, .term = $3); }
| place "." NAME ":=" term ";"
    { diagnostics_error(reader->diagnostics, @3,
                        "'%s' of '%s' cannot be assigned here: an input is set under BINDINGS, a "
                        "parameter in SETUP, and all else by a call", $3.text, $1->name);
      STATEMENT($$, MONACO_BLOCK, @1, .term = NULL); }
| call ";"                              { STATEMENT($$, MONACO_INVOKE, @1, .term = $1); }
| "RETURN" ";"                          { STATEMENT($$, MONACO_RETURN, @1, .term = NULL); }
| "RETURN" term ";"                     { STATEMENT($$, MONACO_RETURN, @1, .term = $2); }
| "WAIT" term ";"                       { STATEMENT($$, MONACO_WAIT, @1, .term = $2); }
| all_arms "END_IF"                     { STATEMENT($$, MONACO_IF, @1, .arms = $1); }
| branches "END"                        { STATEMENT($$, MONACO_PARALLEL, @1, .arms = $1); }
| "WHILE" term "LOOP" statements "END_LOOP"
    { STATEMENT($$, MONACO_WHILE, @1, .term = $2, .body = $4); }
| "FOR" counter ":=" term "TO" term "LOOP" statements "END_LOOP"
    { STATEMENT($$, MONACO_FOR, @1, .counter = $2, .term = $4, .last = $6, .body = $8); }
;

arms:
  "IF" term "THEN" statements           { $$ = (ArmList){0}; ADD($$, (Arm){@1, $2, .body = $4}); }
| arms "ELSIF" term "THEN" statements   { $$ = $1; ADD($$, (Arm){@2, $3, .body = $5}); }
;

all_arms:
  arms
| arms "ELSE" statements                { $$ = $1; ADD($$, (Arm){@2, .body = $3}); }
;

branches:
  "PARALLEL" statements                 { $$ = (ArmList){0}; ADD($$, (Arm){@1, .body = $2}); }
| branches "||" statements              { $$ = $1; ADD($$, (Arm){@2, .body = $3}); }
;

counter:
  NAME                  { $$ = monaco_datum(reader, $1, TYPE_INTEGER); $$->kind = DATUM_COUNTER; }
;

/* SETUP. */

setup:
  "SETUP" cycle limit "VARS" instances "BEGIN" settings "END"
    { MONACO->has_setup = true;
      MONACO->setup.name = (Name){"SETUP", @1};
      Member *member =
          monaco_head(reader, MEMBER_ACTION, MONACO->setup.name, (DatumList){0}, TYPE_UNSET);
      STATEMENT(member->block, MONACO_BLOCK, @6, .body = $7);
      ADD(MONACO->setup.members, member); }
;

cycle:
  %empty
| "CYCLE" NUMBER        { MONACO->cycle = monaco_count(reader, $2, "CYCLE", INT64_MAX); }
;

limit:
  %empty
| "LIMIT" NUMBER        { MONACO->limit = monaco_count(reader, $2, "LIMIT", INT64_MAX); }
;

instances:
  %empty
| instances part                        { ADD(MONACO->setup.parts, $2); }
;

settings:
  %empty                                { $$ = (Body){0}; }
| settings setting                      { $$ = $1; ADD($$, $2); }
;

setting:
  place "." place ":=" term ";"
    { Term *target = AS_TERM(monaco_select(reader, $1, $3));
      STATEMENT($$, MONACO_ASSIGN, @1, .target = target, .term = $5); }
| call ";"                              { STATEMENT($$, MONACO_INVOKE, @1, .term = $1); }
| "FOR" counter ":=" term "TO" term "LOOP" settings "END_LOOP"
    { STATEMENT($$, MONACO_FOR, @1, .counter = $2, .term = $4, .last = $6, .body = $8); }
;

/* Expressions, places and calls. */

term:
  expression                            { $$ = AS_TERM($1); }
;

call:
  application                           { $$ = AS_TERM($1); }
| selected_call                         { $$ = AS_TERM($1); }
;

place:
  NAME                                  { $$ = syntax_name(reader->arena, $1); }
| NAME "[" expression "]"               { $$ = syntax_element(reader->arena, $1, $3); }
;

application:
  NAME arguments                        { $$ = syntax_call(reader->arena, $1, $2); }
;

selected_call:
  place "." application                 { $$ = monaco_select(reader, $1, $3); }
;

operand:
  selected_call
| "INT" "(" expression ")"
    { SyntaxExpressionList number = {0};
      ADD(number, $3);
      $$ = syntax_call(reader->arena, (Name){"INT", @1}, number); }
| "REAL" "(" expression ")"
    { diagnostics_error(reader->diagnostics, @1,
                        "an INT becomes a REAL wherever one is needed; to force that, write "
                        "'1.0 * (...)'");
      $$ = $3; }
| place "." NAME
    { diagnostics_error(reader->diagnostics, @3,
                        "'%s' of '%s' cannot be read: only a function can, and a call needs "
                        "parentheses", $3.text, $1->name);
      $$ = syntax_name(reader->arena, $3); }
;

%include "stage0/front/syntax/expression.yi"

%%

%include "stage0/front/syntax/epilogue.yi"

bool monaco_read(Reader *reader)
{
    return read_text(reader);
}
