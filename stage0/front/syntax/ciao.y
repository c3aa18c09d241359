/* ciao.y - the grammar of CIAO and of its `steps` section. Lists grow in place in the tree, so a
 * rule adds to the class or the state that was opened last. Words such as "use" and "end" arrive
 * here as keywords only in their place: see words.c. */

%define api.prefix {ciao_}
%include "stage0/front/syntax/prologue.yi"

%code requires {
#include "stage0/front/syntax/context.h"

/* .field, or .field[index] */
typedef struct {
    Name field;
    SyntaxExpression *index;
} Selection;
}

%code {
#define CONTEXT ((Context *)reader->context)
#define PROGRAM (CONTEXT->program)
#define LAST(list) (&(list).items[(list).count - 1])
#define CLASS LAST(PROGRAM->classes)

#define SELECT(result, reference, selection)                                                   \
    do {                                                                                       \
        (result) = syntax_field(reader->arena, reference, (selection).field, (selection).index); \
        LIMIT_HEIGHT(result);                                                                  \
    } while (0)

/* After an error, parsing goes on at the next item of the section, or at the next section. That is
 * a guess, so bison keeps quiet about the next three tokens; but a class is a sure start. */
#define RECOVER()                                      \
    do {                                               \
        if (reader->has_given_up)                      \
            YYABORT;                                   \
        reader_recover(reader, context_resumes);       \
        yyclearin;                                     \
        if (token_is(reader_peek(reader, 1), "class")) \
            yyerrok;                                   \
    } while (0)
}

%nterm <SyntaxInterface> interface typed_interface
%nterm <SyntaxParameterList> parameter_list parameters
%nterm <SyntaxTransition> transition
%nterm <SyntaxTrigger> trigger
%nterm <SyntaxBranch> branch
%nterm <SyntaxActionList> actions
%nterm <SyntaxPort> port
%nterm <SyntaxParameterList> optional_parameters
%nterm <Name> optional_result
%nterm <SyntaxRecord> record
%nterm <SwitchCaseList> elsifs
%nterm <SwitchCase> elsif
%nterm <SyntaxExpression *> field_place selected_place
%nterm <Selection> selection

%%

program:
  "ciao" NAME uses constants classes scheme "."     { PROGRAM->name = $2; }
;

uses:
  %empty
| uses "use" STRING             { context_add_use(reader, $3.string, @3); }
| uses error                    { RECOVER(); }
;

constants:
  %empty
| constant_list
;

constant_list:
  "constants"
| constant_list constant        { ADD(PROGRAM->constants, $2); }
| constant_list error           { RECOVER(); }
;

/* Classes. */

classes:
  %empty
| classes class_head sections   { context_close_class(reader); }
;

class_head:
  "class" NAME                  { context_open_class(reader, $2); }
| "class" NAME "partial"        { context_open_class(reader, $2); CLASS->is_partial = true; }
| "class" error                 { context_open_class(reader, (Name){"", @1}); RECOVER(); }
| class_head error              { RECOVER(); }
;

sections:
  %empty
| sections section
;

section: events | effects | conditions | assertions | variables | states | steps;

events:
  "events"                      { context_open_section(reader, SECTION_EVENTS, @1); }
| events interface              { $2.kind = INTERFACE_EVENT; ADD(CLASS->interfaces, $2); }
| events error                  { RECOVER(); }
;

effects:
  "effects"                     { context_open_section(reader, SECTION_EFFECTS, @1); }
| effects interface             { $2.kind = INTERFACE_EFFECT; ADD(CLASS->interfaces, $2); }
| effects error                 { RECOVER(); }
;

conditions:
  "conditions"                  { context_open_section(reader, SECTION_CONDITIONS, @1); }
| conditions typed_interface    { $2.kind = INTERFACE_CONDITION; ADD(CLASS->interfaces, $2); }
| conditions error              { RECOVER(); }
;

assertions:
  "assertions"                  { context_open_section(reader, SECTION_ASSERTIONS, @1); }
