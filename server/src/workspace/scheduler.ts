// Long work runs in slices, so that other messages are handled in between.
import { finish, type Work } from '#shared/text/work.js';

const SLICE_MS = 4;
const IDLE_SLICE_MS = 1;

/** Thrown into work whose input has changed. Nobody wants its result any more. */
export class Cancelled extends Error {}

/**
 * All work shares one slice, so that many short pieces hold the thread no longer than one long one.
 */
let sliceEnd = 0;
const waiting: (() => void)[] = [];

function startSlice(): void {
  sliceEnd = performance.now() + SLICE_MS;
  waiting.shift()!();
  if (waiting.length > 0) setImmediate(startSlice);
}

/** New work goes first, since it is most often a request that is answered in one slice. */
function nextSlice(isNew: boolean): Promise<void> {
  if (waiting.length === 0) setImmediate(startSlice);
  return new Promise((resume) => (isNew ? waiting.unshift(resume) : waiting.push(resume)));
}

/** Resumes at the start of a slice that nothing else shares. */
export function ownSlice(): Promise<void> {
  return nextSlice(false);
}

let sliced = true;

/** For a process in which nothing waits for the thread, and no input changes under the work. */
export function stopSlicing(): void {
  sliced = false;
}

/** Throws `Cancelled` once `cancelled` says so. */
export async function runInSlices<T>(work: Work<T>, cancelled: () => boolean): Promise<T> {
  if (!sliced && !cancelled()) return finish(work);
  for (let isNew = true; ; isNew = false) {
    if (performance.now() >= sliceEnd) await nextSlice(isNew);
    if (cancelled()) throw new Cancelled();
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Like `runInSlices`, but only while no other work waits. It also gives the time that it took. */
export async function runWhenIdle<T>(
  work: Work<T>,
  cancelled: () => boolean,
): Promise<{ value: T; spentMs: number }> {
  for (let spentMs = 0; ;) {
    await new Promise((resume) => setImmediate(resume));
    if (cancelled()) throw new Cancelled();
    if (waiting.length > 0) continue;
    const start = performance.now();
    let step = work.next();
    while (!step.done && performance.now() < start + IDLE_SLICE_MS) step = work.next();
    spentMs += performance.now() - start;
    if (step.done) return { value: step.value, spentMs };
  }
}

export async function unlessCancelled<T>(promise: Promise<T>): Promise<T | undefined> {
  try {
    return await promise;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}

/** Waits for a promise, but no longer than `ms`. True if it was in time. */
export async function inTime(ms: number, promise: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, ms, false)));
  try {
    return await Promise.race([promise.then(() => true), late]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Maps the items in order. While a call waits for input, such as git's answer, the next one starts,
 * up to `most` at once.
 */
export async function mapWhileWaiting<T, R>(
  items: Iterable<T>,
  most: number,
  map: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: Promise<R>[] = [];
  let open = 0;
  let onEnd = (): void => undefined;
  const end = (): void => {
    open--;
    onEnd();
  };
  for (const item of items) {
    const result = map(item);
    results.push(result);
    open++;
    result.then(end, end);
    await new Promise((resume) => setImmediate(resume));
    if (open >= most) await new Promise<void>((resume) => (onEnd = resume));
  }
  return Promise.all(results);
}
