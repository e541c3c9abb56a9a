"""For each problem: making a certificate's fields, and holding an engine's answers to them.

Nothing that makes a certificate is trusted, since the spec's checker has the last word.
"""
