/* expressions.y - the expressions of a requirement: CIAO's, in which a name may have its object. */

%define api.prefix {requirement_}
%include "stage0/front/syntax/prologue.yi"

%code {
#include "stage0/tools/verify/tokens.h"
}

%nterm <Name> member

%%

line:
  expressions                   { *(SyntaxExpressionList *)reader->context = $1; }
;

%include "stage0/front/syntax/expression.yi"

operand:
  member                        { $$ = syntax_name(reader->arena, $1); }
| member arguments              { $$ = syntax_call(reader->arena, $1, $2); }
| member "[" expression "]"     { $$ = syntax_element(reader->arena, $1, $3); }
;

member:
  NAME "." NAME {
      $$ = (Name){arena_format(reader->arena, "%s.%s", $1.text, $3.text), tokens_span(@1, @3)};
  }
;

%%

%include "stage0/front/syntax/epilogue.yi"

bool expressions_read(Reader *reader)
{
    return read_text(reader);
}
