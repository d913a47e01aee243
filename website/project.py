"""The site's settings and page order."""

from configparser import ConfigParser
from pathlib import Path
from typing import Any

import yaml

ROOT = Path(__file__).resolve().parent.parent


def settings() -> dict[str, str]:
    parser = ConfigParser()
    parser.read(ROOT / "settings.ini", encoding="utf-8")
    return dict(parser.defaults())


def sidebar() -> list[Any]:
    """The sidebar of _quarto.yml. An entry is a notebook's path, or a section with `contents`."""
    config = yaml.safe_load((ROOT / "_quarto.yml").read_text("utf-8"))
    return list(config["website"]["sidebar"]["contents"])


def pages(entries: list[Any]) -> list[str]:
    """The notebooks under these sidebar entries, in order."""
    nested = ([entry] if isinstance(entry, str) else pages(entry["contents"]) for entry in entries)
    return [page for group in nested for page in group]
