import type { Work } from '#shared/text/work.js';

const SLICE_MS = 4;

/** Runs work in slices, so that other messages are handled in between. It ends early once `cancelled` says so. */
export async function runInSlices<T>(work: Work<T>, cancelled: () => boolean): Promise<T | undefined> {
  for (let deadline = performance.now() + SLICE_MS; !cancelled();) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await new Promise(setImmediate);
    deadline = performance.now() + SLICE_MS;
  }
  return undefined;
}

/** Waits for a promise, but no longer than `ms`. True if it was in time. */
export async function within(ms: number, promise: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, ms, false)));
  try {
    return await Promise.race([promise.then(() => true), late]);
  } finally {
    clearTimeout(timer);
  }
}
