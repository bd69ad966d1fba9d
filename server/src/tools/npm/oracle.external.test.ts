import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { listView } from '#test/support/engine.js';
import {
  MOST,
  pathsBelow,
  randomIgnoreFile,
  withFiles,
  type Texts,
} from '#test/support/ignore-files.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import {
  blurs,
  FILE_NAMES,
  FOLDER_NAMES,
  randomPaths,
  randomPattern,
  randomRule,
  type Random,
} from '#test/support/random.js';
import { emptyFiles, makeTree, writeFiles, type Files } from '#test/support/tree.js';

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
 * npm 12 turns each path that `files` finds into a pattern that ignores case, so `a.js` brings
 * along an `A.JS`, and a file named `{a,b}` or `a*b` whatever that matches. Its trees get names
 * that match no other.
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
    const named = (names: string[]) =>
      names.map((name) => (version === 12 && RENAMED_FOR_12[name]) || name);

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

    /**
     * Whether some text of a manifest could send npm out of the package: a `..`, or for npm 12's
     * glob a `{a,}/*` that starts at `/`.
     */
    function escapes(value: string | object): boolean {
      if (typeof value !== 'string') return Object.values(value).some(escapes);
      const words: string[] = tools
        .require('minimatch10')
        .braceExpand(value.replace(/^!*(\.?\/)?/, ''));
      return words
        .map((word) => word.replace(/[[\]\\]/g, ''))
        .some((word) => word.split('/').includes('..') || (version === 12 && word.startsWith('/')));
    }

    function randomManifest(random: Random, paths: string[], withFiles: boolean): object {
      const path = () => random.pick(['', '', './']) + random.pick(paths);
      const entry = () =>
        random.chance(0.35)
          ? random.pick(['', '', '', '!', './', '/']) +
            randomPattern(random, paths, [(name) => name])
          : randomRule(random, paths, ways);
      const fields = {
        ...(withFiles && { files: random.many(1, 5, entry) }),
        ...(random.chance(0.3) && { main: path() }),
        ...(random.chance(0.1) && { browser: path() }),
        ...(random.chance(0.2) && { bin: random.pick([path(), { tool: path() }]) }),
        ...(random.chance(0.1) && { patchedDependencies: { 'a@1.0.0': path() } }),
      };
      return escapes(fields) ? randomManifest(random, paths, withFiles) : fields;
    }

    for (const kind of ['ignore files', 'files', 'workspaces'] as const) {
      const folder = kind === 'workspaces' ? 'packages/one' : '.';

      agrees(`on packages with ${kind}`, {
        quick: 40,
        full: 1000,
        maxDeclined: 0,
        minDistinct: MOST,
        paths: (random) => [
          ...new Set([
            ...randomPaths(random, 35, FOLDER_NAMES, named(FILE_NAMES)),
            ...randomPaths(
              random,
              12,
              ['a', 'src', 'CVS', 'build', 'node_modules'],
              named(SPECIAL_FILES),
            ),
          ]),
        ],
        build(paths) {
          const root = makeTree();
          writeFiles(join(root, folder), {
            ...emptyFiles(paths),
            link: { link: paths[0] ?? 'package.json' },
            'a/link': { link: '../src' },
          });
          return root;
        },
        generate(random, paths) {
          const nested = dirname(random.pick(paths.filter((each) => each.includes('/'))));
          const fields = randomManifest(
            random,
            paths,
            kind === 'files' || (kind === 'workspaces' && random.chance(0.5)),
          );
          const lists: Texts = {};
          const maybe = (chance: number, place: string, from: string[]) => {
            if (random.chance(chance))
              lists[join(place, random.pick(['.npmignore', '.gitignore']))] = randomIgnoreFile(
                random,
                from,
                ways,
              );
          };
          maybe(kind === 'ignore files' ? 1 : 0.2, folder, paths);
          maybe(0.1, folder, paths);
          maybe(0.4, join(folder, nested), pathsBelow(`${nested}/`, paths));
          for (const above of kind === 'workspaces' ? ['.', 'packages'] : [])
            maybe(0.6, above, paths);
          return { fields, lists };
        },
        compare({ fields, lists }, { root }) {
          if (escapes(fields)) return undefined;
          const files = {
            'package.json': manifest({ name: 'top', workspaces: ['packages/*'] }),
            [join(folder, 'package.json')]: manifest(fields),
            ...lists,
          };
          return withFiles(root, files, async () => {
            if (kind !== 'workspaces')
              return { ours: await ours(root), theirs: await packed(root) };
            return {
              ours: { member: await ours(root, folder), top: await ours(root) },
              theirs: { member: await packed(join(root, folder), root), top: await packed(root) },
            };
          });
        },
      });
    }

    it('agrees on bundled dependencies: nested, hoisted, scoped, linked, and those for development', async () => {
      const dependency = (folder: string, fields: object = {}): Files => ({
        [`${folder}/package.json`]: manifest({
          name: folder.split('node_modules/').at(-1),
          ...fields,
        }),
        [`${folder}/.npmignore`]: '*.txt\n',
        [`${folder}/lib/.npmignore`]: '*.map\n',
        ...emptyFiles(
          ['index.js', 'a.txt', 'a.orig', 'lib/b.js', 'lib/b.map', 'lib/b.orig'].map(
            (name) => `${folder}/${name}`,
          ),
        ),
      });
      const root = makeTree({
        ...dependency('node_modules/a', {
          dependencies: { inner: '1', hoisted: '1' },
          optionalDependencies: { absent: '1' },
          peerDependencies: { peer: '1' },
        }),
        ...dependency('node_modules/a/node_modules/inner', {
          files: ['lib'],
          dependencies: { a: '1' },
        }),
        ...['a/node_modules/unused', 'hoisted', '@s/b', 'peer', 'dev', 'other', 'deep'].reduce(
          (all, name) => ({ ...all, ...dependency(`node_modules/${name}`) }),
          {},
        ),
        ...dependency('local', { name: 'linked', dependencies: { deep: '1' } }),
        'node_modules/linked': { link: '../local' },
      });
      const dependencies = { a: '1', '@s/b': '1', linked: 'file:local', other: '1' };
      for (const fields of [
        {
          dependencies,
          devDependencies: { dev: '1' },
          bundleDependencies: ['a', '@s/b', 'linked', 'dev', 'peer'],
        },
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
