import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listView } from '../support/engine.js';
import { Comparison, randomIgnoreFile } from '../support/packaging.js';
import { caseCount, needsTools } from '../support/programs.js';
import { blurs, FILE_NAMES, FOLDER_NAMES, Random, randomPaths, randomPattern, randomRule } from '../support/random.js';
import { emptyFiles, makeTree, removeTree, writeFiles, type Files } from '../support/tree.js';

const LISTS_PER_TREE = 10;
const usual = [...blurs.stars, ...blurs.globstars];
// Classes and malformed brackets can make npm throw. The minimatch suite has them.
const ways = [
  ...usual,
  ...usual,
  ...blurs.looseGlobstars,
  ...blurs.brackets,
  ...blurs.braces,
  ...blurs.extglobs,
  ...blurs.escapes,
  ...blurs.letterCase,
  (name) => `{${name},a/b}`,
  (name) => `!(${name[0]})*`,
];
const SPECIAL_FILES = [
  'README.md',
  'readme.md~',
  'LICENSE',
  'x.orig',
  '.npmrc',
  '.DS_Store',
  'package-lock.json',
  'npm-shrinkwrap.json',
  'bun.lock',
  'config.gypi',
  'a*b',
  '.lock-wscript',
];

/**
 * npm 12 turns each path that `files` finds into a pattern that ignores case, so `a.js` brings along an `A.JS`,
 * and a file named `{a,b}` or `a*b` whatever that matches. Its trees get names that match no other.
 */
const RENAMED_FOR_12 = { 'A.JS': 'Z.JS', '{a,b}': '{y,z}', 'a*b': 'q*q' };

function manifest(fields: object): string {
  return JSON.stringify({ name: 'sample', version: '1.0.0', ...fields }, undefined, 2);
}

