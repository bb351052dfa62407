# Builds each table asked for on standard input, and reads its size and used slots from memory.
import ctypes, json, sys
from collections import OrderedDict
from fractions import Fraction

VERSION = sys.version_info[:2]


def word(address, index):
    return ctypes.c_ssize_t.from_address(address + 8 * index).value


def read_slots(table):
    if isinstance(table, dict) and VERSION > (2, 7):
        keys = word(id(table), 4)
        if VERSION >= (3, 11):
            size, start = 1 << (word(keys, 1) & 255), keys + 32
        else:
            size, start = word(keys, 1), keys + 40
        kind = ctypes.c_int8 if size < 2**8 else ctypes.c_int16 if size < 2**16 else ctypes.c_int32
        return [index >= 0 for index in (kind * size).from_address(start)]
    width, offset = (3, 1) if isinstance(table, dict) else (2, int(VERSION == (2, 7)))
    words = (ctypes.c_ssize_t * ((word(id(table), 4) + 1) * width)).from_address(word(id(table), 5))
    live = set(map(id, table))
    return [address in live for address in words[offset::width]]


def build(question):
    if "source" in question:
        return eval(question["source"])
    table = set() if question["container"] == "set" else {}
    add, remove = (table.setdefault, table.pop) if table == {} else (table.add, table.remove)
    for op, literal in question["ops"]:
        (add if op == "add" else remove)(int(literal) if literal.isdigit() else eval(literal))
    return table


def answer(question):
    table = build(question)
    slots = read_slots(table)
    used = [slot for slot, is_used in enumerate(slots) if is_used]
    return [len(slots), used, list(map(repr, table))]


sys.stdout.write(json.dumps([answer(question) for question in json.load(sys.stdin)]))
