// The names that were released. Add to this suite, and change nothing in it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { executable } from '../support/cli.js';
import { Editor } from '../support/editor.js';
import { eventually } from '../support/eventually.js';
import { makeExample } from '../support/tree.js';
import released from './version-1.json' with { type: 'json' };

const manifest = JSON.parse(readFileSync(join(dirname(executable), '../package.json'), 'utf8'));
const lacking = (wanted, present) => wanted.filter((name) => !present.includes(name));

describe('the released names', () => {
  afterEach(Editor.stopAll);

  it('are in the manifest, with the same defaults', () => {
    const { commands, colors, views, configuration, languages } = manifest.contributes;
    assert.deepEqual(
      lacking(
        released.commands,
        commands.map(({ command }) => command),
      ),
      [],
    );
    assert.deepEqual(
      lacking(
        released.colours,
        colors.map(({ id }) => id),
      ),
      [],
    );
    assert.deepEqual(
      lacking(
        released.views,
        Object.values(views)
          .flat()
          .map(({ id }) => id),
      ),
      [],
    );
    for (const [name, value] of Object.entries(released.settings))
      assert.deepEqual(configuration.properties[name].default, value);
    assert.deepEqual(languages.find(({ id }) => id === 'glob').extensions, ['.glob']);
    assert.deepEqual([manifest.name, Object.keys(manifest.bin)], ['globsight', ['globsight']]);
    assert.deepEqual(lacking(['.', './package.json'], Object.keys(manifest.exports)), []);
    assert.match(
      readFileSync(join(dirname(executable), '../.pre-commit-hooks.yaml'), 'utf8'),
      /^- id: globsight$/m,
    );
  });

  it('include every rule code, each still given for the same mistake', async () => {
    const tooLarge = {
      'over-limit': 'a'.repeat(5000),
      'file-too-large': 'pattern\n'.repeat(600_000),
    };
    const cases = Object.entries(released.rules).map(([code, example]) => {
      const files = example ?? { '.gitignore': tooLarge[code] };
      return { code, files, root: makeExample(files) };
    });
    const editor = await Editor.start('/', { folders: cases.map(({ root }) => root) });
    for (const { code, files, root } of cases) {
      const [name, text] = Object.entries(files)[0];
      await editor.open(join(root, name), text);
      await eventually(
        () => editor.diagnostics(join(root, name))?.map((diagnostic) => diagnostic.code),
        (codes) => assert.ok(codes?.includes(code), `${code} is not among ${codes}`),
        5000,
      );
      await editor.close(join(root, name));
    }
  });
});

describe('the released API', () => {
  let api;
  before(async () => (api = await import(pathToFileURL(join(dirname(executable), 'api.js')).href)));

  it('exports its types', () => {
    const declared = Array.from(
      readFileSync(join(dirname(executable), 'api.d.ts'), 'utf8').matchAll(
        /^export interface (\w+)/gm,
      ),
      ([, name]) => name,
    );
    assert.deepEqual(
      lacking(
        [
          'Options',
          'Range',
          'SyntaxNode',
          'Finding',
          'Parsed',
          'Explanation',
          'Verdict',
          'Matcher',
        ],
        declared,
      ),
      [],
    );
  });

  it('knows every dialect', async () => {
    assert.deepEqual(lacking(released.dialects, api.dialects), []);
    for (const dialect of released.dialects) {
      const matcher = await api.compile(dialect === 'jest' ? '**/a.c' : 'a.c', { dialect });
      assert.deepEqual(
        [dialect, matcher.match('a.c').matched, matcher.match('b.c').matched],
        [dialect, true, false],
      );
    }
  });

  it('parses', async () => {
    const { nodes, negated, findings } = await api.parse('!**/a?*[b]{c,d}/@(e)', {
      dialect: 'vscodeignore',
    });
    const kinds = [
      'globstar',
      'literal',
      'any-character',
      'star',
      'bracket',
      'braces',
      'separator',
      'group',
    ];
    assert.deepEqual([nodes.map(({ kind }) => kind), negated, findings], [kinds, true, []]);
    assert.deepEqual(
      nodes[5].alternatives.map(([{ kind, start, end }]) => [kind, start, end]),
      [
        ['literal', 11, 12],
        ['literal', 13, 14],
      ],
    );
    const [{ start, end, severity, code, message }] = (await api.parse('a[]')).findings;
    assert.deepEqual(
      [start, end, severity, code, typeof message],
      [1, 3, 'error', 'empty-brackets', 'string'],
    );
  });

  it('explains', async () => {
    const { meaning, pieces } = await api.explain('*.c');
    assert.equal(typeof meaning, 'string');
    assert.equal(pieces.map(({ text }) => text).join(''), '*.c');
    for (const { start, end, text, meaning } of pieces)
      assert.deepEqual([text, typeof meaning], ['*.c'.slice(start, end), 'string']);
  });

  it('compiles and matches, with each option', async () => {
    const matcher = await api.compile(['*.log', '!keep.log', 'out/'], { dialect: 'gitignore' });
    const verdicts = ['a/b.log', 'keep.log', 'out/', 'out', 'out/a'].map((path) =>
      matcher.match(path),
    );
    assert.deepEqual(
      verdicts.map(({ matched, decidedBy }) => [matched, decidedBy]),
      [
        [true, 0],
        [false, 1],
        [true, 2],
        [false, undefined],
        [true, 2],
      ],
    );
    assert.equal(
      await api.match('a/b/c', '**/c', { dialect: 'bash', options: ['globstar'] }),
      true,
    );
    assert.deepEqual(
      [await api.match('a/b', 'a*'), await api.match('a/b', 'a*', { strings: true })],
      [false, true],
    );
    assert.equal(await api.match('ø', '[z-å]', { locale: 'da_DK' }), true);
  });

  it('throws a RangeError for a name, and a SyntaxError for a pattern', async () => {
    await assert.rejects(api.compile('*', { dialect: 'nonsense' }), RangeError);
    await assert.rejects(api.compile('**', { dialect: 'helmignore' }), SyntaxError);
  });
});
