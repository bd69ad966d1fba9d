// The rules that npm adds by itself: defaults before a folder's own list, and fixed rules after it.
import type { Manifest } from '#server/readers/package-json.js';
import { fieldsOf, get, stringsOf, textAt, type StringValue } from '#server/readers/value.js';
import { ALWAYS_PACKED } from '#server/selection/packing.js';
import type { Verdict } from '#server/selection/verdict.js';
import { resolvePath } from '#shared/text/paths.js';
import { Job } from '#shared/text/work.js';
import { layerOf, type IgnoreRule } from './layer.js';

const BY_DEFAULT: Verdict = { selected: false, reason: 'left out by npm’s defaults' };
export const NEVER_PACKED: Verdict = { selected: false, reason: 'never packed by npm' };

function rulesFor(verdict: Verdict, texts: readonly string[]): IgnoreRule[] {
  return texts.map((text) => ({ text, verdict }));
}

/**
 * These hold at any depth, so they need repeating only after a list that could have overruled them.
 */
export const floatingDefaults = new Job(
  layerOf(
    rulesFor(BY_DEFAULT, [
      '.{npmignore,gitignore,npmrc}',
      'npm-debug.log',
      '*.orig',
      '.*.swp',
      '**/{.git,.svn,.hg,CVS,.DS_Store,._*}{,/**}',
    ]),
  ),
);

/** These start anew from every folder. */
export const rootedDefaults = new Job(
  layerOf(
    rulesFor(BY_DEFAULT, [
      '/.lock-wscript',
      '/.wafpickle-*',
      '/build/config.gypi',
      '/archived-packages/**',
    ]),
  ),
);

export function binsOf({ json }: Manifest): StringValue[] {
  const bin = get(json, 'bin');
  return bin?.kind === 'map'
    ? fieldsOf(bin).flatMap(({ value }) => (value.kind === 'string' ? value : []))
    : stringsOf(bin);
}

function normalized(path: string): string {
  return resolvePath('/', path.replace(/[\\:]/g, '/'));
}

/**
 * npm tidies the paths of `bin` only, so a `main` that starts with `./` matches nothing and is not
 * forced in.
 */
function entryPoints(manifest: Manifest): string[] {
  const { json } = manifest;
  const binFolder = get(json, 'bin') ? undefined : textAt(json, 'directories', 'bin');
  const written = [textAt(json, 'browser'), textAt(json, 'main')].flatMap((path) =>
    path ? `/${path}` : [],
  );
  return [
    ...written,
    ...binsOf(manifest).map(({ text }) => normalized(text)),
    ...(binFolder ? [`${normalized(binFolder)}/**/[!.]*`] : []),
  ];
}

/** The rules that have the last word in a package's own folder. */
export function fixedRules(manifest: Manifest, version: number, bundled: boolean): IgnoreRule[] {
  const since12 =
    version >= 12 ? ['/npm-shrinkwrap.json', '/bun.lock', '/.npm-extension.{mjs,cjs}'] : [];
  const patches =
    version >= 12 && !bundled
      ? fieldsOf(get(manifest.json, 'patchedDependencies')).flatMap(({ value }) => stringsOf(value))
      : [];
  return [
    ...rulesFor(ALWAYS_PACKED, ['/package.json', '/{readme,copying,license,licence}{,.*[^~$]}']),
    ...rulesFor(NEVER_PACKED, [
      '/node_modules',
      '.npmrc',
      '/{package-lock.json,yarn.lock,pnpm-lock.yaml,bun.lockb}',
      ...since12,
    ]),
    ...rulesFor(ALWAYS_PACKED, entryPoints(manifest)),
    ...rulesFor(
      NEVER_PACKED,
      patches.map(({ text }) => `/${text.replaceAll('\\', '/').replace(/^\.\//, '')}`),
    ),
  ];
}
