" MPL.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax clear ciaoConstant ciaoFunction ciaoString ciaoType
syntax iskeyword @,48-57,_,-
syntax keyword ciaoKeyword function struct var label print if-m then else while-m do block seq
syntax keyword ciaoKeyword fun-call return break continue goto not and or div mod
syntax keyword ciaoKeyword new-pointer delete-pointer new-array new-struct
syntax keyword ciaoType int bool void pointer array of
syntax keyword ciaoConstant true false
syntax match ciaoNumber "\<-\d\+\>"

let b:current_syntax = "mpl"
