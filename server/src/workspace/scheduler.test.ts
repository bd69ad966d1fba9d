import assert from 'node:assert/strict';
import { mapWhileWaiting } from './scheduler.js';

describe('mapWhileWaiting', () => {
  it('starts the next call while one waits, up to the limit, and keeps the order', async () => {
    const started: number[] = [];
    const answer: (() => void)[] = [];
    const results = mapWhileWaiting([0, 1, 2], 2, (item) => {
      started.push(item);
      return new Promise((resolve) => answer.push(() => resolve(item)));
    });
    const turns = async () => {
      for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    };
    await turns();
    assert.deepEqual(started, [0, 1]);
    answer[1]();
    await turns();
    assert.deepEqual(started, [0, 1, 2]);
    answer[2]();
    answer[0]();
    assert.deepEqual(await results, [0, 1, 2]);
  });
});
