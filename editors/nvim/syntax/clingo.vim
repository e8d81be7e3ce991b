" Highlighting for when the tree-sitter parser is not available.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,'
syntax sync minlines=200

syntax keyword clingoKeyword not
syntax match clingoKeyword /:[-~]/
syntax match clingoNumber /\<\%(0x\x\+\|0o\o\+\|0b[01]\+\|\d\+\)\>/
syntax match clingoVariable /\<[_']*\u\k*/
syntax match clingoDirective /#\l\+/
syntax match clingoAggregate /#\%(count\|sum\|min\|max\)\>+\=/
syntax match clingoString /"\%([^"\\]\|\\.\)*"/
syntax region clingoScript matchgroup=clingoDirective start=/#script\>/ end=/#end/
syntax match clingoComment /%\*\@!.*/ contains=@Spell
syntax region clingoBlockComment matchgroup=clingoComment start=/%\*/ end=/\*%/ contains=clingoBlockComment,clingoComment,@Spell

highlight default link clingoKeyword Keyword
highlight default link clingoNumber Number
highlight default link clingoVariable Identifier
highlight default link clingoDirective PreProc
highlight default link clingoAggregate Special
highlight default link clingoString String
highlight default link clingoComment Comment
highlight default link clingoBlockComment Comment

let b:current_syntax = 'clingo'
