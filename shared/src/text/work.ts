/** Long work, written as a generator that yields wherever it may be paused. */
export type Work<T = void> = Generator<void, T, void>;

/** Runs work to its end without a pause. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
