"""The site's settings and page order."""

from configparser import ConfigParser
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parent.parent


def settings() -> dict[str, str]:
    parser = ConfigParser()
    parser.read(ROOT / "settings.ini", encoding="utf-8")
    return dict(parser.defaults())


def sections() -> dict[str, list[str]]:
    """The notebooks of each sidebar section, as _quarto.yml lists them."""
    config = yaml.safe_load((ROOT / "_quarto.yml").read_text("utf-8"))
    entries = config["website"]["sidebar"]["contents"]
    return {entry["section"]: entry["contents"] for entry in entries if isinstance(entry, dict)}
