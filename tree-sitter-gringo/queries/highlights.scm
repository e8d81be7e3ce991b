; Where two patterns match one node, the later one wins.

; Terms

(identifier) @constant

(variable) @variable

(anonymous) @variable.builtin

(number) @number

(string) @string

[
  (infimum)
  (supremum)
] @constant.builtin

(boolean) @boolean

(function
  name: (identifier) @constructor)

(theory_function
  name: (identifier) @constructor)

; Operators and punctuation

[
  (relation)
  (theory_operator)
] @operator

(unary
  operator: _ @operator)

(binary
  operator: _ @operator)

(absolute
  "|" @operator)

(priority
  "@" @operator)

(const
  "=" @operator)

[
  ":-"
  ":~"
  "not"
] @keyword

(aggregate_function) @function.builtin

[
  ","
  ";"
  ":"
  "."
] @punctuation.delimiter

(disjunction
  "|" @punctuation.delimiter)

[
  "("
  ")"
  "["
  "]"
  "{"
  "}"
] @punctuation.bracket

; Predicates

(atom
  name: (identifier) @function)

(atom
  "-" @operator)

(signature
  name: (identifier) @function)

(signature
  [
    "-"
    "/"
  ] @operator)

(external_function
  "@" @function.macro
  name: (identifier) @function.macro)

; Directives

[
  "#const"
  "#defined"
  "#edge"
  "#end"
  "#external"
  "#heuristic"
  "#program"
  "#project"
  "#script"
  "#show"
  "#theory"
  (direction)
] @keyword.directive

"#include" @keyword.import

(include
  (string) @string.special.path)

(include
  [
    "<"
    (identifier)
    ">"
  ] @string.special.path)

(program
  name: (identifier) @module)

(parameters
  (identifier) @variable.parameter)

(script
  language: (identifier) @label)

[
  "default"
  "override"
] @keyword.modifier

; Theories

(theory_atom
  "&" @function.macro
  name: (identifier) @function.macro)

(theory
  name: (identifier) @module)

(term_definition
  name: (identifier) @type)

(atom_definition
  (identifier) @type)

(atom_definition
  "&" @function.macro
  name: (identifier) @function.macro
  "/" @operator)

[
  "unary"
  "binary"
  "left"
  "right"
  "head"
  "body"
  "any"
  "directive"
] @keyword.modifier

; Comments

[
  (line_comment)
  (block_comment)
] @comment @spell

((block_comment) @comment.documentation
  (#match? @comment.documentation "^[%][*][!]"))
