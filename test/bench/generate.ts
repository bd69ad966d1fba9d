// Made-up trees and rule lists of a realistic shape.
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { lines } from '../support/lines.js';
import { Random } from '../support/random.js';
import type { Files } from '../support/tree.js';

const WORDS =
  'core util net http parse config driver model view store cache event queue token stream index client server worker schema'.split(
    ' ',
  );
const EXTENSIONS = 'c h ts js json md css png txt yml js ts c h'.split(' ');
const FILES_PER_FOLDER = 14;

/** A monorepo in which four fifths of the files lie in node_modules. */
export function generateTree(root: string, files: number): void {
  const random = new Random(1);
  const word = () => random.pick(WORDS);
  for (let made = 0, folder = 0; made < files; folder++) {
    const top =
      folder % 5 === 0
        ? `packages/${WORDS[folder % 19]}-${folder % 40}/src`
        : `node_modules/${WORDS[(folder >> 4) % 20]}-${folder >> 4}`;
    const path = join(root, top, ...random.many(0, 1, word), `${word()}${folder}`);
    mkdirSync(path, { recursive: true });
    for (let file = 0; file < FILES_PER_FOLDER && made < files; file++, made++)
      closeSync(openSync(join(path, `${word()}_${word()}${file}.${random.pick(EXTENSIONS)}`), 'w'));
  }
}

/** A template's mix of extensions, folder names in either case, and paths. */
export function generateRules(count: number): string {
  const random = new Random(2);
  const word = () => random.pick(WORDS);
  const cased = (name: string) => `[${name[0].toUpperCase()}${name[0]}]${name.slice(1)}`;
  const shapes = [
    (n) => `*.${word().slice(0, 3)}${n}`,
    (n) => `*.${word()}${n}.*`,
    (n) => `${cased(word())}${n}/`,
    (n) => `${word()}_${word()}${n}*`,
    (n) => `**/${word()}${n}/*.${random.pick(EXTENSIONS)}`,
    (n) => `/packages/*/${word()}${n}`,
  ];
  return `${['node_modules/', '*.png', ...Array.from({ length: count - 2 }, (_, index) => random.pick(shapes)(index))].join('\n')}\n`;
}

/** Lines that each give one of the tree's own folders or files to a team. */
export function generateOwners(paths: string[], count: number): string {
  const random = new Random(3);
  const patterns = new Set<string>();
  const plain = paths.filter((path) => /^[\w./-]+$/.test(path));
  for (let tries = 0; patterns.size < count && tries < 50 * count; tries++) {
    const path = random.pick(plain);
    patterns.add(
      `/${random.pick([path, path, path.replace(/[^/]*$/, ''), path.replace(/\/[^/]*\./, '/*.')])}`,
    );
  }
  return `* @org/all\n${[...patterns]
    .filter((pattern) => pattern !== '/')
    .sort()
    .map((pattern) => `${pattern} @org/team-${random.below(200)}`)
    .join('\n')}\n`;
}

/** Packages that each have a manifest, a tsconfig.json, a Vitest config and a .gitignore. */
export function generatePackages(count: number): Files {
  const files: Files = {
    '.gitignore': 'node_modules\n',
    'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'] }),
    'tsconfig.base.json': JSON.stringify({ compilerOptions: { strict: true } }),
  };
  for (let at = 0; at < count; at++) {
    const own = {
      'package.json': JSON.stringify({
        name: `p${at}`,
        version: '1.0.0',
        files: ['dist', 'src', '!src/**/*.test.ts'],
        scripts: { lint: 'eslint "src/**/*.ts"', test: 'vitest run' },
      }),
      'tsconfig.json': JSON.stringify({
        extends: '../../tsconfig.base.json',
        include: ['src/**/*.ts'],
        exclude: ['dist', '**/*.test.ts'],
      }),
      'vitest.config.ts': "export default { test: { include: ['src/**/*.test.ts'] } };\n",
      '.gitignore': 'dist\n*.log\ncoverage/\n',
      'src/index.ts': '',
      'src/index.test.ts': '',
    };
    for (const [name, text] of Object.entries(own)) files[`packages/p${at}/${name}`] = text;
  }
  return files;
}

/** Fills a node_modules with packages of 72 empty files. */
export function generateInstalled(root: string, files: number): void {
  const folders = ['', 'dist', 'dist/cjs', 'dist/esm', 'lib', 'types'];
  for (let made = 0; made < files; made++) {
    const path = join(root, `node_modules/p${Math.floor(made / 72)}`, folders[made % 6]);
    const name = made % 72 === 0 ? 'package.json' : `f${made % 72}.${EXTENSIONS[made % 7]}`;
    if (made % 72 < 6) mkdirSync(path, { recursive: true });
    closeSync(openSync(join(path, name), 'w'));
  }
}

export const numberedRule = (at: number) =>
  [`*.e${at}`, `dir${at}/**`, `/a/b${at}/*.log`, `**/n${at}`][at % 4];

/** One folder inside the other, each with a .gitignore of 20 lines. The deepest comes first. */
export function generateNested(count: number): Files {
  return Object.fromEntries(
    Array.from({ length: count }, (_, depth) => [
      `${'d/'.repeat(count - 1 - depth)}.gitignore`,
      lines(20, (at) => numberedRule(at + depth)),
    ]),
  );
}
