" Rule files for `ciao rules`.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax clear ciaoConstant ciaoFunction ciaoString ciaoType
syntax iskeyword @,48-57,_,-
syntax keyword ciaoKeyword use keep rule var seq val hvar where if then else while do
syntax keyword ciaoKeyword assert assume branch cases throw catch foreach-match quote eval
syntax keyword ciaoKeyword output is isof matches not and or div mod fail stop backtrack
syntax keyword ciaoConstant true false und
syntax match ciaoNumber "\<-\d\+\>"

let b:current_syntax = "ctsl"
