import assert from 'node:assert/strict';
import { LIMITS } from '../../../../src/core/limits';
import { Readings } from '../../../../src/extension/debug/readings';

const reading = (number, { expression = 'd', session = 'one', frameName = 'main', characters = 1 } = {}) => ({
  number,
  expression,
  stop: { session: { id: session }, number, frameName },
  characters,
  whole: true,
});

describe('the history of readings', () => {
  it('drops the oldest, but not the last of a watched expression', () => {
    const readings = new Readings();
    readings.add(reading(0, { expression: 'pinned' }), []);
    const dropped = Array.from({ length: LIMITS.historyReadings + 1 }, (_, index) =>
      readings.add(reading(index + 1), ['pinned']),
    ).flat();
    assert.deepEqual(
      dropped.map(({ number }) => number),
      [1, 2],
    );
  });

  it('keeps two stops of a value that is larger than the whole budget', () => {
    const readings = new Readings();
    for (const number of [1, 2, 3])
      readings.add(reading(number, { characters: LIMITS.historyCharacters + 1 }), []);
    assert.deepEqual(
      readings.all.map(({ number }) => number),
      [2, 3],
    );
  });

  it('marks changes within one session, and by choice within one function', () => {
    const readings = new Readings();
    for (const each of [reading(1), reading(2, { frameName: 'inner' }), reading(3, { session: 'two' })])
      readings.add(each, []);
    assert.equal(readings.before('d', reading(4).stop).number, 1);
    assert.equal(readings.before('d', reading(4, { session: 'three' }).stop), undefined);
  });
});
