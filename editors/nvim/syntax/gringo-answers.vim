" The window of :Gringo solve.
if exists('b:current_syntax')
  finish
endif

syntax match gringoAnswersHeading /^Answer set \d\+$/
syntax match gringoAnswersPredicate /\<[_']*\l[[:alnum:]_']*\ze(/
syntax match gringoAnswersString /"\%([^"\\]\|\\.\)*"/
syntax match gringoAnswersNote /^\S.*: \%(info\|note\|warning\): .*/
syntax match gringoAnswersError /^\S.*: error: .*\|^\*\*\* ERROR.*/

highlight default link gringoAnswersHeading Title
highlight default link gringoAnswersPredicate Function
highlight default link gringoAnswersString String
highlight default link gringoAnswersNote DiagnosticInfo
highlight default link gringoAnswersError DiagnosticError

let b:current_syntax = 'gringo-answers'
