"""Boolean matrices with each row packed in one integer: bit j of `rows[i]` is entry (i, j).

One operation on rows of k bits takes O(k / w) time, for words of w bits.
"""

from __future__ import annotations


def words(bits: int) -> int:
    """The steps that one operation on rows of so many bits counts for.

    pre: bits >= 0
    post: 64 * (__return__ - 1) <= bits < 64 * __return__
    """
    return bits // 64 + 1


class Closure:
    """The reflexive and transitive closure of a square matrix. `work` counts word operations."""

    def __init__(self) -> None:
        self.rows: list[int] = []
        self.work = 0

    def recompute(self, matrix: list[int]) -> None:
        """Warshall's algorithm: k^2 row operations for k rows."""
        rows = [row | 1 << i for i, row in enumerate(matrix)]
        for k in range(len(rows)):
            bit, onward = 1 << k, rows[k]
            for i in range(len(rows)):
                if rows[i] & bit:
                    rows[i] |= onward
        self.rows = rows
        self.work += len(rows) ** 2 * words(len(rows))

    def times(self, row: int) -> int:
        """The product of `row` and the closure.

        A column that is in the product already adds nothing to it, by transitivity, and is skipped.
        """
        product, cost = 0, words(len(self.rows))
        while row:
            product |= self.rows[row.bit_length() - 1]
            row &= ~product
            self.work += cost
        return product

    def extend_through(self, k: int, row: int, column: int) -> None:
        """Take in that row k and column k of the matrix have grown to these. k may be a new last.

        Every pair that is now joined through k changes, not only those in its row and column.
        """
        if k == len(self.rows):
            self.rows.append(1 << k)
        self.rows[k] = self.times(row | 1 << k)
        self.pass_through(k, column, self.rows)

    def pass_through(self, k: int, column: int, rows: list[int]) -> None:
        """Give row k of the closure to each of `rows` that has k, or anything in its `column`."""
        leads_to_k, onward = column | 1 << k, self.rows[k]
        for i in range(len(rows)):
            if rows[i] & leads_to_k:
                rows[i] |= onward
        self.work += len(rows) * words(len(self.rows))
