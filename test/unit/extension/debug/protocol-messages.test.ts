import assert from 'node:assert/strict';
import { mayChangeValues, resumes } from '../../../../src/extension/debug/protocol-messages';

const request = (command, args) => ({ type: 'request', command, arguments: args });

// The defaults are those of the Debug Adapter Protocol's specification.
describe('messages of a debug adapter', () => {
  it('resume every thread unless they say otherwise', () => {
    assert.ok(resumes({ event: 'continued', body: { threadId: 2 } }, 1));
    assert.ok(!resumes({ event: 'continued', body: { threadId: 2, allThreadsContinued: false } }, 1));
    assert.ok(resumes(request('continue', { threadId: 2 }), 1));
    assert.ok(!resumes(request('continue', { threadId: 2, singleThread: true }), 1));
    assert.ok(resumes(request('next', { threadId: 1 }), 1));
    assert.ok(!resumes({ type: 'response', command: 'next' }, 1));
  });

  it('may change values only when the user typed them', () => {
    const messages = [
      request('setVariable', {}),
      request('evaluate', { context: 'repl' }),
      request('evaluate', { context: 'watch' }),
    ];
    assert.deepEqual(messages.map(mayChangeValues), [true, true, false]);
  });
});
