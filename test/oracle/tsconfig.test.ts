import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import newest from 'typescript';
import { isRejected } from '#shared/syntax/tree.js';
import { analyse, listView } from '../support/engine.js';
import { caseCount, needsTools } from '../support/programs.js';
import { blurs, Random, randomPaths, randomPattern } from '../support/random.js';
import { makeTree, removeTree, writeFiles } from '../support/tree.js';

const FOLDERS = ['a', 'a', 'src', 'src', 'Lib', '.hid', 'v1.0', 'x y', 'node_modules', 'out', '[k]'];
const NAMES = [
  'a.ts',
  'a.tsx',
  'a.d.ts',
  'a.js',
  'a.jsx',
  'b.ts',
  'b.js',
  'B.TS',
  'a.mts',
  'a.d.mts',
  'a.mjs',
  'a.cts',
  'a.d.cts',
  'a.cjs',
  'c.min.js',
  '.c.min.js',
  '.a.ts',
  '.ts',
  'é.ts',
  'd.json',
  'e.vue',
  'f',
  '{a,b}.ts',
  'node_modules.ts',
];
const WAYS = [
  ...blurs.stars,
  ...blurs.stars,
  ...blurs.globstars,
  ...blurs.looseGlobstars,
  ...blurs.brackets,
  ...blurs.letterCase,
  () => '*.*',
  () => '*.*.js',
  () => '..',
  () => '.',
  (name) => `../${name}`,
];
const LISTS_PER_TREE = 20;

function randomSpec(random: Random, paths: string[]): string {
  const lead = random.pick(['', '', '', '', '', '', './', '**/', '**/', '${configDir}/', 'a/../', '../app/', '!']);
  const body = random.chance(0.15) ? random.pick(['.', 'src', 'a', '**/*', '*', '']) : randomPattern(random, paths, WAYS);
  const spec = lead + body + random.pick(['', '', '', '', '', '', '/', '/**/*', '/*']);
  return random.chance(0.05) ? spec.replaceAll('/', '\\') : spec;
}

function randomConfig(random: Random, paths: string[], share: number, lead = '') {
  const sometimes = (chance: number, make: () => unknown) => (random.chance(chance * share) ? make() : undefined);
  // Patterns stay inside the tree, which lies two folders above the project.
  const specs = () =>
    random
      .many(1, 4, () => randomSpec(random, paths))
      .filter((spec) => spec.split('..').length <= 2 && !/^[/\\]/.test(spec))
      .map((spec) => (spec.startsWith('$') ? spec : lead + spec));
  const flag = () => random.pick([true, true, false, null]);
  return {
    include: sometimes(0.85, specs),
    exclude: sometimes(0.5, specs),
    files: sometimes(0.2, () => random.many(1, 3, () => random.pick([lead, '${configDir}/']) + random.pick(paths))),
    compilerOptions: {
      allowJs: sometimes(0.6, flag),
      checkJs: sometimes(0.2, flag),
      resolveJsonModule: sometimes(0.3, flag),
      module: sometimes(0.3, () => random.pick(['NodeNext', 'node16', 'preserve', 'commonjs', 'esnext', 'amd'])),
      moduleResolution: sometimes(0.2, () => random.pick(['Bundler', 'node16'])),
      outDir: sometimes(0.3, () => random.pick([`${lead}out`, '${configDir}/out', `${lead}v1.0`])),
      declarationDir: sometimes(0.1, () => `${lead}Lib`),
    },
  };
}

