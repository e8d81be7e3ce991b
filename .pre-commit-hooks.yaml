- id: gringo-ls-check
  name: gringo-ls check
  description: Report errors and likely mistakes in answer set programs
  # Files that are committed together are no one program.
  entry: gringo-ls check --each
  language: python
  files: \.(lp|clingo|gringo)$

- id: gringo-ls-format
  name: gringo-ls format
  description: Lay out answer set programs in one style
  entry: gringo-ls format
  language: python
  files: \.(lp|clingo|gringo)$
