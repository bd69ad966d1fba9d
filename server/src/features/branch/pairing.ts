// Tells which of a config's lists today is which of its lists at the commit.
import { append } from '#shared/text/cache.js';
import { Choice } from './choice.js';

export interface Pair {
  readonly before?: Choice | undefined;
  readonly after?: Choice | undefined;
}

function patternsOf({ entries }: Choice): string[] {
  return entries.map(({ source }) => source.text);
}

export function effectOf({ entries, outcome }: Choice): string | undefined {
  return outcome?.title ?? entries[0]!.format.effect.state;
}

/** An index in a title, as in `steps.3.with.path`, shifts when an item is added above. */
export function fieldOf({ title }: Choice): string {
  return title.replace(/\.\d+(?=\.|$)/g, '');
}

/** Each list is paired by the first of these keys that it shares with one of the other side. */
const KEYS: readonly ((choice: Choice) => readonly string[])[] = [
  (choice) => [[choice.title, ...patternsOf(choice)].join('\n')],
  (choice) => [[fieldOf(choice), ...patternsOf(choice)].join('\n')],
  // Many lists can have one field, as with ESLint's `files`.
  (choice) => patternsOf(choice).map((pattern) => `${fieldOf(choice)}\n${pattern}`),
  (choice) => [choice.title],
  // What holds it was renamed, such as a job.
  (choice) => [patternsOf(choice).join('\n')],
];

export function pairChoices(before: readonly Choice[], after: readonly Choice[]): Pair[] {
  const free = new Set(before);
  const partners = new Map<Choice, Choice>();
  for (const keysOf of KEYS) {
    const byKey = new Map<string, Choice[]>();
    const keys = (choice: Choice): string[] =>
      keysOf(choice).map((key) => `${effectOf(choice)}\n${key}`);
    for (const old of free) for (const key of keys(old)) append(byKey, key, old);
    for (const now of after.filter((one) => !partners.has(one))) {
      const old = keys(now)
        .flatMap((key) => byKey.get(key) ?? [])
        .find((one) => free.has(one));
      if (old && free.delete(old)) partners.set(now, old);
    }
  }
  return [
    ...after.map((now) => ({ before: partners.get(now), after: now })),
    ...Array.from(free, (old) => ({ before: old })),
  ];
}
