"""A verdict as text for people, and as JSON and JUnit XML for CI."""

from __future__ import annotations

import json
from dataclasses import asdict
from textwrap import indent
from xml.etree import ElementTree

from dyngraph._core.errors import printable
from dyngraph._traces.sendable import simplified
from dyngraph._traces.trace import format_trace, format_trace_file, without_answers
from dyngraph._traces.witness import witness
from dyngraph._workloads.hostile import SMALL
from dyngraph.conformance._growth import Growth
from dyngraph.conformance._port import Failure, Fault, count_updates
from dyngraph.conformance._verdict import Verdict

_JSON_VERSION = 1
_MOST_LINES_SHOWN = 80


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _headline(verdict: Verdict) -> str:
    if failure := verdict.failure:
        extent = "shrunk to" if verdict.fully_shrunk else "partly shrunk to"
        extent = extent if verdict.repeatable else "seen once in"
        updates = _count(count_updates(failure.trace), "update")
        return f"FAIL: {failure.fault.value}, {extent} {updates}"
    if verdict.passed:
        total = verdict.total
        return f"PASS: {_count(total.cases, 'case')}, {_count(total.updates, 'update')}"
    if verdict.unsupported:
        return (
            f"FAIL: the port answers 'unsupported' to every query of {verdict.problem} it is sent"
        )
    return "FAIL: the port was asked nothing"


def _witness(failure: Failure) -> str | None:
    return witness(failure.trace[-1], failure.line) if failure.fault is Fault.WRONG_ANSWER else None


def _hints(verdict: Verdict, failure: Failure) -> list[str]:
    if not verdict.repeatable:
        return ["It did not fail again: does the port depend on chance, time or unset memory?"]
    hints = [failure.hint] * bool(failure.hint)
    if verdict.fully_shrunk:
        if len(failure.trace) > 1:
            hints.append("It takes more than one 'new': does 'new' forget the graph before it?")
        if any(simplified(case) != case for case in failure.trace):
            hints.append("The trace has a parallel edge or a self-loop; --simple sends neither.")
    if any(case.n > SMALL for case in failure.trace):
        hints.append("It takes a large graph: look at recursion, fixed sizes and narrow integers.")
    return hints


def _growth_lines(growth: Growth | None) -> list[str]:
    if growth is None:
        return []
    if growth.exponent is None:
        return ["growth: too few sizes could be timed; give it more --seconds"]
    times = ", ".join(f"{seconds * 1e6:,.1f} us at {n:,}" for n, seconds in growth.points)
    lines = [f"growth: a step takes {times} nodes, like n^{growth.exponent:.2f}"]
    return lines + ["warning: that is not polylogarithmic"] * growth.is_too_steep


def text_report(verdict: Verdict, repeat: str) -> str:
    """The report that `conform` prints. `repeat` is what runs a failure again."""
    lines = [_headline(verdict)]
    if failure := verdict.failure:
        steps = format_trace(without_answers(failure.trace)).splitlines()
        if (extra := len(steps) - _MOST_LINES_SHOWN) > 1:
            half = _MOST_LINES_SHOWN // 2
            steps[half:-half] = [f"... {extra:,} more lines; --save writes them all"]
        lines += ["", *(f"    {step}" for step in steps), ""]
        lines += [f"got:      {failure.got}", f"expected: {failure.expected}"]
        if reason := _witness(failure):
            lines.append(f"witness:  {reason}")
        size = f" on {_count(verdict.failed_at, 'node')}" if verdict.failed_at else ""
        lines += [f"found in: {verdict.failed_in}{size}", *_hints(verdict, failure)]
        if failure.stderr.strip():
            lines += ["its standard error ends with:", indent(failure.stderr.strip(), "    ")]
        lines.append(f"to repeat it: {repeat}")
    elif verdict.passed:
        lines += (f"  {name}: {count:,} right" for name, count in verdict.right.items())
        lines += (
            f"  {x}: not tested, since its first answer was not the spec's" for x in verdict.doubted
        )
        for name in verdict.unsupported:
            lines.append(f"  {name}: {'sometimes ' * (name in verdict.right)}unsupported")
        lines.append("largest graph, by workload:")
        sources = (item for item in sorted(verdict.sources.items()) if item[0] != "protocol")
        lines += (f"  {name}: {_count(tally.largest, 'node')}" for name, tally in sources)
        lines += _growth_lines(verdict.growth)
    return printable("\n".join(lines))


def json_report(verdict: Verdict, repeat: str, release: str) -> str:
    """Everything in the verdict, as one object."""
    failure, growth = verdict.failure, verdict.growth
    report = {
        "version": _JSON_VERSION,
        "dyngraph": release,
        "problem": verdict.problem,
        "seed": verdict.seed,
        "passed": verdict.passed,
        "summary": _headline(verdict),
        "seconds": round(verdict.seconds, 3),
        "right": verdict.right,
        "unsupported": verdict.unsupported,
        "workloads": {name: asdict(tally) for name, tally in verdict.sources.items()},
        "growth": growth
        and {
            "points": [{"nodes": n, "seconds_per_step": seconds} for n, seconds in growth.points],
            "exponent": growth.exponent,
            "warning": growth.is_too_steep,
        },
        "failure": failure
        and {
            "fault": failure.fault.value,
            "found_in": verdict.failed_in,
            "trace": format_trace_file(failure.trace),
            "updates": count_updates(failure.trace),
            "fully_shrunk": verdict.fully_shrunk,
            "got": failure.got,
            "expected": failure.expected,
            "witness": _witness(failure),
            "hints": _hints(verdict, failure),
            "stderr": failure.stderr,
            "repeat": repeat,
        },
    }
    return json.dumps(report, indent=2) + "\n"


def junit_report(verdict: Verdict, repeat: str) -> str:
    """One test for each workload that ran, and a skipped one for each query that the port lacks."""
    name, text = f"dyngraph.conform.{verdict.problem}", text_report(verdict, repeat)
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name=name, time=f"{verdict.seconds:.3f}")
    failed = None if verdict.passed else verdict.failed_in or "protocol"
    for source in dict.fromkeys([*verdict.sources, *filter(None, [failed])]):
        test = ElementTree.SubElement(suite, "testcase", classname=name, name=source)
        if source == failed:
            ElementTree.SubElement(test, "failure", message=_headline(verdict)).text = text
    skipped = [query for query in verdict.unsupported if query not in verdict.right]
    for query in skipped:
        test = ElementTree.SubElement(suite, "testcase", classname=name, name=f"query {query}")
        ElementTree.SubElement(test, "skipped", message="unsupported")
    counts = {"tests": len(suite), "failures": int(bool(failed)), "skipped": len(skipped)}
    suite.attrib.update({key: str(count) for key, count in counts.items()}, errors="0")
    ElementTree.SubElement(suite, "system-out").text = text
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
