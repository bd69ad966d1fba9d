// RuboCop's configs are ERB templates of YAML, and inherit from one another.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import type { Section } from '#server/framework/declaration.js';
import type { Document } from '#server/framework/tool.js';
import { readConfig } from '#server/readers/config.js';
import { get, stringsOf, type Parsed, type Value } from '#server/readers/value.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import {
  ancestorsOf,
  isWithin,
  joinPath,
  nameOf,
  parentOf,
  resolvePath,
} from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';

/** A statement or a comment. One that is never closed takes the rest of its line. */
const ERB_TAG = /<%(?![=%])(?:(?:[^%<]|%(?!>)|<(?!%))*%>|.*)/g;
const MAX_CONFIGS = 50;

/** ERB's statements are passed over, so that every branch is read. */
export async function parseTemplate(file: SourceFile, view: WorkspaceView): Promise<Parsed> {
  const { parseYaml, readYaml } = await import('../../readers/yaml.js');
  if (!file.text.includes('<%')) return view.run(parseYaml(file).wait());
  const blank = (tag: string): string => tag.replace(/[^\r\n]/g, ' ');
  const text = file.text
    .replace(ERB_TAG, (tag, at: number) => (isAloneOnLines(file, at, tag) ? blank(tag) : tag))
    .replace(/^[ \t]*<%=(?:[^%<]|%(?!>)|<(?!%))*%>[ \t]*$/gm, blank);
  return view.run(readYaml(file, text));
}

/** A tag inside a value stays there, so that the value is not evaluated. */
function isAloneOnLines(file: SourceFile, at: number, tag: string): boolean {
  const before = file.text.slice(file.text.lastIndexOf('\n', at) + 1, at);
  return tag.includes('\n') || /^\s*(?:<%.*)?$/.test(before);
}

/** Marks the items that are no globs. */
export function withoutCode(entries: Entry[]): Entry[] {
  return entries.map((entry) => {
    const { source, span } = entry;
    const unread = (why: string): Entry => ({
      ...notEvaluatedQuietly(entry, why),
      notes: undefined,
    });
    const before = source.file.text.slice(Math.max(0, span.start - 80), span.start);
    if (/!ruby\/regexp\s+["']?$/.test(before) || source.text.startsWith('!ruby/regexp'))
      return unread('This is a regex, not a glob. Ruby matches it against the absolute path.');
    return /<%|%>/.test(source.text) ? unread('It holds ERB, and the file is never run.') : entry;
  });
}

/**
 * Patterns start from the config's folder only if its name starts with `.rubocop`. Otherwise they
 * start where RuboCop runs, which is taken to be at the nearest `.rubocop.yml`.
 */
export function baseOf({ file, folder, view }: Pick<Document, 'file' | 'folder' | 'view'>): string {
  if (nameOf(file.path).startsWith('.rubocop')) return folder;
  const { root } = repositoryOf(view, folder);
  const hasConfig = (place: string): boolean =>
    isWithin(root, place) && view.kindOf(joinPath(place, '.rubocop.yml')) === 'file';
  return ancestorsOf(folder).find(hasConfig) ?? root;
}

export interface Config {
  readonly root: Value;
  readonly base: string;
}

/**
 * The configs that hold for a document, strongest first: the `.rubocop.yml` of its base, the local
 * files that it inherits from, and last the document, if none of them names it.
 */
export async function configsFor({ file, base, view }: Section): Promise<Config[]> {
  const configs: Config[] = [];
  const seen = new Set<string>();
  const pending = [file.path, joinPath(base, '.rubocop.yml')];
  while (pending.length > 0 && seen.size < MAX_CONFIGS) {
    const path = pending.pop()!;
    if (seen.has(path)) continue;
    seen.add(path);
    const own = path === file.path ? file : view.file(path);
    if (!own) continue;
    const folder = parentOf(path);
    const root = await readConfig(own, view, '', parseTemplate);
    configs.push({ root, base: baseOf({ file: own, folder, view }) });
    for (const { text } of stringsOf(get(root, 'inherit_from')))
      pending.push(resolvePath(folder, text));
  }
  return configs;
}

/** Whether a config adds its `AllCops` list to the inherited one, and does not replace it. */
export function merges({ root }: Config, key: string): boolean {
  const mode = get(root, 'AllCops', 'inherit_mode') ?? get(root, 'inherit_mode');
  return stringsOf(get(mode, 'merge')).some(({ text }) => text === key);
}
