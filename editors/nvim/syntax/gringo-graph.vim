" The window of :Gringo graph.
if exists('b:current_syntax')
  finish
endif

syntax match gringoGraphHeading /^\S.*/
syntax match gringoGraphPredicate /-\=[_']*\l[[:alnum:]_']*\/\d\+/
syntax match gringoGraphHarmless /harmless recursion/
syntax match gringoGraphLeast /ordinary recursion/
syntax match gringoGraphUnresolved /possible self-support/

highlight default link gringoGraphHeading Title
highlight default link gringoGraphPredicate Function
highlight default link gringoGraphHarmless DiagnosticOk
highlight default link gringoGraphLeast DiagnosticWarn
highlight default link gringoGraphUnresolved DiagnosticError

let b:current_syntax = 'gringo-graph'
