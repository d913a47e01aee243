"""Describe a release's names and signatures. In its checkout, this prints released.json."""

import inspect
import json
import pkgutil
from functools import cached_property
from importlib import import_module


def default_of(parameter):
    if type(parameter.default) in (int, float, str, bool, type(None)) or parameter.default == ():
        return f"={parameter.default!r}"
    return "" if parameter.default is parameter.empty else "=..."


def parameters(function):
    """Each parameter as "kind name=default", or None if Python cannot tell."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = ["/", "", "*", "keyword ", "**"]
    return [f"{marks[p.kind]}{p.name}{default_of(p)}" for p in found]


def is_ours(thing):
    return getattr(thing, "__module__", "").startswith("mps_nb")


def describe(name, thing):
    """The thing's parameters and, for a class, those of its public members. None for a value."""
    yield name, parameters(thing) if callable(thing) and is_ours(thing) else None
    if inspect.isclass(thing) and is_ours(thing):
        members = {member for cls in filter(is_ours, thing.__mro__) for member in vars(cls)}
        for member in sorted(member for member in members if not member.startswith("_")):
            value = getattr(thing, member)
            is_method = inspect.isroutine(value) and not isinstance(value, cached_property)
            yield f"{name}.{member}", parameters(value) if is_method else None


def describe_module(module):
    return dict(row for name in module.__all__ for row in describe(name, getattr(module, name)))


if __name__ == "__main__":
    package = import_module("mps_nb")
    found = pkgutil.iter_modules(package.__path__, "mps_nb.")
    names = ["mps_nb", *(module.name for module in found if "._" not in module.name)]
    blocks = []
    for name in names:
        rows = describe_module(import_module(name)).items()
        lines = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in rows)
        blocks.append(f' "{name}": {{\n{lines}\n }}')
    print("{\n" + ",\n".join(blocks) + "\n}")
