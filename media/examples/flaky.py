# This test passes on most runs. Put the cursor in the set and run
# "Hashlens: Find Python Hash Seed" to get a seed that makes it fail.
# "Inspect Dump", then Table, shows why the set iterates as it does.

def test_first_is_falsy():
    values = set([1, 2, 3, 'foo', False])
    assert list(values)[1] == 1


def shard_of(user: str) -> int:
    return hash(user) % 8  # Hashlens flags this: it differs from run to run.
