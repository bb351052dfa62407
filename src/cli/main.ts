import { EXIT } from './command';
import { reportError } from './print';
import { run } from './run';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe once it has enough.
  if (error.code === 'EPIPE') process.exit();
  reportError(process, `The output cannot be written: ${error.message}.`);
  process.exit(EXIT.badInput);
});
// With standard error gone there is nowhere to complain, and the exit status still tells.
process.stderr.on('error', () => undefined);

void run(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
