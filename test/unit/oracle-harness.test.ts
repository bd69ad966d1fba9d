import assert from 'node:assert/strict';
import { compareCases } from '../support/oracle.js';

describe('the oracle harness', () => {
  const generate = (random, paths) => ({ list: random.many(3, 6, () => random.pick(paths)) });
  const compare = ({ list }, { paths }) => {
    const theirs = paths.filter((path) => list.some((text) => text !== '' && path.includes(text)));
    return { theirs, ours: theirs.filter((path) => !path.endsWith('.txt')) };
  };

  it('shrinks a case on which the answers differ', () =>
    assert.rejects(compareCases({ generate, compare }, 50), ({ message }) => {
      const { case: input, paths, ours, theirs } = JSON.parse(message.slice(message.indexOf('{')));
      assert.deepEqual(
        [input.list.map(({ length }) => length), paths.length, ours, theirs],
        [[1], 1, [], paths],
      );
      return true;
    }));

  it('fails when the cases prove little', async () => {
    await assert.rejects(compareCases({ generate, compare: () => undefined }, 20), /not evaluated/);
    await assert.rejects(
      compareCases({ generate, compare: () => ({ ours: [], theirs: [] }) }, 20),
      /only 1 different/,
    );
  });
});
