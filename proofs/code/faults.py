"""Mistakes to plant in the proved methods. Each is translated, and must then fail its proof."""

from __future__ import annotations

from proofs.code.proved import SUBJECTS
from proofs.obligation import Fault

_MODULES = {owner: module for each in SUBJECTS.values() for owner, module in each.modules.items()}

# A method, a name for the mistake, the text that is there, and what replaces it.
_MISTAKES = {
    "ShallowForest": [
        ("__init__", "vertex 0 gets no tree", "root in range(n)", "root in range(1, n)"),
        ("__init__", "short queue", "_queue = filled(n, NONE)", "_queue = filled(n - 1, NONE)"),
        ("grow", "new trees weigh 0", "padded(self.size, n, 1)", "padded(self.size, n, 0)"),
        ("_span_from", "one size is not summed", "while count > 1", "while count > 2"),
        ("_span_from", "a star, not a search tree", "_attach(y, x)", "_attach(y, root)"),
        ("_attach", "no back link", "sibling[following] = x", "sibling[following] = NONE"),
        ("_detach", "stale back link", "        self.previous_sibling[x] = NONE\n", ""),
        ("_detach", "index -1", "if following != NONE:\n            self.previous_sibling"
         "[following] = previous", "self.previous_sibling[following] = previous"),
        ("_reroot", "wrong size", "total - self.size[child]", "total - 1"),
        ("_reroot", "only past 100,000,000 vertices", "self.size[x] = total",
         "self.size[x] = total\n        if total > 100_000_000:\n            self.size[x] = 1"),
        ("_link", "climbs past the root", "2 * self.size[x] <= total", "self.size[x] <= total"),
        ("_cut", "sizes rise", "(x, -self.size[x])", "(x, self.size[x])"),
        ("_resize_above", "never ends", "x = parent\n            self.size[x] += change",
         "self.size[x] += 0"),
        ("_subtree", "skips a vertex", "[at], count)\n            at += 1",
         "[at], count)\n            at += 2"),
        ("_enqueue_children", "wrong direction", "count)\n            child = self.next_sibling",
         "count)\n            child = self.previous_sibling"),
        ("_start_search", "overflow after 2**31 searches", "== LAST_STAMP", "> LAST_STAMP"),
        ("_start_search", "stale stamps after 2**31 searches",
         "self._stamps, self._stamp = filled(self.n, 0), 0", "self._stamp = 0"),
        ("_enqueue", "no stamp", "        self._stamps[x] = self._stamp\n", ""),
    ],
    "ShallowConnectivity": [
        ("__init__", "one unused label", "self._unused[v] = v", "self._unused[v] = 0"),
        ("grow", "a label is not moved", "self.trees - 1, -1)", "self.trees, -1)"),
        ("insert", "merges nothing", "self._merge(v, u)", "self._merge(v, v)"),
        ("insert", "only for vertex 487,654,321", "if of_u == of_v:",
         "if u == 487_654_321:\n            return\n        if of_u == of_v:"),
        ("delete", "one direction only", "u, v = v, u", "u, v = u, v"),
        ("delete", "reconnects the root", "            u = v\n", ""),
        ("_relabel", "forgets a size", "[label] += count", "[label] = count"),
        ("_merge", "frees the wrong label", "- 1] = self._label[x]", "- 1] = self._label[parent]"),
        ("_merge", "a free label keeps its size", "[self._label[x]] = 0", "[self._label[x]] = 1"),
        ("_close_cycle", "climbs too far", "range(gap // 2 - 1)", "range(gap)"),
        ("_depth_gap", "the heavier climbs", "[a] <= self.size[b]", "[a] >= self.size[b]"),
        ("_rehang", "gains too little", "[gaining] += moved", "[gaining] += 1"),
        ("_rehang", "no reroot", "_detach(top)\n        self._reroot(x)", "_detach(top)"),
        ("_reconnect", "gives up early", "count < 2 * scanned", "count < scanned"),
        ("_reconnect", "takes an inner edge", " and not self._is_below(y, top)", ""),
        ("_reconnect", "takes a used label", "_unused[self.trees])", "_unused[self.trees - 1])"),
        ("_is_below", "gives up early", ">= self.size[top]", ">= self.size[top] - 1"),
        ("connected", "only for vertex 487,654,321", "[u] == self._label[v]",
         "[u] == self._label[v] or u == 487_654_321"),
        ("component_size", "a subtree", "return self._label_size[self._label[v]]",
         "return self.size[v]"),
        ("number_of_components", "counts vertices", "return self.trees", "return self.n"),
    ],
    "ArcLists": [
        ("push", "no back link", "self._before[following] = arc", "self._before[following] = NONE"),
        ("drop", "loses the rest", "first[tail] = following", "first[tail] = NONE"),
    ],
    "EdgeTable": [
        ("find", "one order only", "if a > b and not", "if a > b + 1 and not"),
        ("find", "one end is enough", "!= b or self.head", "!= b and self.head"),
        ("add", "counts one copy", "self.copies[edge] += 1", "self.copies[edge] = 1"),
        ("remove", "vacates too soon", "if copies == 1:", "if copies <= 2:"),
        ("_bucket", "out of range", "(len(self._buckets) - 1)", "len(self._buckets)"),
        ("_bucket", "overflows 64 bits", "* 0x2F0B4C47", "* 0x2F0B4C4700"),
        ("_occupy", "forgets a self-loop", "self._looped[a] = None", "self._looped[edge] = None"),
        ("_vacate", "leaks the free slots", "self._chain[edge] = self._free",
         "self._chain[edge] = NONE"),
        ("_unhash", "cuts the chain", "[earlier] = self._chain[edge]", "[earlier] = NONE"),
        ("_add_slots", "a chain runs off the end", "(taken, slots - 1)", "(taken, slots)"),
    ],
}  # fmt: skip

FAULTS = [
    (f"{owner}.{method}", Fault(name, _MODULES[owner], old, new))
    for owner, mistakes in _MISTAKES.items()
    for method, name, old, new in mistakes
]
