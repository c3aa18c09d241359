/* cnp.y - the grammar of control networks. A rule adds to the routine that was opened last. */

%define api.prefix {cnp_}
%include "stage0/front/syntax/prologue.yi"

%code requires {
#include "stage0/languages/cinnamons/parse.h"
}

%code {
#define PARSED ((NetworkFile *)reader->context)
#define ITEMS (PARSED->items)
#define ROUTINE (ITEMS.routines.items[ITEMS.routines.count - 1])

#define OPEN(...)                                               \
    do {                                                        \
        ADD(ITEMS.routines, ARENA_NEW(reader->arena, Routine)); \
        *ROUTINE = (Routine){__VA_ARGS__};                      \
    } while (0)

#define RECOVER(resumes)                 \
    do {                                 \
        if (reader->has_given_up)        \
            YYABORT;                     \
        reader_recover(reader, resumes); \
        yyclearin;                       \
    } while (0)
}

%nterm <Name> identifier entry
%nterm <Slot> parameter local
%nterm <Vertex> state
%nterm <ArrowList> arrows
%nterm <Arrow> arrow target
%nterm <StepList> label
%nterm <Step> step use
%nterm <SyntaxExpression *> cost

%%

file:
  items
| "[" options "]" items
;

options:
  option
| options "," option
;

option:
  NAME "=" NAME                 { ADD(ITEMS.options, (WrittenOption){$1, $3}); }
| NAME "=" NUMBER               { ADD(ITEMS.options, (WrittenOption){$1, $3}); }
| NAME "=" "?"                  { ADD(ITEMS.options, (WrittenOption){$1, {"?", @3}}); }
;

items:
  %empty
| items item
| items error                   { RECOVER(cnp_starts_item); yyerrok; }
;

item:
  "use" STRING                  { uses_add(reader, &PARSED->uses, $2.string, @2); }
| "constants" constants
| "variables" variables
| primitive_name primitive_parameters locals "forward" block backward "end"
                                { ROUTINE->forward = $5; }
| macro_name names locals "body" label "end"
                                { ROUTINE->steps = $5; }
| subnet_name names ":" locals "body" states "end" "."
;

constants:
  %empty
| constants constant            { ADD(ITEMS.constants, $2); }
;

variables:
  %empty
| variables variable            { ADD(ITEMS.variables, $2); }
;

/* Heads. */

primitive_name:
  "primitive" NAME              { OPEN(.kind = ROUTINE_PRIMITIVE, .name = $2); }
;

macro_name:
  "macro" NAME                  { OPEN(.kind = ROUTINE_MACRO, .name = $2); }
;

subnet_name:
  "Main" NAME                   { OPEN(.kind = ROUTINE_SUBNET, .name = $2, .is_main = true); }
| "Sub" NAME                    { OPEN(.kind = ROUTINE_SUBNET, .name = $2); }
;

primitive_parameters:
  %empty
| "(" ")"
| "(" parameters ")"            { ROUTINE->arity = ROUTINE->slots.count; }
;

parameters:
  parameter                     { ADD(ROUTINE->slots, $1); }
| parameters "," parameter      { ADD(ROUTINE->slots, $3); }
;

parameter:
  NAME                          { $$ = (Slot){.name = $1}; }
| NAME ":" NAME                 { $$ = (Slot){.name = $1, .type_name = $3}; }
| "var" NAME                    { $$ = (Slot){.name = $2, .is_var = true}; }
;

names:
  %empty
| "(" ")"
| "(" name_list ")"             { ROUTINE->arity = ROUTINE->slots.count; }
;

name_list:
  NAME                          { ADD(ROUTINE->slots, (Slot){.name = $1}); }
| name_list "," NAME            { ADD(ROUTINE->slots, (Slot){.name = $3}); }
;

locals:
  %empty
| "var" local_list
;

local_list:
  local                         { ADD(ROUTINE->slots, $1); }
| local_list "," local          { ADD(ROUTINE->slots, $3); }
;

local:
  NAME                          { $$ = (Slot){.name = $1}; }
| NAME ":=" expression          { $$ = (Slot){.name = $1, .written_initial = $3}; }
;

backward:
  %empty
| "backward" block              { ROUTINE->backward = $2; }
;

/* The graph of a subnet. */

states:
  state                         { ADD(ROUTINE->states, $1); }
| states state                  { ADD(ROUTINE->states, $2); }
| states error                  { RECOVER(cnp_starts_state); }
| error                         { RECOVER(cnp_starts_state); }
;

state:
  identifier ":" arrows "."           { $$ = (Vertex){.name = $1, .arrows = $3}; }
| "ORDER" identifier ":" arrows "."   { $$ = (Vertex){.name = $2, .arrows = $4, .is_ordered = true}; }
;

identifier:
  NAME
| NUMBER                        { $$ = cnp_digits(reader, $1); }
;

arrows:
  %empty                        { $$ = (ArrowList){0}; }
| arrows arrow                  { $$ = $1; ADD($$, $2); }
;

arrow:
  ">" target cost               { $$ = $2; $$.cost = $3; }
| label ">" target cost         { $$ = $3; $$.cost = $4; $$.steps = $1; }
;

target:
  identifier                    { $$ = (Arrow){.kind = TARGET_STATE, .target_name = $1}; }
| "FINISH"                      { $$ = (Arrow){.kind = TARGET_FINISH, .target_name = {"FINISH", @1}}; }
| "RETURN"                      { $$ = (Arrow){.kind = TARGET_RETURN, .target_name = {"RETURN", @1}}; }
| "STOP"                        { $$ = (Arrow){.kind = TARGET_STOP, .target_name = {"STOP", @1}}; }
;

cost:
  %empty                        { $$ = NULL; }
| "[" expression "]"            { $$ = $2; }
;

label:
  step                          { $$ = (StepList){.items = ARENA_NEW(reader->arena, Step), .capacity = 1};
                                  ADD($$, $1); }
| label "," step                { $$ = $1; ADD($$, $3); }
;

step:
  use
| use arguments                 { $$ = $1; $$.arguments = $2; }
;

use:
  NAME                          { $$ = (Step){.name = $1}; }
| "if" NAME                     { $$ = (Step){.name = $2, .is_decorated = true}; }
| "Call" NAME entry             { $$ = (Step){.name = $2, .is_call = true, .entry_name = $3}; }
| "CALL" NAME entry             { $$ = (Step){.name = $2, .is_call = true, .entry_name = $3}; }
;

entry:
  %empty                        { $$ = (Name){0}; }
| ":" identifier                { $$ = $2; }
;

/* What the shared fragments lack here. */

operand:
  "if" arguments                { $$ = syntax_call(reader->arena, (Name){"if", @1}, $2); }
;

statement:
  "await" action
    {
        diagnostics_error(reader->diagnostics, @1, "a primitive cannot 'await': there are no events");
        STATEMENT($$, STATEMENT_AWAIT, .position = @1, .action = $2);
    }
;

%include "stage0/front/syntax/expression.yi"
%include "stage0/front/syntax/data.yi"
%include "stage0/front/syntax/block.yi"

%%

%include "stage0/front/syntax/epilogue.yi"

bool cnp_read(Reader *reader)
{
    return read_text(reader);
}
