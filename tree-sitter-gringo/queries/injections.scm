; clingo embeds `python` and `lua`, which are also the names of their grammars.
(script
  language: (identifier) @injection.language
  (script_code) @injection.content)
