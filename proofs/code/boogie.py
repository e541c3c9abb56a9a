"""Run Boogie on a file, with limits that do not depend on the clock."""

from __future__ import annotations

import os
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree

from proofs.code.install import BOOGIE, DOTNET, Z3, installed
from proofs.obligation import Undecided

LIMIT = 10_000_000
"""Of z3's resource count, for one procedure."""
_SOLVER = ("auto_config=false", "smt.mbqi=false", "smt.case_split=3", "smt.qi.eager_threshold=100")


class Outcome(NamedTuple):
    """For each procedure with a body, whether it was proved. Then what failed, and the cost."""

    proved: dict[str, bool]
    report: str
    resources: dict[str, int]


def verify(lines: list[str], *options: str) -> Outcome:
    """Raises Undecided unless Boogie reaches a verdict on every body. PROOF_SEED varies z3."""
    if not installed():
        raise Undecided("Boogie is not installed: run `python -m proofs.code.install`")
    seed = int(os.environ.get("PROOF_SEED", "0"))
    command = [str(DOTNET), "exec", str(BOOGIE), "code.bpl", "/xml:code.xml", *options]
    command += ["/useArrayAxioms", "/prune:0", "/errorLimit:1", f"/rlimit:{LIMIT}", "/timeLimit:0"]
    command += [f"/proverOpt:PROVER_PATH={Z3}", *(f"/proverOpt:O:{each}" for each in _SOLVER)]
    command += [f"/randomSeed:{seed}"] if seed else []
    environment = os.environ | {"DOTNET_EnableDiagnostics": "0", "DOTNET_TieredPGO": "0"}
    with TemporaryDirectory() as folder:
        Path(folder, "code.bpl").write_text("\n".join(lines), "utf-8")
        run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        output = _explained(run.stdout + run.stderr, lines)
        if "verifier finished" not in run.stdout or "prover error" in output.lower():
            raise Undecided(f"Boogie did not finish:\n{output}")
        log = ElementTree.parse(Path(folder, "code.xml"))
    proved, resources = {}, {}
    for method in log.iter("method"):
        (conclusion,) = method.findall("conclusion")
        if conclusion.attrib["outcome"] not in ("correct", "errors", "outofresource"):
            raise Undecided(f"Boogie reached no verdict:\n{output}")
        proved[method.attrib["name"]] = conclusion.attrib["outcome"] == "correct"
        resources[method.attrib["name"]] = int(conclusion.get("resourceCount", "0"))
    if len(proved) != lines.count("{") - lines.count("while (true)"):
        raise Undecided(f"Boogie skipped a procedure:\n{output}")
    return Outcome(proved, output, resources)


def _explained(output: str, lines: list[str]) -> str:
    """Boogie's messages, with the origin of each line in place of its number."""
    kept = [line for line in output.splitlines() if line and not line.startswith((" ", "Exec"))]
    explained = re.sub(
        r"code\.bpl\((\d+),\d+\)",
        lambda match: lines[int(match[1]) - 1].split(" // ", 1)[-1][:200],
        "\n".join(kept),
    )
    noise = re.compile("probe[:#]|verifier finished")
    return "\n".join(line for line in explained.splitlines() if not noise.search(line))
