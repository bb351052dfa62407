"""What the extension can ask for. Each job yields slices: tokens, and how much is done."""

import sys
from collections import abc
from typing import Any, Dict, Iterator, List, Set, Tuple

from .expression import evaluate
from .find import holds
from .health import health_fact
from .objects import Refusal, describe_error, is_a
from .scalars import hash_token
from .table import table_fact
from .walk import Walk

Slices = Iterator[Tuple[List[Any], float]]

FIRST_WEIGHT, FIRST_SECONDS = 10_000, 0.05
# debugpy complains in the console of an evaluation that takes 3 seconds.
LATER_WEIGHT, LATER_SECONDS = 2_000_000, 0.25
ROWS_SHARE = 0.95
# Below this many keys, the checks are quick enough to share a slice with the last rows.
MANY_KEYS = 10_000


def read_job(scope: Dict[str, Any], expression: str) -> Slices:
    notes: Set[str] = set()
    walk = Walk(evaluate(expression, scope, notes), notes)
    tokens = walk.take(FIRST_WEIGHT, FIRST_SECONDS)
    while walk.stack:
        yield tokens, walk.progress() * ROWS_SHARE
        tokens = walk.take(LATER_WEIGHT, LATER_SECONDS)

    root = walk.root
    if root is not None and root.kind in ("mapping", "set"):
        if root.size > MANY_KEYS:
            yield tokens, ROWS_SHARE
            tokens = []
        steps = table_fact(root.entries, walk.root_hashes)
        try:
            while True:
                next(steps)
                yield [], ROWS_SHARE
        except StopIteration as end:
            table = end.value
        tokens += [
            {"fact": "python", "version": "{}.{}".format(*sys.version_info)},
            table,
            health_fact(root.entries, walk.root_hashes, table["fact"] == "table"),
        ]
    walk.check_unchanged()
    yield tokens + [{"fact": "note", "text": note} for note in sorted(notes)], 1


def look_up_job(scope: Dict[str, Any], expression: str, key_expression: str) -> Slices:
    """Two slices: whether the key is there, then the key."""
    notes: Set[str] = set()
    container = evaluate(expression, scope, notes)
    if not is_a(container, (abc.Mapping, abc.Set)):
        raise Refusal(f"A {type(container).__name__} has no keys; look a key up in a mapping or a set.")
    key = evaluate(key_expression, scope, notes)
    try:
        found = holds(container, key)
    except Refusal:
        raise
    except BaseException as error:
        raise Refusal(f"Looking this key up raises {describe_error(error)}; give another key.") from None
    yield [found], 0
    walk = Walk(key, notes)
    tokens = [hash_token(key), *walk.take(LATER_WEIGHT, LATER_SECONDS)]
    if walk.stack:
        raise Refusal("This key is too large to show; give a smaller one.")
    yield tokens, 1
