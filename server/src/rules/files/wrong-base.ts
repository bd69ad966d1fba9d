import type { Entry } from '#shared/syntax/entry.js';
import { nameOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { replacing } from '../rule.js';
import { onFiles } from '../stages.js';
import { endsOtherwise, shown, type FilesRule, type RuleContext } from './rule-context.js';
import { withoutLeadingMark, withoutOwnFolder } from './variations.js';

function isAbsolute(entry: Entry): boolean {
  return entry.format.leadingSlash === 'absolute' && /^!*\//.test(entry.source.text);
}

function mendedOf({ entry, view }: RuleContext): Entry | undefined {
  // A project's top folder is often named like a folder inside it, and its name is the user's own
  // choice.
  if (isAbsolute(entry)) return withoutLeadingMark(entry);
  return view.workspace.roots.includes(entry.base) ? undefined : withoutOwnFolder(entry);
}

export const wrongBase: FilesRule = {
  code: 'wrong-base',
  severity: 'warning',
  on: onFiles,
  description:
    'The pattern is written from another folder than the one that the tool starts from: it repeats the way to its own folder, or it starts with a `/` that the tool takes for the root of the disk.',
  example: { 'web/.gitignore': 'web/out/\n', 'web/out/a.js': '' },
  candidate: (context) => (context.empty ? mendedOf(context) : undefined),
  *check(context) {
    const { entry, hits } = context;
    const missed = hits.find(
      (path) =>
        endsOtherwise(context, path) &&
        (entry.format.role !== 'ignores' || isAbsolute(entry) || !context.isTracked(path)),
    );
    if (missed === undefined) return;
    const mended = mendedOf(context)!.source.text;
    const start = isAbsolute(entry)
      ? 'takes a leading `/` for the root of the disk'
      : `starts this pattern inside ${quote(`${nameOf(entry.base)}/`)} already`;
    yield {
      span: entry.span,
      message: `${entry.pattern.dialect.tool} ${start}, so it misses ${shown(context, missed)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'guess')],
    };
  },
};
