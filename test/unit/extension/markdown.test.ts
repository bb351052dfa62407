import assert from 'node:assert/strict';
import { code, prose } from '../../../src/extension/hover/markdown';

// Expected values follow the CommonMark rules for code spans.
describe('hover Markdown', () => {
  it('fences with more backticks than the text has, on one line', () => {
    assert.equal(code('a``b\n\n[x](y)'), '``` a``b\\n\\n[x](y) ```');
    assert.equal(code('a\u202eb'), '` a\\u{202e}b `');
  });

  it('keeps harmless names plain, and makes code of anything Markdown would act on', () => {
    assert.equal(prose('orders (Kafka Java, 12)'), 'orders (Kafka Java, 12)');
    for (const name of [
      '[x](command:y)',
      '*a*',
      '<b>',
      'www.example.com',
      'http://a',
      '# a',
      '- a',
      '1. a',
      'a@b',
      '&amp;',
    ]) {
      assert.equal(prose(name), code(name));
    }
  });
});
