"""Looks a key up without __missing__, and without touching the order of a cache."""

from collections import ChainMap, UserDict
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Optional, Set

from .entries import backings_of, has_plain_getter, mapping_entries, note_called, note_stored
from .objects import is_a, owner_of, referents_of

ABSENT = object()
# Not among the stored keys, but the mapping's own code might find it under another spelling.
UNSURE = object()


def stored_value(mapping: Any, key: object, notes: Set[str]) -> Any:
    """The value, ABSENT or UNSURE."""
    if type(mapping) is MappingProxyType:
        return stored_value(referents_of(mapping)[0], key, notes)
    if has_plain_getter(mapping):
        return mapping[key] if key in mapping else ABSENT
    iterates_as = owner_of(mapping, "__iter__")
    if is_a(mapping, dict):
        note_stored(mapping, notes)
        found = dict.get(mapping, key, ABSENT)
    elif iterates_as is UserDict:
        note_stored(mapping, notes)
        found = stored_value(mapping.data, key, notes)
    elif iterates_as is ChainMap:
        layers = (stored_value(layer, key, notes) for layer in mapping.maps)
        found = next((value for value in layers if value is not ABSENT), ABSENT)
    elif backings_of(mapping):
        entries = mapping_entries(mapping, notes)
        return dict(zip(entries.keys, entries.values)).get(key, UNSURE)
    else:
        return UNSURE
    has_own_rules = owner_of(mapping, "__contains__") not in (dict, UserDict, ChainMap)
    return UNSURE if found is ABSENT and has_own_rules else found


def item_of(mapping: Any, key: object, notes: Set[str]) -> Any:
    """As stored_value, but a mapping that shows no storage at all is asked, and a note says so."""
    found = stored_value(mapping, key, notes)
    if found is UNSURE and type(mapping) is not MappingProxyType and not backings_of(mapping):
        if not is_a(mapping, ChainMap):
            note_called(mapping, notes)
            return mapping[key]
    return found


def holds(container: Any, key: object) -> Optional[bool]:
    """None where the container cannot be asked safely."""
    if is_a(container, Mapping):
        found = stored_value(container, key, set())
        return None if found is UNSURE else found is not ABSENT
    return key in container if owner_of(container, "__contains__") in (set, frozenset) else None
