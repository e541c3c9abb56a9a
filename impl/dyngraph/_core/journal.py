"""What a graph was like before each open trial changed it.

A frame notes how an edge, a node or a value *was*, before the first change to it. Putting that back
twice does no harm, so an undoing that was interrupted is simply begun again.
"""

from __future__ import annotations

from typing import Any


class Frame:
    """One trial. An edge's entry is its number of copies, or else their weights."""

    def __init__(self) -> None:
        self.edges: dict[tuple[Any, Any], Any] = {}
        self.had_node: dict[Any, bool] = {}
        self.values: dict[Any, Any] = {}
        self.blocks: dict[Any, None] = {}
        """The undo records of the `without` blocks that were opened inside, and not yet left."""
        self.thread = 0
        self.calls_overrides = True
        self.is_committed = False
        self.has_ended = False

    def lacks(self, u: object, v: object, directed: bool) -> bool:
        """Whether an edge is still to be noted."""
        return (u, v) not in self.edges and (directed or (v, u) not in self.edges)

    def absorb(self, inner: Frame, directed: bool) -> None:
        """Answer for the changes of a trial that was committed inside this one."""
        for (u, v), copies in inner.edges.items():
            if self.lacks(u, v, directed):
                self.edges[u, v] = copies
        for node, had in inner.had_node.items():
            self.had_node.setdefault(node, had)
        for node, value in inner.values.items():
            self.values.setdefault(node, value)
        self.blocks.update(inner.blocks)


class Journal:
    """The open trials, outermost first. While it `is_due`, one has ended and is not yet settled."""

    def __init__(self) -> None:
        self.frames: list[Frame] = []
        self.is_due = False

    def note_node(self, node: object, is_there: bool) -> None:
        if self.frames:
            self.frames[-1].had_node.setdefault(node, is_there)

    def note_value(self, node: object, value: object) -> None:
        """None stands for no value."""
        if self.frames:
            self.frames[-1].values.setdefault(node, value)
