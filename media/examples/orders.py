# Hover over a key to see its short hash and its shard under each profile.
# The profiles are in .vscode/settings.json.

carts = {
    'user:42': ['tea', 'kettle'],
    'user:43': [],
    '{user:42}:cart': 'shares a Redis slot with user:42',
    42: 'an integer key, which Kafka hashes as eight bytes',
}

print(carts['user:42'])
