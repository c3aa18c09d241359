" The .steps notation: CIAO, with structured pseudocode in place of states.
if exists("b:current_syntax")
  finish
endif

runtime! syntax/ciao.vim
syntax match ciaoKeyword "\.\@1<!\<\%(steps\|on\|do\|end\|skip\|await\|then\|while\|for\|in\|switch\|case\)\>"
syntax match ciaoKeyword "\.\@1<!\<\%(procedure\|record\|defer\|partial\|var\|return\|break\|elsif\|from\|to\)\>"
syntax match ciaoKeyword "\.\@1<!\<if\>(\@!"
syntax match ciaoFunction "\%(\k\|[])]\)\@4<!<\d\@!\k[^<>;=&|]*>"

let b:current_syntax = "steps"
