" Cinnamons: control networks.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax keyword ciaoKeyword use constants variables primitive forward backward macro body end var
syntax keyword ciaoKeyword Main Sub MAIN SUB ORDER RANDOM SELECT RANGE Call CALL
syntax match ciaoKeyword "\<call\ze\s\+\h"
syntax keyword ciaoKeyword skip then else while do for in switch case
syntax match ciaoKeyword "\<if\>(\@!"
syntax keyword ciaoConstant FINISH RETURN STOP FAILURE
syntax match ciaoFunction "\<\%(clear\|copy\|inc\|nonEq\|ifEq\|ifEmpty\|sep\|cons\|print\|readLine\|readFile\)\ze("

let b:current_syntax = "cnp"
