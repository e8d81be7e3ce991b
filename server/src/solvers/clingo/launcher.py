"""Runs the main function of native clingo, which the Python module holds but does not offer."""

import os
import sys


def library(with_python: bool) -> tuple:
    """The module's C interface. Loaded alone, it is ready in a fraction of the package's time."""
    if not with_python:
        from importlib.machinery import PathFinder

        spec = PathFinder.find_spec("clingo._clingo", [it + "/clingo" for it in sys.path])
        if spec and spec.loader:
            module = spec.loader.create_module(spec)
            return module.ffi, module.lib
    from clingo._internal import _ffi, _lib

    return _ffi, _lib


def set_aside() -> list:
    """No file of the user's may stand in for a module that is needed here, as a clingo.py would."""
    theirs = [it for it in sys.path if not it or os.path.isfile(it + "/clingo.py")]
    sys.path[:] = [it for it in sys.path if it not in theirs]
    return theirs


def allow_scripts(folders: list) -> None:
    from clingo.script import enable_python

    enable_python()
    sys.path += [*folders, "."]
    sys.stdout = sys.stderr


def run_dialect(with_python: bool, module: str) -> None:
    """Runs the application of a system that extends clingo, such as `clingodl`."""
    import runpy

    theirs = set_aside()
    __import__(module)
    if with_python:
        allow_scripts(theirs)
    os.write(1, b"the module is loaded\n")
    runpy.run_module(module, run_name="__main__")


def run(with_python: bool, oldest: tuple) -> None:
    theirs = set_aside()
    ffi, lib = library(with_python)
    version = ffi.new("int[3]")
    lib.clingo_version(version, version + 1, version + 2)
    if tuple(version) < oldest:
        sys.exit("This version of clingo is too old.")
    if with_python:
        allow_scripts(theirs)
    os.write(1, b"the module is loaded\n")
    words = [ffi.new("char[]", word.encode()) for word in sys.argv[1:]]
    status = lib.clingo_main(ffi.new("clingo_application_t*"), words, len(words), ffi.NULL)
    # A script's files and exit handlers need Python's slow way out.
    (sys.exit if with_python else os._exit)(status)