for (const [version, library] of [
  [11, 'packlist10'],
  [12, 'packlist11'],
] as const) {
  describe(`oracle: npm ${version}’s package`, () => {
    const tools = needsTools('packaging');
    const named = (names: string[]) => names.map((name) => (version === 12 && RENAMED_FOR_12[name]) || name);
    const trees = caseCount(4, 100);

    /** As `npm pack` calls it. `prefix` is the root of the workspaces, if the package is one. */
    async function packed(path: string, prefix?: string): Promise<string[]> {
      const tree = await new (tools.require('@npmcli/arborist'))({ path }).loadActual();
      return (await tools.require(library)(tree, { path, prefix, workspaces: prefix && [path] }))
        .map((file) => file.replace(/^\.\//, ''))
        .sort();
    }

    async function ours(root: string, folder = '.'): Promise<string[]> {
      return (await listView(root, 'npm-package', folder, { npmVersion: version }))
        .map((path) => (folder === '.' ? path : path.slice(folder.length + 1)))
        .sort();
    }

    function randomManifest(random: Random, paths: string[], withFiles: boolean): object {
      const path = () => random.pick(['', '', './']) + random.pick(paths);
      const entry = () =>
        random.chance(0.35)
          ? random.pick(['', '', '', '!', './', '/']) + randomPattern(random, paths, [(name) => name])
          : randomRule(random, paths, ways);
      return {
        ...(withFiles && { files: random.many(1, 5, entry) }),
        ...(random.chance(0.3) && { main: path() }),
        ...(random.chance(0.1) && { browser: path() }),
        ...(random.chance(0.2) && { bin: random.pick([path(), { tool: path() }]) }),
        ...(random.chance(0.1) && { patchedDependencies: { 'a@1.0.0': path() } }),
      };
    }

    for (const kind of ['ignore files', 'files', 'workspaces'] as const) {
      it(`agrees on ${trees * LISTS_PER_TREE} seeded packages with ${kind}`, async function () {
        this.timeout(0);
        const comparison = new Comparison();
        for (let seed = 0; seed < trees; seed++) {
          const random = new Random(seed);
          const paths = [
            ...new Set([
              ...randomPaths(random, 35, FOLDER_NAMES, named(FILE_NAMES)),
              ...randomPaths(random, 12, ['a', 'src', 'CVS', 'build', 'node_modules'], named(SPECIAL_FILES)),
            ]),
          ];
          const folder = kind === 'workspaces' ? 'packages/one' : '.';
          const root = makeTree();
          const path = join(root, folder);
          writeFiles(path, { ...emptyFiles(paths), link: { link: paths[0] }, 'a/link': { link: '../src' } });
          for (let round = 0; round < LISTS_PER_TREE; round++) {
            const nested = dirname(random.pick(paths.filter((each) => each.includes('/'))));
            const below = paths.filter((each) => each.startsWith(`${nested}/`)).map((each) => each.slice(nested.length + 1));
            const fields = randomManifest(random, paths, kind === 'files' || (kind === 'workspaces' && random.chance(0.5)));
            const lists: Files = {};
            const maybe = (chance: number, place: string, from: string[]) =>
              random.chance(chance) &&
              (lists[join(place, random.pick(['.npmignore', '.gitignore']))] = randomIgnoreFile(random, from, ways));
            maybe(kind === 'ignore files' ? 1 : 0.2, folder, paths);
            maybe(0.1, folder, paths);
            maybe(0.4, join(folder, nested), below);
            for (const above of kind === 'workspaces' ? ['.', 'packages'] : []) maybe(0.6, above, paths);
            writeFiles(root, {
              'package.json': manifest({ name: 'top', workspaces: ['packages/*'] }),
              [join(folder, 'package.json')]: manifest(fields),
              ...lists,
            });
            comparison.add({ fields, lists }, await ours(root, folder), await packed(path, kind === 'workspaces' ? root : undefined));
            if (kind === 'workspaces' && round === 0) comparison.add({ top: lists }, await ours(root), await packed(root));
            for (const name of Object.keys(lists)) rmSync(join(root, name));
          }
          removeTree(root);
        }
        comparison.assertAgrees(trees * LISTS_PER_TREE);
      });
    }

    it('agrees on bundled dependencies: nested, hoisted, scoped, linked, and those for development', async () => {
      const dependency = (folder: string, fields: object = {}): Files => ({
        [`${folder}/package.json`]: manifest({ name: folder.split('node_modules/').at(-1), ...fields }),
        [`${folder}/.npmignore`]: '*.txt\n',
        [`${folder}/lib/.npmignore`]: '*.map\n',
        ...emptyFiles(['index.js', 'a.txt', 'a.orig', 'lib/b.js', 'lib/b.map', 'lib/b.orig'].map((name) => `${folder}/${name}`)),
      });
      const root = makeTree({
        ...dependency('node_modules/a', {
          dependencies: { inner: '1', hoisted: '1' },
          optionalDependencies: { absent: '1' },
          peerDependencies: { peer: '1' },
        }),
        ...dependency('node_modules/a/node_modules/inner', { files: ['lib'], dependencies: { a: '1' } }),
        ...['a/node_modules/unused', 'hoisted', '@s/b', 'peer', 'dev', 'other', 'deep'].reduce(
          (all, name) => ({ ...all, ...dependency(`node_modules/${name}`) }),
          {},
        ),
        ...dependency('local', { name: 'linked', dependencies: { deep: '1' } }),
        'node_modules/linked': { link: '../local' },
      });
      const dependencies = { a: '1', '@s/b': '1', linked: 'file:local', other: '1' };
      for (const fields of [
        { dependencies, devDependencies: { dev: '1' }, bundleDependencies: ['a', '@s/b', 'linked', 'dev', 'peer'] },
        { dependencies, bundledDependencies: true, files: ['none'] },
        { workspaces: ['local'], bundleDependencies: ['linked'] },
      ]) {
        writeFiles(root, { 'package.json': manifest(fields) });
        const expected = await packed(root);
        assert.deepEqual(await ours(root), expected);
        assert.ok(expected.includes('node_modules/linked/index.js'));
      }
    });

    it('agrees on a folder of executables', async () => {
      const root = makeTree({
        'package.json': manifest({ files: [], directories: { bin: './tools' } }),
        ...emptyFiles(['tools/a', 'tools/.b', 'tools/sub/c', 'other']),
      });
      assert.deepEqual(await ours(root), await packed(root));
    });
  });
}
