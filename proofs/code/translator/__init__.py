"""From Python and its side files to Boogie. This package is what the proofs trust."""
