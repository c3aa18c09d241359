" WHILE programs.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax clear ciaoConstant ciaoFunction ciaoType
syntax keyword ciaoKeyword for do if then else while

let b:current_syntax = "while"
