" The atoms in the window of :Gringo solve.
if exists('b:current_syntax')
  finish
endif

syntax match gringoAnswersPredicate /\<[_']*\l[[:alnum:]_']*\ze(/
syntax match gringoAnswersString /"\%([^"\\]\|\\.\)*"/

highlight default link gringoAnswersPredicate Function
highlight default link gringoAnswersString String

let b:current_syntax = 'gringo-answers'
