"""The one place that calls Graphviz, which may fail to load."""

import os
import re
import sys
from functools import cache

from signcore.errors import is_lack_of_memory


def render(source: str, format: str) -> bytes:
    import pygraphviz

    failure()
    graph = pygraphviz.AGraph(string=source)
    if format == "png":
        graph.graph_attr.update(dpi="130", size="24,24")
    try:
        drawn = bytes(graph.draw(format=format, prog="dot"))
    finally:
        graph.close()
    # Blanks of the date's length, so that the same input gives the same bytes, and the PDF's offsets hold.
    return re.sub(rb"/CreationDate \(D:.*?\)", lambda date: b" " * len(date[0]), drawn) if format == "pdf" else drawn


@cache
def failure() -> str | None:
    """Why nothing can be drawn, if so. The trial also loads the fonts, at which the wheel's old fontconfig grumbles."""
    sys.stderr.flush()
    saved = os.dup(2)
    try:
        with open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), 2)
            import pygraphviz

            for format in ("svg", "png"):
                if not pygraphviz.AGraph(string="digraph { a }").draw(format=format, prog="dot"):
                    return f"it cannot write {format}"
    except (ImportError, OSError, ValueError) as error:
        if is_lack_of_memory(error):
            raise
        return " ".join(str(error).split())[:200] or type(error).__name__
    finally:
        os.dup2(saved, 2)
        os.close(saved)
    return None


@cache
def has_font() -> bool:
    """With no font, every letter is drawn as the same box, so narrow and wide letters take equal room."""
    layouts = (render(f"digraph {{ {letter * 20} [fontname=Helvetica] }}", "plain") for letter in "iW")
    return len({layout.split()[2] for layout in layouts}) > 1
