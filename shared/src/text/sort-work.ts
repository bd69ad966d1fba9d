import type { Work } from './work.js';

const RUN = 1024;

/** A stable merge sort that can be paused. */
export function* sortWork<T>(items: readonly T[], order: (a: T, b: T) => number): Work<T[]> {
  if (items.length <= RUN) return items.toSorted(order);
  const left = yield* sortWork(items.slice(0, items.length >> 1), order);
  const right = yield* sortWork(items.slice(items.length >> 1), order);
  const merged: T[] = [];
  for (let inLeft = 0, inRight = 0; merged.length < items.length;) {
    if (merged.length % RUN === 0) yield;
    const takesLeft =
      inRight === right.length ||
      (inLeft < left.length && order(left[inLeft]!, right[inRight]!) <= 0);
    merged.push(takesLeft ? left[inLeft++]! : right[inRight++]!);
  }
  return merged;
}
