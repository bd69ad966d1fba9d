// Made-up trees and rule lists of a realistic shape.
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../support/random.js';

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
