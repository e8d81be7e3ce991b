; In the captures of nvim-treesitter, where nodes that begin on one line add one level together.
[
  (rule)
  (constraint)
  (weak_constraint)
  (optimize)
  (show)
  (project)
  (edge)
  (heuristic)
  (external)
  (theory)
  (term_definition)
  (head_aggregate)
  (body_aggregate)
  (theory_atom)
  (arguments)
  (tuple)
] @indent.begin

[
  ")"
  "}"
] @indent.branch

[
  (block_comment)
  (script_code)
] @indent.auto
