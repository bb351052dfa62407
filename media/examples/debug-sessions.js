// Debug this file. At the first stop, right-click `sessions` in the Variables view and choose
// Inspect Variable. Continue to see what changes, and look up the key '42' under Key health.

function main() {
  const sessions = new Map([
    [42, { user: 'ann', cart: new Set(['tea']) }],
    [9007199254740993n, { user: 'bob', cart: new Set() }],
    [Symbol('guest'), null],
  ]);
  debugger;
  sessions.get(42).cart.add('kettle');
  sessions.delete(9007199254740993n);
  sessions.set('43', { user: 'cy', cart: new Set() });
  debugger;
}

main();
