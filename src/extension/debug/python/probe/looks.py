"""How a key looks to a person, so that keys which look the same can be brought together."""

from typing import Any, Set

from .objects import attributes_of, is_a, owner_of
from .scalars import is_readable, printed, scalar_token

MAX_LOOK_DEPTH = 4
MAX_LOOK_PARTS = 20


def is_plain(key: Any, depth: int = 0) -> bool:
    """Whether Python itself vouches for the key's hash and equality."""
    cls = type(key)
    if cls is str or cls is int or cls is bytes or cls is bool or key is None:
        return True
    if cls is float:
        return key == key
    if (cls is tuple or cls is frozenset) and depth < MAX_LOOK_DEPTH and len(key) <= MAX_LOOK_PARTS:
        return all(is_plain(part, depth + 1) for part in key)
    return False


def look_of(key: Any, causes: Set[str], depth: int = 0) -> object:
    """Adds to `causes` whatever could make two keys of this look unequal."""
    cls = type(key)
    if is_a(key, (float, complex)) or is_readable(cls):
        if key != key:
            causes.add("nan")
        return printed(key)
    if is_plain(key, MAX_LOOK_DEPTH):
        return scalar_token(key)
    if depth >= MAX_LOOK_DEPTH or is_a(key, type):
        return id(key)
    if cls in (list, dict, frozenset) or is_a(key, tuple):
        if len(key) > MAX_LOOK_PARTS:
            return id(key)
        return (id(cls), *(look_of(part, causes, depth + 1) for part in (key.items() if cls is dict else key)))

    has_repr, has_hash, has_eq = (owner_of(key, name) is not object for name in ("__repr__", "__hash__", "__eq__"))
    if has_hash and not has_eq:
        causes.add("hash-without-eq")
        if has_repr:
            return (id(cls), hash(key), printed(key))
    elif not has_eq:
        if not has_repr:
            return id(key)
        causes.add("identity")
    state = attributes_of(key)
    if not state and has_eq:
        # What it holds is out of sight, as in a type written in C.
        return (id(cls), hash(key), printed(key)) if cls.__hash__ else id(key)
    fields = tuple((name, look_of(value, causes, depth + 1)) for name, value in list(state.items())[:MAX_LOOK_PARTS])
    return (id(cls), has_repr and printed(key), not has_eq and has_hash and hash(key), fields)
