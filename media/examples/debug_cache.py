"""Set a breakpoint on the `pass` in the loop and debug this file. Right-click `cache` in the
Variables view, choose Inspect Variable, and continue to see what each turn changes.
Then inspect `visited` and open Key health."""

from collections import OrderedDict


class Cell:
    def __init__(self, row, column):
        self.row, self.column = row, column

    def __eq__(self, other):
        return (self.row, self.column) == (other.row, other.column)

    def __hash__(self):
        return self.row ^ self.column  # Poor: every (n, n) hashes to 0.

    def __repr__(self):
        return f'Cell({self.row}, {self.column})'


def main():
    visited = {Cell(row, column) for row in range(16) for column in range(16)}
    cursor = Cell(40, 2)
    visited.add(cursor)
    cursor.row += 1  # Still in the set, but it can no longer be found.

    cache = OrderedDict((f'user:{n}', {'hits': 0}) for n in (40, 41, 42, 43))
    for user in ('user:41', 'user:44', 'user:42'):
        pass
        cache.setdefault(user, {'hits': 0})['hits'] += 1
        cache.move_to_end(user)
        if len(cache) > 4:
            cache.popitem(last=False)


main()
