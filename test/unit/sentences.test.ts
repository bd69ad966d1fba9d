import assert from 'node:assert/strict';
import { configuredFormat, loneDecider, loneEntries } from '#server/features/lone-patterns.js';
import { exampleNames } from '#shared/explain/examples.js';
import { justMisses } from '#shared/explain/just-misses.js';
import { meaningOf } from '#shared/explain/meaning.js';
import { piecesOf } from '#shared/explain/pieces.js';
import { wildcardSpans } from '#shared/matching/wildcard-spans.js';
import { plain } from '#shared/text/phrase.js';
import { blurs, FOLDER_NAMES, Random, randomPaths, randomPattern } from '../support/random.js';

const setting = { paths: true, base: ['the top'] };

function entryOf(text: string, dialect: string) {
  const options = dialect === 'bash' ? ['extglob'] : [];
  return loneEntries([text], configuredFormat({ dialect, options }), '/top')[0];
}

describe('the first sentence', () => {
  const sentences = {
    minimatch: {
      '*.[jt]s?(x)': 'files ending in `.js`, `.jsx`, `.ts` or `.tsx`, directly in the top',
      '**/?(*.)+(spec|test).[jt]s?(x)':
        'files like `app.spec.js`, `main.test.tsx` or `spec.js`, at any depth',
      '**/!(*.d).ts': 'files ending in `.ts` but not `.d.ts`, at any depth',
      '{src,lib}/**/*.{a,b,c,d,e,f,g,h,i,j,k}':
        '`.f` or one of 5 others, at any depth under `src/` or `lib/`',
      'packages/*/src/**/*.ts': 'at any depth under `src/` in any subfolder of `packages/`',
      'src/**/__tests__/*.js': 'directly in any `__tests__/` folder under `src/`',
      '{*.js,*.ts,Makefile}': 'files ending in `.js` or `.ts`, or named `Makefile`',
      '{a/*.js,b/c/*.ts}': 'directly in `a/`, and files ending in `.ts`, directly in `b/c/`',
      '*.{,c,m}[jt]s{,x}':
        'ending in `.js`, `.ts`, `.jsx`, `.tsx`, `.cjs`, `.cts` or one of 6 others',
      'a/**/*dep*/**': 'anywhere in any folder whose name contains `dep` under `a/`',
      'a/!(package*).json': 'ending in `.json` but not starting with `package`',
      '*.{js, ts}': 'a space after a comma is part of the name',
      'v+([0-9]).+([0-9])*': 'like `v1.2`, `v2.3-rc1` or `v3.4.1`',
      '**/*.*': 'files whose name contains a dot',
      'src/*': 'all files directly in `src/`, except names that start with a dot',
    },
    picomatch: { '!(a|b).ts': 'ending in `.ts` but not starting with `a` or `b`' },
    bash: {
      '!(a|b).ts': 'ending in `.ts` but not named `a.ts` or `b.ts`',
      'app.!(min).js': 'like `app.',
      '!(a)*.ts': 'files and folders ending in `.ts`, directly in',
      '[--0]': '`-`, `.` or `0`, directly in the top; the `/` in that range never matches',
      'a/{b,c}{1,2}': 'Expands to `a/b1`, `a/b2`, `a/c1` and `a/c2`, whether or not',
      '[1][0-9][0-9]': 'named `100` to `199`',
      '[2][0-4][0-9]': 'named `200` to `249`',
      '[!0-9]x': 'named a character other than a digit, then `x`',
    },
    gitignore: {
      'v[0-9][0-9]/': 'folders named `v` and two digits',
      'report.[0-9]*.[0-9]*.json': 'like `report.1.20.json`, at any depth',
      'tsconfig.*.json': 'like `tsconfig.dev.json` or `tsconfig.prod.json` but not `tsconfig.json`',
      '*.{a,b}': 'the braces and commas are plain text here',
      '[Ww][Ii][Nn]32/': 'named `win32` (in any case)',
      '[Tt]est[Rr]esult*': 'starting with `TestResult` (each capital may be lowercase)',
      '*.t[1-9][0-9]': 'ending in `.t10` to `.t99`',
      '[._]ss[a-gi-z]': 'named `.ss` or `_ss` followed by a letter from `a` to `z` except `h`',
      '**/[Bb]in/*': 'at any depth under any `Bin/` or `bin/` folder',
      '?*.[Cc]ache': 'ending in `.Cache` or `.cache`, with something before that',
      '*/*.runs/synth*/*.xml': '`web/main.runs/synth_2/` (only `.runs` and `synth` are fixed)',
      'logs/*/*/*.gz': 'ending in `.gz`, directly in the folders two levels below `logs/`',
      '*/*/bd/*/*.xdc': 'directly in the folders four levels down, if on the way the third is `bd`',
    },
    editorconfig: { 'lib/**.js': 'files ending in `.js`, at any depth under `lib/`' },
  };
  for (const [dialect, cases] of Object.entries(sentences))
    for (const [pattern, words] of Object.entries(cases))
      it(`of ${pattern} in ${dialect}`, () => {
        const said = plain(meaningOf(entryOf(pattern, dialect), setting));
        assert.ok(said.includes(words), said);
      });
});

