"""Certificates: witnesses that a short checker can hold to a graph, with nothing else trusted.

Each kind is a class whose docstring states a theorem, and whose conditions are its premises.
`verify` takes one as plain data, such as JSON gives.

>>> path = {"kind": "Components", "n": 3, "edges": [[0, 1]]}
>>> verify({**path, "root": [0, 0, 2], "link": [-1, 0, -1], "depth": [0, 1, 0]}).root
[0, 0, 2]
"""

from dyngraph_spec.certificates.checking import verify

__all__ = ["verify"]
