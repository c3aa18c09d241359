" Scripts for `ciao run -s`.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciaovalues.vim
syntax clear ciaoComment ciaoFunction ciaoOperator ciaoType
syntax match ciaoComment "#.*" contains=@Spell
syntax match ciaoKeyword "^\s*\zs\%(wait\|answer\)\>\%(\s*\.\)\@!"
syntax match ciaoKeyword "\<from\s\+\%(input\|files\)\>"

let b:current_syntax = "events"
