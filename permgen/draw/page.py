"""A sheet as one web page that needs nothing else, and steps through by keyboard."""

from __future__ import annotations

from html import escape
from importlib.resources import files
from string import Template

from permgen.draw import svg
from permgen.draw.figures import MARK
from permgen.draw.panels import Sheet, step


def sheet(content: Sheet) -> str:
    """Return the page. Without JavaScript it still shows every picture."""
    side = svg.side_of(content)
    items = "\n".join(
        f"<figure><small>{escape(panel.rank)}</small>{svg.picture(panel.figure, side)}"
        f"<figcaption>{escape(panel.caption)}<br><b>{escape(step(panel))}</b></figcaption></figure>"
        for panel in content.panels
    )
    page = Template(files("permgen.draw").joinpath("page.html").read_text("utf-8"))
    title, legend = escape(content.title), escape(content.legend)
    return page.substitute(title=title, legend=legend, items=items, mark=MARK).rstrip()
