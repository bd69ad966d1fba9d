import assert from 'node:assert/strict';

/**
 * Polls until `read` passes `check`, and then returns it. The last failure is thrown when time runs
 * out.
 */
export async function eventually<T>(
  read: () => T | Promise<T>,
  check: (value: T) => void,
  patience = 30_000,
): Promise<T> {
  for (
    const deadline = Date.now() + patience;
    ;
    await new Promise((done) => setTimeout(done, 25))
  ) {
    try {
      const value = await read();
      check(value);
      return value;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function settlesOn<T>(read: () => T | Promise<T>, expected: T | RegExp): Promise<T> {
  return eventually(read, (value) =>
    expected instanceof RegExp
      ? assert.match(String(value), expected)
      : assert.deepEqual(value, expected),
  );
}
