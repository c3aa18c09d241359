" CIAO.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax keyword ciaoKeyword scheme events effects conditions assertions variables states
syntax keyword ciaoKeyword objects links else public private
syntax keyword ciaoKeyword ciao class new nextgroup=ciaoClass skipwhite
syntax match ciaoClass "\k\+" contained
highlight default link ciaoClass Type

" These are special only in their place: an event may be called `use`, and an object `state`.
syntax match ciaoKeyword +\<use\ze\s*"+
syntax match ciaoKeyword "\<constants\>\ze\s*\%($\|//\|\\\\\|\k\+\s*=\)"
syntax match ciaoKeyword "\.\@1<!\<after\ze\s*("
syntax match ciaoKeyword "\<state\ze\s*!\==\%(\s*new\>\)\@!"
syntax match ciaoFunction "\.\@1<!\<fail\ze("

let b:current_syntax = "ciao"