describe('the name that just misses', () => {
  for (const [pattern, dialect, words] of [
    ['**/!(*.d).ts', 'minimatch', '`app.d.ts`: `!(*.d)` rules it out'],
    ['src/*.js', 'minimatch', '`src/old/app.js`: `*` does not match a `/`'],
    ['/dist', 'gitignore', '`web/dist`: the pattern starts from the top'],
    ['v[0-9]', 'gitignore', '`vx`: `[0-9]` does not match `x`'],
    ['**/*.js', 'minimatch', '`.app.js`: in minimatch, a wildcard does not match a leading dot'],
    ['*.log', 'gitignore', '`app.log.bak`: the end has to match too'],
  ])
    it(`for ${pattern}`, () =>
      assert.equal(
        plain(justMisses(entryOf(pattern, dialect), setting)),
        `It would miss ${words}.`,
      ));

  it('is never matched, and each example is', () => {
    const random = new Random(15);
    const syntax = [...blurs.stars, ...blurs.globstars, ...blurs.brackets, ...blurs.braces];
    let [misses, examples] = [0, 0];
    for (let round = 0; round < 300; round++) {
      const text = randomPattern(
        random,
        randomPaths(random, 10, FOLDER_NAMES, ['a.js', 'f1.c']),
        syntax,
      );
      const entry = entryOf(
        text,
        random.pick(['gitignore', 'minimatch', 'picomatch', 'dockerignore']),
      );
      if (entry.pattern.problems.length > 0 || entry.negated) continue;
      const matches = (path) => loneDecider([entry], entry.format, path, false) !== undefined;
      const [, miss] = justMisses(entry, setting) ?? [];
      if (miss && ++misses) assert.ok(!matches(miss.code), `${text} matches ${miss.code}`);
      for (const name of exampleNames(entry, true))
        if (++examples) assert.ok(matches(name), `${text} misses ${name}`);
    }
    assert.ok(misses > 150 && examples > 150, `${misses} misses and ${examples} examples`);
  });
});

describe('the pieces', () => {
  for (const [pattern, words] of Object.entries({
    '[a-f]': '`a` to `f` (`a b c d e f`)',
    '[A-z]': 'A…Z [ \\ ] ^ _',
    '[+-9]': 'but never the `/` between them',
    '[[=a=]]': 'an equivalence class',
    '[[.-.]]': 'a collating symbol',
    '[0-9][0-9][0-9]': 'a digit (`0` to `9`), three times',
  }))
    it(`spell out ${pattern}`, () => {
      const [{ meaning }] = piecesOf(entryOf(pattern, 'bash'), setting);
      assert.ok(plain(meaning).includes(words), plain(meaning));
    });
});

describe('what the wildcards matched', () => {
  for (const [pattern, dialect, marked] of [
    ['*.log', 'gitignore', 'a/«b.c».log'],
    ['*.d/', 'gitignore', 'x/«a».d/b.d.txt'],
    ['packages/*/src/**/*.{ts,js}', 'minimatch', 'packages/«ui»/src/a/b/«c».«ts»'],
    ['v[0-9][0-9]?', 'gitignore', 'v«12x»'],
    ['dist/**', 'minimatch', 'dist/«a/b.js»'],
  ])
    it(`in ${marked}`, () => {
      const path = marked.replace(/[«»]/g, '');
      const shown = wildcardSpans(entryOf(pattern, dialect), path).reduceRight(
        (text, { start, end }) =>
          `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
        path,
      );
      assert.equal(shown, marked);
    });

  it('is nothing for a name that many stars cannot match', () =>
    assert.deepEqual(
      wildcardSpans(entryOf(`${'*a'.repeat(30)}b`, 'gitignore'), 'a'.repeat(120)),
      [],
    ));
});
