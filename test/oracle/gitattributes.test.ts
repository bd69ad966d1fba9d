import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { CascadeVerdict } from '#server/selection/cascade.js';
import { agreesOnSeededLists, allBlurs, verdictsIn } from '../support/list-oracle.js';
import { needsProgram } from '../support/programs.js';
import { randomPaths, randomRule, type Random } from '../support/random.js';
import { emptyFiles, git, makeRepository } from '../support/tree.js';

const ATTRIBUTES = [
  'text',
  '-text',
  '!text',
  'text=auto',
  'eol=lf',
  'eol=crlf',
  'diff',
  '-diff=x',
  'binary',
  '-binary',
  'one',
  'two',
  '-one',
  'one=1',
  '!two',
  'a.b=c=d',
  'x=',
];

function randomAttributes(random: Random, paths: string[]) {
  const quoted = (text: string) => `"${text.replace(/["\\]/g, '\\$&').replace('é', '\\303\\251')}"`;
  const line = () => {
    const rule = random.chance(0.15)
      ? `[attr]${random.pick(['one', 'two', 'binary', '-x', ''])}`
      : randomRule(random, paths, allBlurs).replace(/^!/, random.pick(['', '', '', '!']));
    const first = random.chance(0.2) ? quoted(rule) : random.pick(['', '', '', '', '', '', '', '', '', '#', '"', '\\!']) + rule;
    const words = random.many(0, 3, () =>
      random.pick(random.chance(0.04) ? ['# why', 'a/b', '--x', '=y', `x=${'y'.repeat(2040)}`] : ATTRIBUTES),
    );
    return random.pick(['', '', '', ' \t']) + [first, ...words].join(random.pick([' ', ' ', '\t', '  ']));
  };
  return (random.chance(0.1) ? '\ufeff' : '') + random.many(2, 9, line).join(random.chance(0.15) ? '\r\n' : '\n') + random.pick(['\n', '']);
}

function attributesByGit(root: string, paths: string[]) {
  const fields = execFileSync('git', ['check-attr', '-a', '-z', '--stdin'], {
    cwd: root,
    input: paths.join('\0'),
    encoding: 'utf8',
    stdio: 'pipe',
  }).split('\0');
  return Array.from({ length: Math.floor(fields.length / 3) }, (_, index) => fields.slice(index * 3, index * 3 + 3).join(': ')).sort();
}

async function attributesByUs(root: string, paths: string[], name = '.gitattributes') {
  const verdicts = (await verdictsIn(root, name, paths)) as CascadeVerdict[];
  return verdicts
    .flatMap(({ settings }, index) =>
      [...settings].flatMap(([key, { value }]) => (value === 'unspecified' ? [] : `${paths[index]}: ${key}: ${value}`)),
    )
    .sort();
}

describe('oracle: .gitattributes', () => {
  needsProgram('git');

  agreesOnSeededLists('every attribute of every file', {
    name: '.gitattributes',
    quick: 150,
    tree(random, seed) {
      const paths = [...randomPaths(random, 40), 'a/b/ab'].sort();
      const root = makeRepository(paths);
      git(root, 'config', 'core.attributesFile', join(root, '.git/global'));
      if (seed % 4 === 1) git(root, 'config', 'core.ignoreCase', 'true');
      return { root, paths };
    },
    files(random, paths) {
      const sometimes = (prefix: string) =>
        random.chance(0.4)
          ? randomAttributes(
              random,
              paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
            )
          : '';
      return {
        '.gitattributes': randomAttributes(random, paths),
        'a/.gitattributes': sometimes('a/'),
        'a/b/.gitattributes': sometimes('a/b/'),
        '.git/info/attributes': sometimes(''),
        '.git/global': sometimes(''),
      };
    },
    theirs: attributesByGit,
    ours: attributesByUs,
  });

  it('gives a nested file the lines and macros of the files above', async () => {
    const root = makeRepository({
      '.gitattributes': '[attr]lf text eol=lf\n/app/*.c diff=cpp\n',
      'app/.gitattributes': '*.c lf\n',
      '.git/info/attributes': 'b.c -lf\n',
      'app/a.c': '',
      'app/b.c': '',
    });
    const expected = attributesByGit(join(root, 'app'), ['a.c', 'b.c']);
    assert.equal(expected.length, 6);
    assert.deepEqual(await attributesByUs(root, ['a.c', 'b.c'], 'app/.gitattributes'), expected);
  });

  it('agrees with git archive that export-ignore on a folder takes its contents', async () => {
    const paths = ['docs/a.md', 'docs/keep.md', 'src/a.c', 'src/tests/b.c', 'tests/deep/c.c'];
    const root = makeRepository({
      '.gitattributes': '/tests export-ignore\ndocs/ export-ignore\nkeep.md -export-ignore\n',
      ...emptyFiles(paths),
    });
    git(root, 'add', '.');
    git(root, 'commit', '-qm', 'Start');
    const archived = execFileSync('tar', ['-t'], { input: git(root, 'archive', 'HEAD'), encoding: 'utf8' }).split('\n');
    const expected = paths.filter((path) => !archived.includes(path)).map((path) => `${path}: export-ignore: set`);
    assert.equal(expected.length, 3);
    assert.deepEqual(await attributesByUs(root, paths), expected);
  });
});
