// Seeded trees, and patterns made from their paths so that most of them match something.

export class Random {
  constructor(private state: number) {
    this.state = Math.imul(state + Number(process.env.SEED ?? 0) * 100_003, 0x9e3779b1);
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  }

  chance(probability: number): boolean {
    return this.below(10_000) < probability * 10_000;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  many<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

export const FOLDER_NAMES = ['a', 'b', 'src', 'Lib', '.hid', 'a.d', 'x y'];
export const FILE_NAMES = [
  'f',
  'ab',
  'a.js',
  'b.js',
  'A.JS',
  'c.min.js',
  'x.txt',
  '.env',
  '.a.js',
  'f1',
  'f2',
  'é.js',
  '[k].js',
  'a-b',
  '!x',
  '#x',
  'x y.txt',
  '{a,b}',
];

export function randomPaths(
  random: Random,
  count = 30,
  folders = FOLDER_NAMES,
  names = FILE_NAMES,
): string[] {
  return [
    ...new Set(
      random.many(count, count, () =>
        [...random.many(0, 3, () => random.pick(folders)), random.pick(names)].join('/'),
      ),
    ),
  ];
}

/** Ways to blur one name into a pattern. */
export type Blur = (name: string, random: Random) => string;

/** Replaces a random character of the name. */
export function atCharacter(replace: (character: string, random: Random) => string): Blur {
  return (name, random) => {
    const characters = [...name];
    const at = random.below(characters.length);
    return characters.with(at, replace(characters[at], random)).join('');
  };
}

export const blurs = {
  stars: [
    () => '*',
    (name, random) => `*${name.slice(random.below(name.length))}`,
    (name, random) => `${name.slice(0, random.below(name.length) + 1)}*`,
    atCharacter(() => '*'),
    atCharacter(() => '?'),
  ] as Blur[],
  globstars: [() => '**', () => '**', (name) => `**/${name}`, (name) => `${name}/**`] as Blur[],
  looseGlobstars: [
    (name) => `**${name.slice(1)}`,
    (name) => `${name.slice(0, 1)}**`,
    () => '***',
  ] as Blur[],
  brackets: [
    atCharacter((c, random) =>
      random.pick([
        `[${c}]`,
        `[${c}z]`,
        `[!${c}]`,
        `[^${c}]`,
        '[!z]',
        '[^z]',
        '[a-c]',
        '[A-Z]',
        '[0-9]',
        '[!a-c]',
      ]),
    ),
  ] as Blur[],
  classes: [
    atCharacter((_, random) =>
      random.pick([
        '[[:alpha:]]',
        '[[:digit:]]',
        '[[:upper:]]',
        '[![:lower:]]',
        '[[:punct:][:space:]]',
      ]),
    ),
  ] as Blur[],
  braces: [
    (name, random) => `{${name},${random.pick(FILE_NAMES.slice(0, 8))}}`,
    atCharacter((c, random) =>
      random.pick([`{${c},z}`, `{${c}}`, `{${c},}`, `{z,{${c},y}}`, '{1..3}']),
    ),
  ] as Blur[],
  extglobs: [
    (name, random) => `${random.pick([...'@?*+!'])}(${name}|b)`,
    atCharacter((c, random) => `${random.pick([...'@?*+!'])}(${c}|z)`),
  ] as Blur[],
  escapes: [atCharacter((c) => `\\${c}`)] as Blur[],
  letterCase: [(name) => name.toUpperCase(), (name) => name.toLowerCase()] as Blur[],
  malformed: [
    atCharacter((c, random) =>
      random.pick([
        '[',
        '[]',
        '[!]',
        `[${c}`,
        `[]${c}]`,
        '[z-a]',
        `[${c}-]`,
        '[[:foo:]]',
        '[:alpha:]',
        `[${c}/]`,
        '{',
        `{${c},`,
        '}',
        ']',
      ]),
    ),
    (name) => `${name}\\`,
  ] as Blur[],
};

/** A run of one path's names, some of them blurred. */
export function randomPattern(
  random: Random,
  paths: readonly string[],
  ways: readonly Blur[],
): string {
  const names = random.pick(paths).split('/');
  const from = random.chance(0.5) ? 0 : random.below(names.length);
  const run = names.slice(from, from + 1 + random.below(names.length - from));
  return run
    .map((name) => (random.chance(0.55) ? random.pick(ways)(name, random) : name))
    .join('/');
}

/** A pattern with the marks of an ignore list around it. */
export function randomRule(
  random: Random,
  paths: readonly string[],
  ways: readonly Blur[],
): string {
  const lead = random.pick(['', '', '', '', '', '', '/', '/', '**/', './']);
  return (
    (random.chance(0.3) ? '!' : '') +
    lead +
    randomPattern(random, paths, ways) +
    (random.chance(0.15) ? '/' : '')
  );
}

const USUAL_WAYS = [
  ...blurs.stars,
  ...blurs.stars,
  ...blurs.globstars,
  ...blurs.globstars,
  ...blurs.brackets,
  ...blurs.braces,
  ...blurs.extglobs,
];

/** Common syntax three times as often as the odd corners. */
export const ALL_WAYS: Blur[] = [
  ...USUAL_WAYS,
  ...USUAL_WAYS,
  ...USUAL_WAYS,
  ...blurs.looseGlobstars,
  ...blurs.classes,
  ...blurs.escapes,
  ...blurs.letterCase,
  ...blurs.malformed,
  () => '**.js',
  () => '!(*.min).js',
  (name) => `{**/${name},b}`,
  (name) => `{${name}/**,b}`,
  (name) => `{a/${name},${name}}`,
  atCharacter((c) => `(${c}|z)`),
  (name) => name.replace(/[()]/g, '\\$&'),
];
