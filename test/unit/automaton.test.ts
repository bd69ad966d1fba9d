import assert from 'node:assert/strict';
import fc from 'fast-check';
import { loneEntries } from '#server/features/lone-patterns.js';
import { minimatch } from '#server/formats/minimatch.js';
import { dockerignoreFormat } from '#server/tools/docker/format.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { Automaton } from '#shared/matching/automaton.js';
import { nodeTest } from '#shared/matching/compile.js';
import { ListMatcher, matcherOf } from '#shared/matching/list-matcher.js';
import { Lowering } from '#shared/matching/lower.js';
import { Terms } from '#shared/matching/terms.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { parse } from '#shared/syntax/parse.js';
import { blurs, Random, randomPaths, randomRule } from '../support/random.js';

const rich = defineDialect({ name: 'rich', braces: { sequences: 'number' }, groups: ['extglob'] });
const test = (pattern: string, dialect = rich) => nodeTest(parse(pattern, dialect).nodes, dialect);

/** A pattern with a slow but plainly right test of its own. */
type Sample = { text: string; matches(name: string): boolean };
const splits = (name: string) =>
  Array.from({ length: name.length + 1 }, (_, at) => [name.slice(0, at), name.slice(at)]);
const { sample } = fc.letrec<{ sample: Sample }>((tie) => ({
  sample: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<Sample>(
      ...[...'ab'].map((text) => ({ text, matches: (name) => name === text })),
      { text: '@(?)', matches: (name) => name.length === 1 },
      { text: '@(*)', matches: () => true },
    ),
    fc
      .tuple(tie('sample'), tie('sample'))
      .map(([a, b]) => ({
        text: a.text + b.text,
        matches: (name) => splits(name).some(([head, tail]) => a.matches(head) && b.matches(tail)),
      })),
    fc
      .tuple(tie('sample'), tie('sample'))
      .map(([a, b]) => ({
        text: `{${a.text},${b.text}}`,
        matches: (name) => a.matches(name) || b.matches(name),
      })),
    tie('sample').map((a) => ({ text: `!(${a.text})`, matches: (name) => !a.matches(name) })),
    tie('sample').map((a) => {
      const matches = (name) =>
        name === '' ||
        splits(name).some(([head, tail]) => head !== '' && a.matches(head) && matches(tail));
      return { text: `*(${a.text})`, matches };
    }),
  ),
}));

describe('the automaton', () => {
  it('agrees with a backtracking matcher on nested groups and complements', () => {
    const names = fc.array(fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 5 }), {
      minLength: 8,
    });
    fc.assert(
      fc.property(sample, names, ({ text, matches }, some) =>
        assert.deepEqual(some.filter(test(text)), some.filter(matches)),
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  it('matches just the numbers of a range', () => {
    const bound = fc.integer({ min: -120, max: 1200 });
    const all = Array.from({ length: 1400 }, (_, index) => index - 150);
    const property = fc.property(bound, bound, (from, to) =>
      assert.deepEqual(
        all
          .map(String)
          .filter(test(`{${from}..${to}}`))
          .map(Number),
        all.filter((value) => from <= value && value <= to),
      ),
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('stays right when its cache starts over', () => {
    const random = new Random(1);
    const terms = new Terms();
    const automaton = new Automaton(
      terms,
      [new Lowering(terms, rich).steps(parse(`d/*é${'?'.repeat(20)}`, rich).nodes)],
      rich.unit,
      100,
    );
    // A walk holds the state of a folder while it reads the names in it.
    const inFolder = automaton.readPath(automaton.start, 'd/');
    for (let round = 0; round < 200; round++) {
      const name = random.many(60, 60, () => random.pick(['é', 'b'])).join('');
      assert.equal(automaton.read(inFolder, name).tags.length > 0, name.at(-21) === 'é', name);
    }
    assert.ok(inFolder.era > 10);
  });

  it('gives the same answers when it reuses the automaton of a list’s earlier version', () => {
    const random = new Random(2);
    const paths = randomPaths(random, 60);
    const rule = () => randomRule(random, paths, Object.values(blurs).flat());
    const lines = random.many(60, 60, rule);
    let reused = 0;
    for (let edit = 0; edit < 80; edit++) {
      lines.splice(
        random.below(lines.length),
        random.below(2),
        ...random.many(0, 2, () => (random.chance(0.3) ? random.pick(lines) : rule())),
      );
      const entries = loneEntries(lines, gitignoreFormat, '/');
      const [reusing, fresh] = [matcherOf(entries), new ListMatcher(entries)];
      assert.deepEqual(
        paths.map((path) => reusing.reach(path).tags),
        paths.map((path) => fresh.reach(path).tags),
      );
      if (reusing.extra) reused++;
    }
    assert.ok(reused > 40);
  });

  it('gives the same answers from its table of plain names and endings', () => {
    const random = new Random(4);
    let listed = 0;
    for (const format of [gitignoreFormat, dockerignoreFormat, minimatch()])
      for (let round = 0; round < 40; round++) {
        const paths = randomPaths(random, 40);
        const lines = random.many(1, 12, () => randomRule(random, paths, blurs.stars));
        const entries = loneEntries(lines, format, '/');
        const [quick, plain] = [matcherOf(entries), new ListMatcher(entries)];
        const answers = (matcher) =>
          paths.map((path) => [matcher.reach(path).tags, matcher.cursorAt(`/${path}`).own.tags]);
        assert.deepEqual(answers(quick), answers(plain), lines.join(' '));
        listed += entries.length - quick.main.part.indexes.length;
      }
    assert.ok(listed > 200, `${listed} entries went into the table`);
  });

  it('reads bytes, UTF-16 units or code points, as the dialect says', () => {
    const lengths = ['byte', 'utf-16', 'code-point'].map((unit) =>
      [1, 2, 3, 4].find((length) =>
        test('?'.repeat(length), defineDialect({ name: unit, unit }))('😀'),
      ),
    );
    assert.deepEqual(lengths, [4, 2, 1]);
  });
});
