" Monaco.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax clear ciaoConstant ciaoFunction ciaoType
syntax keyword ciaoKeyword INTERFACE INPUTS NATIVE IMPLEMENTS COMPONENT PARAMETERS VARS
syntax keyword ciaoKeyword SUBCOMPONENTS BINDINGS FUNCTION ACTION ROUTINE SETUP CYCLE LIMIT
syntax keyword ciaoKeyword BEGIN ON RESUME END RETURN WAIT IF THEN ELSIF ELSE END_IF
syntax keyword ciaoKeyword FOR TO WHILE LOOP END_LOOP PARALLEL OR AND NOT MOD
syntax match ciaoKeyword "\<\%(use\|USE\)\ze\s*\""
syntax keyword ciaoType BOOL INT REAL STRING
syntax keyword ciaoConstant TRUE FALSE
syntax keyword ciaoFunction NOW TIMEOUT

let b:current_syntax = "monaco"
