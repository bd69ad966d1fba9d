import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { listView } from '../support/engine.js';
import { Comparison, randomIgnoreFile } from '../support/packaging.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { blurs, Random, randomPaths, randomRule } from '../support/random.js';
import { emptyFiles, makeTree, removeTree, writeFiles, type Files } from '../support/tree.js';
import * as vsce from '@vscode/vsce';

const LISTS_PER_TREE = 20;
// Classes and malformed brackets can make vsce throw. The minimatch suite has them.
const ways = [
  ...blurs.stars,
  ...blurs.globstars,
  ...blurs.looseGlobstars,
  ...blurs.brackets,
  ...blurs.braces,
  ...blurs.extglobs,
  ...blurs.escapes,
  ...blurs.letterCase,
];
const SPECIAL_FILES = [
  'README.md',
  'readme.md',
  'yarn.lock',
  '.eslintrc.json',
  'a.vsix',
  '.DS_Store',
  'CONTRIBUTING.md',
  'a.todo',
  'Icon\r',
];

function manifest(fields: object): string {
  return JSON.stringify({ name: 'sample', publisher: 'sample', version: '1.0.0', engines: { vscode: '^1.100.0' }, ...fields });
}

describe('oracle: vsce’s package', () => {
  needsProgram('npm');
  const trees = caseCount(5, 50);

  for (const kind of ['.vscodeignore', 'files'] as const) {
    it(`agrees on ${trees * LISTS_PER_TREE} seeded lists in ${kind}`, async function () {
      this.timeout(0);
      const comparison = new Comparison();
      for (let seed = 0; seed < trees; seed++) {
        const random = new Random(seed);
        const paths = [
          ...new Set([
            ...randomPaths(random, 35),
            ...randomPaths(random, 12, ['a', '.github', '.vscode-test', 'node_modules'], SPECIAL_FILES),
          ]),
        ];
        const root = makeTree({ ...emptyFiles(paths), link: { link: paths[0] }, 'a/link': { link: '../src' } });
        const named = paths.filter((path) => !path.includes('\r'));
        for (let round = 0; round < LISTS_PER_TREE; round++) {
          const entry = () => randomRule(random, named, ways).replace(random.chance(0.9) ? /^!/ : /^$/, '');
          const text = () => randomIgnoreFile(random, named, ways).replace(random.chance(0.1) ? /\n/g : /^$/, '\r');
          const files =
            kind === 'files'
              ? { 'package.json': manifest({ files: random.many(2, 6, entry) }) }
              : { 'package.json': manifest({}), '.vscodeignore': text() };
          writeFiles(root, files);
          comparison.add(
            files['.vscodeignore'] ?? files,
            await listView(root, 'vsce-package'),
            await vsce.listFiles({ cwd: root, packageManager: vsce.PackageManager.None }),
          );
        }
        removeTree(root);
      }
      comparison.assertAgrees(trees * LISTS_PER_TREE);
    });
  }

  it('agrees on the dependencies that npm lists', async () => {
    const dependency = (folder: string, fields: object = {}): Files => ({
      [`${folder}/package.json`]: JSON.stringify({ name: folder.split('node_modules/').at(-1), version: '1.0.0', ...fields }),
      ...emptyFiles(['index.js', 'README.md', 'lib/a.map'].map((name) => `${folder}/${name}`)),
    });
    const root = makeTree({
      'package.json': manifest({ dependencies: { a: '1', '@s/b': '1', linked: 'file:local' }, devDependencies: { dev: '1' } }),
      '.vscodeignore': '**/*.map\nnode_modules/hoisted\n!node_modules/hoisted/index.js\n!node_modules/dev\n',
      ...dependency('node_modules/a', { dependencies: { inner: '1', hoisted: '1' }, peerDependencies: { peer: '1' } }),
      ...['a/node_modules/inner', 'hoisted', '@s/b', 'peer', 'dev'].reduce(
        (all, name) => ({ ...all, ...dependency(`node_modules/${name}`) }),
        {},
      ),
      ...dependency('local', { name: 'linked' }),
      'node_modules/linked': { link: '../local' },
    });
    const assertAgrees = async () => {
      const expected = (await vsce.listFiles({ cwd: root, packageManager: vsce.PackageManager.Npm })).sort();
      assert.deepEqual((await listView(root, 'vsce-package')).sort(), expected);
      assert.ok(expected.includes('node_modules/a/node_modules/inner/index.js'));
    };
    await assertAgrees();
    rmSync(join(root, '.vscodeignore'));
    await assertAgrees();
  });
});
