/** Long work, written as a generator that yields wherever it may be paused. */
export type Work<T = void> = Generator<void, T, void>;

/** Runs work to its end without a pause. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/**
 * Work whose result is kept. Those who can pause share it through `wait`, and those who cannot
 * finish it with `now`.
 */
export class Job<T> {
  private outcome: { readonly value: T } | { readonly error: unknown } | undefined;

  constructor(private readonly work: Iterator<void, T>) {}

  /** One that has nothing left to do. */
  static of<T>(value: T): Job<T> {
    return new Job({ next: () => ({ done: true, value }) });
  }

  get done(): boolean {
    return this.outcome !== undefined;
  }

  *wait(): Work<T> {
    while (!this.step()) yield;
    return this.now();
  }

  now(): T {
    while (!this.step());
    if ('error' in this.outcome!) throw this.outcome.error;
    return this.outcome!.value;
  }

  private step(): boolean {
    if (this.outcome) return true;
    try {
      const step = this.work.next();
      if (step.done) this.outcome = { value: step.value };
    } catch (error) {
      this.outcome = { error };
    }
    return this.done;
  }
}

/** `map`, with a pause after each item. */
export function* mapWork<Item, Result>(
  items: Iterable<Item>,
  make: (item: Item) => Result,
): Work<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(make(item));
    yield;
  }
  return results;
}

/** Two pieces of work in turn, of which either may be missing. */
export function both(
  first: Work<unknown> | undefined,
  second: Work<unknown> | undefined,
): Work<unknown> | undefined {
  function* inTurn(): Work {
    yield* first!;
    yield* second!;
  }
  return first && second ? inTurn() : (first ?? second);
}

/** `Array.some`, as work that can pause. */
export function* someWork<T>(items: Iterable<T>, test: (item: T) => boolean): Work<boolean> {
  for (const item of items) {
    if (test(item)) return true;
    yield;
  }
  return false;
}
