"""The sidebar for Sphinx, which can collapse entries only under a page of their own."""

from pathlib import Path
from typing import Any

from .project import sidebar


def is_nested(section: dict[str, Any]) -> bool:
    return any(isinstance(entry, dict) for entry in section["contents"])


def page_of(entry: Any) -> str:
    """The Sphinx document for a notebook, or for the contents page of a section."""
    if isinstance(entry, str):
        return entry.removeprefix("nbs").removesuffix(".ipynb")
    return "/contents/" + str(entry["section"]).lower().replace(" ", "-")


def toctree(entries: list[Any], *options: str) -> str:
    return "\n".join(["```{toctree}", *options, *map(page_of, entries), "```\n"])


def home_page_trees() -> str:
    """A plain section lies open under its caption. A nested one is a single collapsed entry."""
    return "".join(
        toctree([section], ":hidden:", ":caption: Source")
        if is_nested(section)
        else toctree(section["contents"], ":hidden:", f":caption: {section['section']}")
        for section in sidebar()
        if isinstance(section, dict)
    )


def write_contents_pages(source: Path) -> None:
    """Add a page for each nested section, and for each section in it, to a copy of `nbs`."""
    (source / "contents").mkdir()
    for outer in (entry for entry in sidebar() if isinstance(entry, dict) and is_nested(entry)):
        for section in [outer, *outer["contents"]]:
            text = f"# {section['section']}\n\n" + toctree(section["contents"], ":titlesonly:")
            (source / f"{page_of(section).lstrip('/')}.md").write_text(text, "utf-8")
