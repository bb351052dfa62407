const { main } = require('./lib/run');
const { packHashlens } = require('./lib/vsix');

main(() => console.log(`Wrote ${packHashlens()}`));
