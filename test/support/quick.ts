// `npm test` is a quick run: it has every test that needs only Node and git, but gives the largest
// ones fewer cases. `npm run test:all` and `npx mocha FILE` run them at their full size.

export const isQuick: boolean = process.env.QUICK_TESTS === 'true' && process.env.ORACLE !== 'full';

/** A number of cases or lines, which a quick run divides. */
export function scaled(count: number, divisor: number): number {
  return isQuick ? Math.ceil(count / divisor) : count;
}

/** The items, of which a quick run takes one in every `step`, from the one at `start % step`. */
export function sampled<T>(items: Iterable<T>, step: number, start = 0): T[] {
  return [...items].filter((_, at) => !isQuick || at % step === start % step);
}
