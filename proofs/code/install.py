"""`python -m proofs.code.install`: fetch the pinned Boogie and z3 into .boogie/, once."""

from __future__ import annotations

import shutil
import subprocess
import sys

from proofs.sources import ROOT

_CONDA = ("boogie=3.5.8", "dotnet-runtime=9.0.4")
_PIP = "z3-solver==5.5.0.0"
_PINS = " ".join([*_CONDA, _PIP])
_HOME = ROOT / ".boogie"
_STAMP = _HOME / "versions"

DOTNET = _HOME / "env/lib/dotnet/dotnet"
BOOGIE = _HOME / "env/libexec/boogie/BoogieDriver.dll"
Z3 = _HOME / "z3/bin/z3"


def installed() -> bool:
    """Whether the pinned versions are there."""
    return _STAMP.exists() and _STAMP.read_text("utf-8") == _PINS


def main() -> str | None:
    """Returns what went wrong, if anything did."""
    if installed():
        return None
    if shutil.which("micromamba") is None:
        return "Install micromamba and put it on PATH: it fetches Boogie from conda-forge."
    shutil.rmtree(_HOME, ignore_errors=True)
    conda = ["micromamba", "create", "--yes", "--quiet", "--prefix", str(_HOME / "env")]
    conda += ["--override-channels", "--channel", "conda-forge", *_CONDA]
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target", str(_HOME / "z3"), _PIP]
    for command in (conda, pip):
        if subprocess.run(command).returncode:
            return f"Could not fetch {_PINS}."
    _STAMP.write_text(_PINS, "utf-8")
    return None


if __name__ == "__main__":
    sys.exit(main())
