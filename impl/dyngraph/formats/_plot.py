"""A timeline as a picture."""

from __future__ import annotations

from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from dyngraph._core.errors import InputError
from dyngraph.formats._timeline import Row, Timeline

_KINDS = (".png", ".svg", ".pdf")
_FEW_ROWS = 40


def prepare_plot(path: Path) -> None:
    """Refuse now what would otherwise fail only after the whole replay."""
    if path.suffix.lower() not in _KINDS:
        raise InputError(f"--plot writes {', '.join(_KINDS)}, and not {path.name!r}")
    if not path.parent.is_dir():
        raise InputError(f"--plot: there is no folder {path.parent}")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError("--plot needs matplotlib: pip install 'dyngraph[plot]'") from None


def plot(timeline: Timeline, rows: list[Row], title: str, path: Path) -> None:
    """One panel for each column, since their scales differ."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    has_dates = timeline.records.clock.has_dates or timeline.has_unix_times
    epoch = datetime(1970, 1, 1, tzinfo=UTC)
    seconds = [float(row.time or 0) for row in rows]
    times: list[Any] = [epoch + timedelta(seconds=s) for s in seconds] if has_dates else [*seconds]
    figure = Figure(figsize=(9, 1 + 1.5 * len(timeline.metrics)), layout="constrained")
    figure.suptitle(title, parse_math=False)
    panels = figure.subplots(len(timeline.metrics), sharex=True)
    for at, (name, panel) in enumerate(zip(timeline.metrics, panels, strict=True)):
        figures = [row.figures[at] for row in rows]
        panel.step(times, figures, where="post", marker="." if len(rows) <= _FEW_ROWS else "")
        panel.set_title(name.replace("_", " "), loc="left", fontsize="medium")
        panel.set_ylim(0, 1.1 * max(figures, default=0) or 1)
        panel.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        panel.grid(alpha=0.3)
    panels[-1].set_xlabel("update" if timeline.records.counts_updates else "time")
    if has_dates:
        figure.autofmt_xdate()
    try:
        figure.savefig(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