describe('oracle: tsconfig.json', () => {
  const tools = needsTools('javascript');
  const trees = caseCount(8, 100);

  function parsed(ts, root: string, config: string) {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: assert.fail };
    const { fileNames, errors } = ts.getParsedCommandLineOfConfigFile(join(root, config), undefined, host);
    return { files: fileNames.map((path) => relative(root, path)).sort(), errors };
  }

  it(`agrees with TypeScript 5 and 6 on the inputs of ${trees * LISTS_PER_TREE} seeded projects`, async function () {
    this.timeout(0);
    let inputs = 0;
    for (let seed = 0; seed < trees; seed++) {
      const random = new Random(seed);
      const ts = seed % 2 ? newest : tools.require('typescript');
      const paths = randomPaths(random, 120, FOLDERS, NAMES);
      const app = seed % 7 === 3 ? 'top/my.app' : 'top/app';
      const name = seed % 5 === 4 ? 'jsconfig.json' : 'tsconfig.json';
      const root = makeTree([...paths.map((path) => `${app}/${path}`), 'top/src/a.ts', 'top/b.ts']);
      writeFiles(root, { 'node_modules/typescript/package.json': JSON.stringify({ version: ts.version }) });
      for (let round = 0; round < LISTS_PER_TREE; round++) {
        const bases = random.pick([
          undefined,
          undefined,
          './base',
          '../shared.json',
          ['./base.json', '../shared'],
          ['../shared', './base'],
        ]);
        const own = { extends: bases, ...randomConfig(random, paths, bases ? 0.5 : 1) };
        const files = {
          [`${app}/${name}`]: JSON.stringify(own),
          [`${app}/base.json`]: JSON.stringify(randomConfig(random, paths, 0.7)),
          'top/shared.json': JSON.stringify(randomConfig(random, paths, 0.7, `${app.slice(4)}/`)),
        };
        writeFiles(root, files);
        const context = `seed ${seed}, round ${round}: ${JSON.stringify(bases ? files : own)}`;
        const expected = parsed(ts, root, `${app}/${name}`);
        assert.deepEqual({ context, files: (await listView(root, 'typescript-inputs', app)).sort() }, { context, files: expected.files });
        inputs += expected.files.length;
        if (bases) continue;
        const rejected = (await analyse(root, `${app}/${name}`)).entries().filter(({ entry }) => isRejected(entry.pattern));
        assert.equal(rejected.length, expected.errors.filter(({ code }) => code === 5010 || code === 5065).length, context);
      }
      removeTree(root);
    }
    assert.ok(inputs > trees * LISTS_PER_TREE * 4, 'the projects should have a fair number of inputs');
  });

  it('finds a base in a package as TypeScript does', async () => {
    const base = (folder: string) => JSON.stringify({ include: [`\${configDir}/${folder}`] });
    const exports = { '.': { import: './no.json', default: './a.json' }, './b': ['./inner/b.json'], './all/*': './inner/*.json' };
    const root = makeTree({
      'node_modules/plain/tsconfig.json': base('a'),
      'node_modules/plain/strict.json': base('b'),
      'node_modules/plain/deep/tsconfig.json': base('c'),
      'node_modules/field/package.json': '{"tsconfig": "./own.json"}',
      'node_modules/field/own.json': base('b'),
      'node_modules/@x/mapped/package.json': JSON.stringify({ exports }),
      'node_modules/@x/mapped/a.json': base('a'),
      'node_modules/@x/mapped/inner/b.json': base('b'),
      'node_modules/linked': { link: '../packages/config' },
      'packages/config/tsconfig.json': '{"include": ["../../app/c"]}',
      'tsconfig.json': '{"include": ["app/b"]}',
      'app/a/a.ts': '',
      'app/b/b.ts': '',
      'app/c/c.ts': '',
    });
    for (const name of [
      'plain',
      'plain/strict',
      'plain/strict.json',
      'plain/deep',
      'field',
      '@x/mapped',
      '@x/mapped/b',
      '@x/mapped/all/b',
      'linked',
      '..',
    ]) {
      writeFiles(root, { 'app/tsconfig.json': JSON.stringify({ extends: name }) });
      const { files } = parsed(newest, root, 'app/tsconfig.json');
      assert.equal(files.length, 1, name);
      assert.deepEqual(await listView(root, 'typescript-inputs', 'app'), files, name);
    }
  });

  it('follows symlinks, and passes over broken ones', async () => {
    const root = makeTree({
      'tsconfig.json': '{"include": ["src"]}',
      'lib/a.ts': '',
      'src/lib': { link: '../lib' },
      'src/b.ts': { link: '../lib/a.ts' },
      'src/c.ts': { link: 'nowhere' },
      'src/loop': { link: '.' },
    });
    assert.deepEqual((await listView(root, 'typescript-inputs')).sort(), parsed(newest, root, 'tsconfig.json').files);
  });
});
