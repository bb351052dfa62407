const assert = require('node:assert/strict');
const { vscode, openText, run, reset, clipboardBecomes } = require('../support/editor');

// printf abc | sha256sum, and printf 'a\nb' | sha256sum
const ABC = 'ba7816bf';
const A_LF_B = '7e18f737';

describe('short hash commands', () => {
  afterEach(reset);

  it('copies one hash a selection, with CRLF read as LF', async () => {
    await openText('txt', '«abc» «a\r\nb»\r\n');
    await run('copyShortHash');
    await clipboardBecomes(`${ABC}\n${A_LF_B}`);
  });

  it('takes the value of the key at the cursor, or else the word', async () => {
    await openText('py', "d = {'a‸\\nb': 1}  # a‸bc");
    await run('copyShortHash');
    await clipboardBecomes(`${A_LF_B}\n${ABC}`);
  });

  it('inserts the hash after the text, in one undo step', async () => {
    const { document } = await openText('txt', '«abc», «abc».');
    await run('insertShortHash');
    assert.equal(document.getText(), `abc ${ABC}, abc ${ABC}.`);
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), 'abc, abc.');
  });

  it('offers the library to other extensions', async () => {
    const api = await vscode.extensions.getExtension('hashlens.hashlens').activate();
    assert.equal(await api.shortHash('abc'), ABC);
    assert.deepEqual([...new api.OrderedDict([['b', 1]]).keys()], ['b']);
  });
});
