"""Render the notebooks' stored outputs as a site: with Quarto if it is installed, else Sphinx."""

import argparse
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from .navigation import write_contents_pages
from .project import ROOT, settings


def build_with_sphinx(target: Path) -> Path:
    """Any warning fails the build, and leaves the previous site in place."""
    with tempfile.TemporaryDirectory() as scratch:
        source, site, cache = (Path(scratch, name) for name in ("source", "site", "cache"))
        shutil.copytree(ROOT / "nbs", source)
        write_contents_pages(source)
        options: list[str | Path] = ["-q", "-W", "-c", ROOT / "website", "-d", cache]
        subprocess.run([sys.executable, "-m", "sphinx", *options, source, site], check=True)
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(site, target)
    return target / "index.html"


def build_with_quarto(target: Path) -> Path:
    scripts = sysconfig.get_path("scripts")  # on Windows, not the folder that holds python
    if (command := shutil.which("nbdev-docs", path=scripts)) is None:
        raise SystemExit(f"nbdev-docs is not in {scripts}: install requirements-dev.txt")
    subprocess.run([command], cwd=ROOT, check=True)
    return target / "nbs/index.html"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sphinx", action="store_true", help="use Sphinx even if Quarto is there")
    use_quarto = not parser.parse_args().sphinx and shutil.which("quarto")
    build = build_with_quarto if use_quarto else build_with_sphinx
    print(f"The site is at {build(ROOT / settings()['doc_path']).as_uri()}")


if __name__ == "__main__":
    main()
