import assert from 'node:assert/strict';
import { dispatch, replyIdOf } from '../../../src/extension/panel/dispatch';

describe('messages from the webview', () => {
  it('reach their handler with only the declared fields', async () => {
    const handlers = [{}, { copy: (params) => params }];
    assert.deepEqual(await dispatch({ method: 'copy', params: { text: 'a', more: 1 } }, handlers), {
      text: 'a',
    });
  });

  it('are refused when malformed, before any handler runs', async () => {
    const ran = [];
    const handlers = [
      {
        copy: () => ran.push('copy'),
        resharding: () => ran.push('resharding'),
        showTab: () => ran.push('showTab'),
      },
    ];
    for (const message of [
      null,
      { method: 'constructor', params: {} },
      { method: 'copy' },
      { method: 'copy', params: { text: 7 } },
      { method: 'showTab', params: { tab: '__proto__' } },
      { method: 'resharding', params: { reading: {}, choice: { profile: -1, keyType: null }, to: '2' } },
    ]) {
      await assert.rejects(dispatch(message, handlers), { name: 'ValiError' });
    }
    assert.deepEqual(ran, []);
    assert.equal(replyIdOf({ id: 4, method: 'nonsense' }), 4);
  });

  it('are cancelled when their view has gone', async () => {
    await assert.rejects(dispatch({ method: 'dumpStart', params: {} }, [{}]), { code: 'cancelled' });
  });
});
