" CIAO's comments, literals, types and built-in functions, which the other notations share.
syntax case match
syntax match ciaoOperator "->\|<-\|::=\|:="
syntax match ciaoNumber "\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\>"
syntax match ciaoNumber +'\%([^'\\]\|\\[\\'"nt]\|\\x\x\x\)'+
syntax match ciaoConstant "?"
syntax keyword ciaoConstant true false
syntax keyword ciaoType Integer Real Boolean String Value
syntax match ciaoType "\<array\s\+of\>"
syntax match ciaoFunction "\.\@1<!\<\%(if\|len\|byte\|char\|int\|slice\|number\|text\|type\)\ze("
syntax region ciaoString start=+"+ end=+"\|$+ contains=ciaoEscape
syntax match ciaoEscape +\\\%([\\"nt]\|x\x\x\)+ contained
syntax match ciaoComment "\%(//\|\\\\\).*" contains=@Spell

highlight default link ciaoComment Comment
highlight default link ciaoConstant Constant
highlight default link ciaoEscape SpecialChar
highlight default link ciaoFunction Function
highlight default link ciaoKeyword Keyword
highlight default link ciaoNumber Number
highlight default link ciaoOperator Operator
highlight default link ciaoString String
highlight default link ciaoType Type
