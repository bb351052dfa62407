"""The keys and values of a mapping or a set, taken without changing it."""

from collections import ChainMap, OrderedDict, UserDict
from collections.abc import Mapping
from itertools import islice
from types import MappingProxyType
from typing import Any, Dict, List, Optional, Set, Tuple

from .objects import Refusal, attributes_of, is_a, owner_of, referents_of, same_objects

CHANGED = "The value changed while it was being read, perhaps in another thread; pause all threads and try again."
MAX_ITERATED = 5_000_000
MAX_WRAPPERS = 30
# Their __getitem__ changes nothing, and what they store is not what they give.
PLAIN_GETTER_MODULES = ("os", "weakref", "configparser", "requests.structures")


class Entries:
    def __init__(self, keys: List[Any], values: List[Any], storage: Any = None) -> None:
        self.keys = keys
        self.values = values
        # The built-in dict or set that holds just these keys, if there is one.
        self.storage = storage


def mapping_entries(mapping: Any, notes: Set[str], wrappers: int = 0) -> Entries:
    if wrappers > MAX_WRAPPERS:
        raise Refusal("This mapping wraps itself, or too many others; inspect the dict inside it.")
    iterates_as = owner_of(mapping, "__iter__")
    if iterates_as is MappingProxyType:
        return mapping_entries(referents_of(mapping)[0], notes, wrappers + 1)
    if iterates_as is ChainMap:
        merged: Dict[Any, Any] = {}
        for layer in reversed(mapping.maps):
            entries = mapping_entries(layer, notes, wrappers + 1)
            merged.update(zip(entries.keys, entries.values))
        return Entries(list(merged), list(merged.values()))
    if iterates_as in (dict, OrderedDict, UserDict):
        note_stored(mapping, notes)
        if iterates_as is UserDict:
            return mapping_entries(mapping.data, notes, wrappers + 1)
        return ordered_entries(mapping) if iterates_as is OrderedDict else stored_entries(mapping)
    return custom_entries(mapping, notes, wrappers)


def set_entries(members: Any) -> Entries:
    if not is_a(members, (set, frozenset)):
        return Entries(iterated(members), [])
    base: Any = set if is_a(members, set) else frozenset
    if owner_of(members, "__iter__") is base:
        return Entries(list(base.__iter__(members)), [], members)
    return Entries(iterated(members), [])


def stored_entries(storage: Any) -> Entries:
    entries = Entries(list(dict.keys(storage)), list(dict.values(storage)), storage)
    if not same_objects(entries.keys, list(dict.keys(storage))):
        raise Refusal(CHANGED)
    return entries


def ordered_entries(ordered: Any) -> Entries:
    stored = stored_entries(ordered)
    try:
        keys = list(OrderedDict.__iter__(ordered))
    except BaseException:
        keys = []
    if len(keys) != len(stored.keys):
        # Iteration hashes each key again, so one spoilt key stops it. The collector visits the links in order.
        ids = set(map(id, stored.keys))
        keys = list({id(key): key for key in referents_of(ordered) if id(key) in ids}.values())
    entries = rearranged(stored, keys)
    if entries is None:
        raise Refusal(CHANGED)
    return entries


def custom_entries(mapping: Any, notes: Set[str], wrappers: int) -> Entries:
    keys = iterated(mapping)
    if not has_plain_getter(mapping):
        for attribute, backing in backings_of(mapping):
            stored = stored_entries(mapping) if backing is mapping else mapping_entries(backing, notes, wrappers + 1)
            entries = rearranged(stored, keys)
            if entries is not None:
                note_stored(mapping, notes, attribute)
                return entries
        note_called(mapping, notes)
    return Entries(keys, [mapping[key] for key in keys])


def rearranged(stored: Entries, keys: List[Any]) -> Optional[Entries]:
    """The stored entries of these keys, or None if one is not stored."""
    if same_objects(stored.keys, keys):
        return stored
    by_id = dict(zip(map(id, stored.keys), stored.values))
    try:
        values = list(map(by_id.__getitem__, map(id, keys)))
        return Entries(keys, values, stored.storage if len(keys) == len(stored.keys) else None)
    except KeyError:
        pass
    try:
        return Entries(keys, list(map(dict(zip(stored.keys, stored.values)).__getitem__, keys)))
    except (KeyError, TypeError):
        return None


def backings_of(mapping: Any) -> List[Tuple[str, Any]]:
    """Where its values may be stored. A cache has several dicts: the one that __getitem__ names comes first."""
    named: List[str] = []
    for cls in reversed(type(mapping).__mro__):
        named += getattr(getattr(vars(cls).get("__getitem__"), "__code__", None), "co_names", ())
    inner = [(name, value) for name, value in attributes_of(mapping).items() if is_a(value, Mapping)]
    inner = [(name, value) for name, value in inner if value is not mapping]
    inner.sort(key=lambda pair: named.index(pair[0]) if pair[0] in named else len(named))
    return ([("", mapping)] if is_a(mapping, dict) else []) + inner


def iterated(collection: Any) -> List[Any]:
    name = type(collection).__name__
    if owner_of(collection, "__next__") is not object:
        raise Refusal(f"This {name} is its own iterator, and reading it would use it up; inspect what it stores.")
    keys = list(islice(collection, MAX_ITERATED + 1))
    if len(keys) > MAX_ITERATED:
        raise Refusal(f"This {name} yields more than {MAX_ITERATED:,} keys; inspect a part of it.")
    return keys


def has_plain_getter(mapping: object) -> bool:
    return owner_of(mapping, "__getitem__").__module__ in PLAIN_GETTER_MODULES


def note_stored(mapping: object, notes: Set[str], attribute: str = "") -> None:
    if owner_of(mapping, "__getitem__") not in (dict, UserDict):
        place = f" in its attribute {attribute}" if attribute else ""
        notes.add(
            f"The values of {type(mapping).__name__} are shown as stored{place}; "
            "its __getitem__, which could change it, was not called."
        )


def note_called(mapping: object, notes: Set[str]) -> None:
    notes.add(
        f"No dict was found behind {type(mapping).__name__}, so its own __getitem__ was called, "
        "with any side effects that it has."
    )
