/* cnp.y - the grammar of control networks. A rule adds to the routine that was opened last. */

%define api.prefix {cnp_}
%include "stage0/front/syntax/prologue.yi"

%code requires {
#include "stage0/languages/cinnamons/parse.h"
#include "stage0/languages/cinnamons/shorthand.h"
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
%nterm <Slot> parameter
%nterm <Vertex> state state_head
%nterm <StateControl> selection
%nterm <Operator> test
%nterm <ArrowList> arrows
%nterm <Arrow> arrow target
%nterm <StepList> label
%nterm <Step> step use
%nterm <SyntaxExpression *> cost

%%

file:
  option_lists items
;

option_lists:
  %empty
| option_lists "[" options "]"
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
| items ";"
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
| subnet_name names ":" locals "body" states "end" terminator
| subnet_name names ";" locals "body" states "end" terminator
;

/* The cinnamons paper has the first, and SpiderCNP the second. */
terminator:
  "."
| ";"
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
  main NAME                     { OPEN(.kind = ROUTINE_SUBNET, .name = $2, .is_main = true); }
| sub NAME                      { OPEN(.kind = ROUTINE_SUBNET, .name = $2); }
;

main: "Main" | "MAIN";
sub: "Sub" | "SUB";

primitive_parameters:
  %empty
| "(" ")"
| "(" parameters ")"            { ROUTINE->arity = ROUTINE->slots.count; }
;

parameters:
  parameter                     { ADD(ROUTINE->slots, $1); }
| parameters "," parameter      { ADD(ROUTINE->slots, $3); }
| parameters ";" parameter      { ADD(ROUTINE->slots, $3); }
;

parameter:
  NAME                          { $$ = (Slot){.name = $1}; }
| NAME ":" NAME                 { $$ = (Slot){.name = $1, .type_name = $3}; }
| "var" NAME                    { $$ = (Slot){.name = $2, .is_var = true}; }
| "var" NAME ":" NAME           { $$ = (Slot){.name = $2, .type_name = $4, .is_var = true}; }
;

/* As in Pascal, a type goes to all the names since the last type, `;` or `var`. */
names:
  %empty
| "(" ")"
| "(" name_groups ")"           { ROUTINE->arity = ROUTINE->slots.count; }
;

name_groups:
  new_group name_group
| name_groups ";" new_group name_group
;

name_group:
  name_list
| "var" name_list
;

name_list:
  typed_name
| name_list "," typed_name
;

typed_name:
  NAME                          { cnp_add_variable(reader, ROUTINE, $1, (Name){0}); }
| NAME ":" NAME                 { cnp_add_variable(reader, ROUTINE, $1, $3); }
;

new_group:
  %empty                        { PARSED->first_untyped = ROUTINE->slots.count; }
;

locals:
  %empty
| locals "var" local_groups
| locals "var" local_groups ";"
;

local_groups:
  new_group local_list
| local_groups ";" new_group local_list
;

local_list:
  local
| local_list "," local
;

local:
  typed_name
| typed_name ":=" expression
    { ROUTINE->slots.items[ROUTINE->slots.count - 1].written_initial = $3;
      PARSED->first_untyped = ROUTINE->slots.count; }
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
  state_head ":" arrows terminator      { $$ = $1; $$.arrows = $3; }
;

state_head:
  identifier                            { $$ = (Vertex){.name = $1}; }
| "ORDER" identifier                    { $$ = (Vertex){.name = $2, .control = CONTROL_ORDER}; }
| "RANDOM" identifier                   { $$ = (Vertex){.name = $2, .control = CONTROL_RANDOM}; }
| selection arguments identifier        { $$ = (Vertex){.name = $3, .control = $1, .bounds = $2}; }
| selection identifier arguments        { $$ = (Vertex){.name = $2, .control = $1, .bounds = $3}; }
| selection identifier                  { $$ = (Vertex){.name = $2, .control = $1}; }
;

selection:
  "SELECT"                              { $$ = CONTROL_SELECT; }
| "RANGE"                               { $$ = CONTROL_RANGE; }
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

/* A `>` would lead to the target, so the operands here are sums. */
step:
  use
| use arguments                 { $$ = $1; $$.arguments = $2; }
| NAME ":=" sum                 { $$ = shorthand_assignment(reader->arena, $1, $3); }
| "if" sum                      { $$ = shorthand_test(reader->arena, $2); }
| "if" sum test sum
    { $$ = shorthand_test(reader->arena, syntax_binary(reader->arena, @3, $3, $2, $4)); }
;

test:
  "="                           { $$ = OPERATOR_EQUAL; }
| "!="                          { $$ = OPERATOR_NOT_EQUAL; }
| "<"                           { $$ = OPERATOR_LESS; }
| "<="                          { $$ = OPERATOR_LESS_EQUAL; }
| ">="                          { $$ = OPERATOR_GREATER_EQUAL; }
;

use:
  NAME                          { $$ = (Step){.name = $1}; }
| call NAME entry               { $$ = (Step){.name = $2, .is_call = true, .entry_name = $3}; }
;

call: "Call" | "CALL" | "call";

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
