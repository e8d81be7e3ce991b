"""The claims of gringo-ls, each tested on one program against clingo."""
