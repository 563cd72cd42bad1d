"""A plot is drawn by one function on Matplotlib's axes, be it for a page, a file or a notebook."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox

INK, GREY, PALE_TEXT = "#1c1c1c", "#b8b8b8", "#777777"
_FILE_DPI, _PAGE_DPI = 300, 144
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # Or else it is worked out anew in each pass.
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "text.parse_math": False,
    "text.hinting": "none",
}
_UNDATED: dict[str, dict[str, Any]] = {
    "png": {"pil_kwargs": {"compress_level": 2}},
    "pdf": {"metadata": {"CreationDate": None}},
    "svg": {"metadata": dict.fromkeys(("Date", "Creator", "Format", "Type"))},
}


@dataclass(frozen=True)
class Plot:
    title: str
    width: float
    height: float
    """Of the axes, in inches. The labels are added around them."""
    draw: Callable[[Axes], None]

    def on(self, ax: Axes | None = None) -> Axes:
        """With no axes given, on a new figure of pyplot's, which a notebook shows."""
        if ax is None:
            from matplotlib import pyplot

            with matplotlib.rc_context(_STYLE):
                return self.on(pyplot.subplots(figsize=(self.width + 2, self.height + 1), layout="constrained")[1])
        ax.set_title(self.title)
        self.draw(ax)
        for text in ax.findobj(Text):  # A `$` in a name is no formula, whatever the caller's settings.
            text.set(parse_math=False, usetex=False)
        return ax

    def file(self, format: str, dpi: int = _FILE_DPI) -> bytes:
        data = io.BytesIO()
        with self._styled():
            figure, bounds = self._figure
            figure.savefig(data, format=format, dpi=dpi, bbox_inches=bounds, **_UNDATED[format])
        return data.getvalue()

    @property
    def svg(self) -> Markup:
        """For a page: without what is for a file of its own, or would clash with the page's other plots."""
        body = self.file("svg", _PAGE_DPI).decode().partition("</defs>")[2]
        body = re.sub(r'<g id="[^"<>]*"', "<g", body)
        body = re.sub(r"(?<=>)\s+(?=<)", "", body)
        width, height = (72 * inches for inches in self._figure[1].size)
        start = Markup('<svg class="plot" role="img" aria-label="{0}" viewBox="0 0 {1:.1f} {2:.1f}" width="{1:.0f}pt">')
        return start.format(self.title, width, height) + Markup(body)

    @cached_property
    def _figure(self) -> tuple[Figure, Bbox]:
        with self._styled():
            figure = Figure((self.width, self.height))
            renderer = FigureCanvasAgg(figure).get_renderer()  # type: ignore[no-untyped-call]
            self.on(figure.add_axes((0, 0, 1, 1)))
            return figure, figure.get_tightbbox(renderer).padded(0.08)

    @contextmanager
    def _styled(self) -> Iterator[None]:
        """The same input gives the same bytes, whatever a user's matplotlibrc says."""
        with matplotlib.rc_context(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(_STYLE | {"svg.hashsalt": self.title})
            yield