| assertions typed_interface "<-" expression
    { $2.kind = INTERFACE_ASSERTION; $2.body = $4; ADD(CLASS->interfaces, $2); }
| assertions error              { RECOVER(); }
;

variables:
  "variables"                   { context_open_section(reader, SECTION_VARIABLES, @1); }
| variables variable            { ADD(CLASS->variables, $2); }
| variables error               { RECOVER(); }
;

typed_interface:
  interface
| interface ":" NAME            { $$ = $1; $$.result = $3; }
;

interface:
  NAME                          { $$ = (SyntaxInterface){.name = $1}; }
| NAME parameter_list           { $$ = (SyntaxInterface){.name = $1, .parameters = $2}; }
;

parameter_list:
  "(" ")"                       { $$ = (SyntaxParameterList){0}; }
| "(" parameters ")"            { $$ = $2; }
;

parameters:
  NAME ":" NAME                 { $$ = (SyntaxParameterList){0}; ADD($$, (SyntaxParameter){$1, $3}); }
| parameters "," NAME ":" NAME  { $$ = $1; ADD($$, (SyntaxParameter){$3, $5}); }
;

/* States. */

states:
  "states"                      { context_open_section(reader, SECTION_STATES, @1); }
| states source transitions
| states error                  { RECOVER(); }
;

source:
  NAME                          { ADD(CLASS->states, (SyntaxState){.name = $1}); }
;

transitions:
  transition                    { ADD(LAST(CLASS->states)->transitions, $1); }
| transitions transition        { ADD(LAST(CLASS->states)->transitions, $2); }
;

transition:
  "->" trigger branch
    { $$ = (SyntaxTransition){.trigger = $2, .then = $3}; }
| "->" trigger "[" expression "]" branch "[" "else" "]" branch
    { $$ = (SyntaxTransition){.trigger = $2, .guard = $4, .then = $6, .otherwise = $10}; }
| "->" trigger "[" expression "]" branch
    { $$ = (SyntaxTransition){.trigger = $2, .then = $6}; context_report_no_else(reader, @3); }
;

trigger:
  NAME                          { $$ = (SyntaxTrigger){.name = $1}; }
| NAME arguments                { $$ = (SyntaxTrigger){.name = $1, .arguments = $2}; }
;

branch:
  "->" NAME                     { $$ = (SyntaxBranch){.target = $2}; }
| "/" actions "->" NAME         { $$ = (SyntaxBranch){.actions = $2, .target = $4}; }
;

actions:
  action                        { $$ = (SyntaxActionList){0}; ADD($$, $1); }
| actions ";" action            { $$ = $1; ADD($$, $3); }
;

/* Steps. */

steps:
  "steps"
    { context_open_section(reader, SECTION_STEPS, @1); }
| steps "on" trigger "do" block "end"
    { ADD(CLASS->steps->handlers, (Handler){$3, .body = $5}); }
| steps PHRASE optional_parameters "::=" block "end"
    { ADD(CLASS->steps->refinements, (SyntaxRoutine){$2, $3, .body = $5, .is_refinement = true}); }
| steps "procedure" NAME optional_parameters optional_result "do" block "end"
    { ADD(CLASS->steps->procedures, (SyntaxRoutine){$3, $4, $5, .body = $7}); }
| steps record "end"
    { ADD(CLASS->steps->records, $2); }
| steps deferral
| steps error
    { RECOVER(); }
;

optional_parameters:
  %empty                        { $$ = (SyntaxParameterList){0}; }
| parameter_list
;

optional_result:
  %empty                        { $$ = (Name){0}; }
| ":" NAME                      { $$ = $2; }
;

record:
  "record" NAME                 { $$ = (SyntaxRecord){.name = $2}; }
| record variable               { $$ = $1; ADD($$.fields, (SyntaxField){.declared = $2}); }
;

deferral:
  "defer" NAME                  { ADD(CLASS->steps->deferred, $2); }
| deferral "," NAME             { ADD(CLASS->steps->deferred, $3); }
;

/* What block.yi and expression.yi lack here. `break`, `return` and `return(e)` pass for actions. */

