"""The repository's own rules: notebooks are the source, and their outputs are fit to publish."""

import ast
import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

from tests.support.repository import NOTEBOOKS, ROOT, modules

PUBLIC_PACKAGES = [ROOT / "mps_nb/__init__.py", *sorted(ROOT.glob("mps_nb/[a-z]*/__init__.py"))]


def test_the_package_equals_a_fresh_export(tmp_path):
    shutil.copytree(ROOT / "nbs", tmp_path / "nbs")
    for path in [ROOT / "pyproject.toml", *ROOT.glob("mps_nb/**/__init__.py")]:
        (copy := tmp_path / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
    subprocess.run([Path(sys.executable).with_name("nbdev-export")], cwd=tmp_path, check=True)
    assert modules(tmp_path) == modules(ROOT), "run `make export`"


def test_a_library_notebook_s_path_is_its_module_s_path():
    for path in NOTEBOOKS:
        folder, *rest = path.relative_to(ROOT / "nbs").with_suffix("").parts
        exported = re.findall(r"#\| default_exp ([\w.]+)", path.read_text("utf-8"))
        if folder == "library" and path.stem in ("index", "glossary", "protocol"):
            assert not exported, path
        elif folder == "library":
            (module,) = exported
            assert [part.strip("_") for part in module.split(".")] == rest
            assert len(rest) == 1 or module.rpartition(".")[2].startswith("_"), path
        else:
            assert all(folder == "paper" and name.startswith("paper.") for name in exported), path


def solver_trees():
    files = sorted((ROOT / "mps_nb/solver").rglob("_[a-z]*.py"))
    return {path.relative_to(ROOT): ast.parse(path.read_text("utf-8")) for path in files}


def names_defined(scope):
    """The names that a module or a class binds, other than by importing them."""
    names = set()
    for statement in scope.body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names.add(statement.name)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = getattr(statement, "targets", None) or [statement.target]
            parts = (node for target in targets for node in ast.walk(target))
            names |= {node.id for node in parts if isinstance(node, ast.Name)}
    return names - {"__all__"}


def test_no_name_has_two_meanings_in_the_solver():
    counts = Counter(name for tree in solver_trees().values() for name in names_defined(tree))
    assert len(counts) > 100 and [name for name in counts if counts[name] > 1] == []


def is_on_self(attribute):
    return ast.unparse(attribute.value) in ("self", "cls", "super()")


def members_defined(tree):
    """The members of a module's classes. Those of a protocol count as defined."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ClassDef):
            yield from names_defined(node)
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            yield from [node.attr] * is_on_self(node)


def private_members_read(tree):
    """Those of other objects, whether by a dot or by their names as text."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and not is_on_self(node):
            names.add(node.attr)
        elif isinstance(node, ast.Call) and re.fullmatch(
            "(get|has|set)attr", ast.unparse(node.func)
        ):
            names.add(ast.unparse(node.args[1]).strip("'"))
    return {name for name in names if re.match("_[a-z]", name)}


def test_the_solver_reads_only_the_private_members_that_it_declares():
    trees = solver_trees()
    declared = {"_replace", "_fields", "_asdict", "_make", "_exit"}  # the standard library's
    page = (ROOT / "nbs/library/solver/core/protocol.ipynb").read_text("utf-8")
    declared |= {
        name for row in re.findall(r'"\|.*', page) for name in re.findall(r"`(_\w+)`", row)
    }
    for node in (node for tree in trees.values() for node in tree.body):
        if isinstance(node, ast.ClassDef) and "Protocol" in map(ast.unparse, node.bases):
            declared |= names_defined(node)
    undeclared = set()
    for path, tree in trees.items():
        folder = [trees[other] for other in trees if other.parent == path.parent]
        known = declared.union(*map(members_defined, folder))
        undeclared |= {f"{path.name}: {name}" for name in private_members_read(tree) - known}
    assert undeclared == set()


@pytest.mark.parametrize("path", PUBLIC_PACKAGES, ids=lambda p: p.parent.name)
def test_a_package_offers_the_names_that_type_checkers_see(path):
    package = import_module(".".join(path.parent.relative_to(ROOT).parts))
    typed = re.findall(r"import (\w+) as \1$", path.read_text("utf-8"), re.M)
    offered = [name for name in dir(package) if not name.startswith("_")]
    assert sorted(typed) == offered
    assert all(getattr(package, name) is not None for name in offered)


def test_import_loads_only_numpy_and_the_standard_library():
    code = (
        "import sys, numpy; before = set(sys.modules); from mps_nb import *;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert set(loaded) - sys.stdlib_module_names <= {"mps_nb", "numpy"}


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_stored_outputs_are_complete_and_clean(path):
    cells = [c for c in json.loads(path.read_text("utf-8"))["cells"] if c["cell_type"] == "code"]
    assert [c["execution_count"] for c in cells] == list(range(1, len(cells) + 1)), (
        "run `make refresh`"
    )
    for output in (output for cell in cells for output in cell["outputs"]):
        assert output["output_type"] != "error" and output.get("name") != "stderr"
        text = "".join(output.get("text") or output["data"].get("text/plain", ""))
        assert not re.search(r"/(home|root|tmp|work|Users)/| at 0x", text)
