"""Lists what the installed Wayside offers: names, signatures, commands and flags.

Run as a script, it prints the list. `released/surface.json` is what it printed for the first release.
"""

import dataclasses
import enum
import importlib
import inspect
import json
import sys
import typing

import typer.main

PACKAGES = ("datasets", "live", "media", "models", "reports", "rulebooks", "synthetic", "vision", "workers")
PROTOCOLS = ("__enter__", "__exit__", "__iter__", "__call__")


def parameters(function):
    """Each as `name`, with `=` if it has a default, `*` in front if it is keyword-only, and `...` if variadic."""
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:  # built in, as an exception's constructor is
        return None
    marks = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_POSITIONAL: "..."}
    marks[inspect.Parameter.VAR_KEYWORD] = "*..."
    return [f"{marks.get(p.kind, '')}{p.name}{'=' * (p.default is not p.empty)}" for p in listed if p.name != "self"]


def members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("wayside.")]
    names = {name for base in own for name in vars(base) if not name.startswith("_") or name in PROTOCOLS}
    fields = {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    fields |= set(getattr(kind, "model_fields", ()))
    for name in sorted((names | fields) - {"model_config"}):
        member = getattr(kind, name, None)
        if isinstance(member, enum.Enum) and issubclass(kind, enum.Enum):
            yield name, member.value
        else:
            yield name, parameters(member) if name not in fields and callable(member) else None


def names():
    found = {}
    for package in PACKAGES:
        module = importlib.import_module(f"wayside.{package}")
        for name in module.__all__:
            thing = getattr(module, name)
            is_class = isinstance(thing, type)
            called = inspect.isfunction(inspect.unwrap(thing)) or (is_class and not issubclass(thing, enum.Enum))
            found[f"{package}.{name}"] = parameters(thing) if called else None
            if is_class:
                found |= {f"{package}.{name}.{member}": value for member, value in members(thing)}
    return found


def choices(hint):
    kinds = [kind for kind in (hint, *typing.get_args(hint)) if isinstance(kind, enum.EnumMeta)]
    return [member.value for kind in kinds for member in kind]


def commands(command=None, name="wayside"):
    command = command or typer.main.get_command(importlib.import_module("wayside.cli.main").app)
    words, hints = [], typing.get_type_hints(command.callback) if command.callback else {}
    for parameter in command.params:
        if parameter.param_type_name == "option":
            words += [*parameter.opts, *parameter.secondary_opts]
            words += [f"{parameter.opts[0]}={choice}" for choice in choices(hints.get(parameter.name))]
            words += [f"${parameter.envvar}"] * bool(parameter.envvar)
        words += [f"needs {parameter.param_type_name} {parameter.name}"] * parameter.required
    found = {name: words}
    for word, inner in getattr(command, "commands", {}).items():
        found |= commands(inner, f"{name} {word}")
    return found


if __name__ == "__main__":
    rows = [f"{json.dumps(name)}: {json.dumps(value)}" for name, value in (names() | commands()).items()]
    sys.stdout.write("{\n" + ",\n".join(rows) + "\n}\n")
