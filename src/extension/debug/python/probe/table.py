"""The fact that tells where each key of the root sits, once memory and iteration agree."""

from array import array
from binascii import b2a_base64
from itertools import count, repeat
from typing import Any, Dict, List

from .entries import Entries
from .memory import RawTable, raw_dict, raw_set, why_memory_is_closed
from .objects import Refusal, describe_error, is_a

# As SLOT in core/python/table/probe.ts. Empty and deleted are CPython's own -1 and -2.
SLOT_EMPTY, SLOT_DELETED, SLOT_UNKNOWN = -1, -2, -3
MAX_TABLE_KEYS = 2_000_000


def table_fact(entries: Entries, hashes: List[str]) -> Dict[str, Any]:
    """`hashes` has the token of each key's present hash."""
    reason = why_memory_is_closed()
    if entries.storage is None:
        reason = "No single built-in dict or set holds these keys"
    elif len(entries.keys) > MAX_TABLE_KEYS:
        reason = f"Tables of more than {MAX_TABLE_KEYS:,} keys are not read from memory"
    if reason is None:
        try:
            raw = raw_dict(entries.storage) if is_a(entries.storage, dict) else raw_set(entries.storage)
            return real_table(raw, entries.keys, hashes)
        except Refusal:
            raise
        except Exception as error:
            reason = f"The table in memory could not be read ({describe_error(error)})"
    return {"fact": "no-table", "reason": reason + "."}


def real_table(raw: RawTable, keys: List[Any], hashes: List[str]) -> Dict[str, Any]:
    position_of = dict(zip(map(id, keys), count()))
    if len(position_of) == len(keys):
        positions = list(map(position_of.get, raw.addresses, repeat(SLOT_UNKNOWN)))
    else:
        positions = positions_with_repeats(raw, keys)
    # The indices -2 and -1 then stand for themselves.
    slots = array("i", map([*positions, SLOT_DELETED, SLOT_EMPTY].__getitem__, raw.indices))
    placed = [position for position in slots if position >= 0]
    if not len(placed) == len(set(placed)) == len(keys) or (SLOT_UNKNOWN in slots and not raw.shared):
        raise ValueError("it does not agree with iteration")
    return {
        "fact": "table",
        "slots": b2a_base64(slots.tobytes(), newline=False).decode(),
        "shared": raw.shared,
        "storedHashes": [
            [position, str(stored)]
            for position, stored in zip(positions, raw.hashes or ())
            if position >= 0 and type(keys[position]) is not str and hashes[position] != f"h{stored}"
        ],
    }


def positions_with_repeats(raw: RawTable, keys: List[Any]) -> List[int]:
    """One object is in the table twice if it was added again after its hash changed."""
    waiting: Dict[int, List[int]] = {}
    for position in reversed(range(len(keys))):
        waiting.setdefault(id(keys[position]), []).append(position)
    return [waiting[address].pop() if waiting.get(address) else SLOT_UNKNOWN for address in raw.addresses]
