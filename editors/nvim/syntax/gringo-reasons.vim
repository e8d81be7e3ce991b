" The window of explanations and verdicts, whose rows are atoms and rules.
runtime! syntax/gringo-answers.vim