statement:
  "await" trigger
    { STATEMENT($$, STATEMENT_AWAIT, .position = @1, .trigger = $2); }
| PHRASE
    { STATEMENT($$, STATEMENT_REFINEMENT, .position = @1, .name = $1); }
| PHRASE arguments
    { STATEMENT($$, STATEMENT_REFINEMENT, .position = @1, .name = $1, .arguments = $2); }
| "var" variable
    {
        SyntaxVariable *local = ARENA_NEW(reader->arena, SyntaxVariable);
        *local = $2;
        STATEMENT($$, STATEMENT_LOCAL, .position = @1, .local = local);
    }
| field_place ":=" expression
    { STATEMENT($$, STATEMENT_SET_FIELD, .position = @1, .place = $1, .expression = $3); }
| "return" expression
    { STATEMENT($$, STATEMENT_RETURN, .position = @1, .expression = $2); }
| "if" expression "then" block elsifs otherwise "end"
    { STATEMENT($$, STATEMENT_IF, .position = @1, .expression = $2, .body = $4, .cases = $5,
                .otherwise = $6); }
| "for" NAME "from" expression "to" expression "do" block "end"
    { STATEMENT($$, STATEMENT_FOR, .position = @1, .name = $2, .expression = $4, .last = $6,
                .body = $8); }
;

elsifs:
  elsif                         { $$ = (SwitchCaseList){0}; ADD($$, $1); }
| elsifs elsif                  { $$ = $1; ADD($$, $2); }
;

elsif:
  "elsif" expression "then" block   { $$ = (SwitchCase){@1, .body = $4}; ADD($$.values, $2); }
;

field_place:
  selected_place selection      { SELECT($$, $1, $2); }
;

selected_place:
  NAME                          { $$ = syntax_name(reader->arena, $1); }
| NAME "[" expression "]"       { $$ = syntax_element(reader->arena, $1, $3); }
| field_place
;

selection:
  SELECTOR NAME                     { $$ = (Selection){$2, NULL}; }
| SELECTOR NAME "[" expression "]"  { $$ = (Selection){$2, $4}; }
;

operand:
  operand selection             { SELECT($$, $1, $2); }
| "new" NAME                    { $$ = syntax_new(reader->arena, $2, (SyntaxExpressionList){0}); }
| "new" NAME arguments          { $$ = syntax_new(reader->arena, $2, $3); }
;

/* The scheme. */

scheme:
  %empty
| scheme_head objects links exposures               { PROGRAM->has_scheme = true; }
;

scheme_head:
  "scheme"
| scheme_head error             { RECOVER(); }
;

objects:
  "objects"
| objects NAME "=" "new" NAME "(" NAME ")"  { ADD(PROGRAM->objects, (SyntaxObject){$2, $5, $7}); }
| objects error                 { RECOVER(); }
;

links:
  %empty
| link_list
;

link_list:
  "links"
| link_list port "<-" port      { ADD(PROGRAM->links, (SyntaxLink){$2, $4}); }
| link_list NAME "<-" port      { ADD(PROGRAM->links, (SyntaxLink){{.object = $2}, $4}); }
| link_list error               { RECOVER(); }
;

exposures:
  %empty
| exposures public
| exposures private
;

public:
  "public"
| public port                   { ADD(PROGRAM->exposures, (SyntaxExposure){$2, false}); }
| public error                  { RECOVER(); }
;

private:
  "private"
| private port                  { ADD(PROGRAM->exposures, (SyntaxExposure){$2, true}); }
| private error                 { RECOVER(); }
;

port:
  NAME "." NAME                 { $$ = (SyntaxPort){.object = $1, .interface = $3}; }
| NAME "." NAME parameter_list  { $$ = (SyntaxPort){$1, $3, true, $4}; }
;

%include "stage0/front/syntax/data.yi"
%include "stage0/front/syntax/block.yi"
%include "stage0/front/syntax/expression.yi"

%%

%include "stage0/front/syntax/epilogue.yi"

bool ciao_read(Reader *reader)
{
    return read_text(reader);
}
