// rsync's filters. The first that matches decides, and one without a leading slash is tried on the
// end of a path, from the top of the transfer.
import { notEvaluated } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { within } from '#server/selection/filters.js';
import { layers } from '#server/selection/layers.js';
import { treeList, treeOf } from '#server/selection/pattern-list.js';
import { unordered } from '#server/selection/selection.js';
import { git } from '#shared/dialects/git.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { AS_WRITTEN, inside, union } from '#shared/syntax/path-set.js';
import { isWithin, parentOf, resolvePath } from '#shared/text/paths.js';
import type { CommandFacts } from './command.js';

const dialect = defineDialect({ name: 'rsync', tool: 'rsync', globstar: () => 'anything' }, git);

/** `dir/***` is the folder and all in it, and a `**` with its slash at the start may be nothing. */
function adjust(entry: Entry): Entry {
  const { source, pattern } = entry;
  if (source.text.includes('\\'))
    return notEvaluated(entry, 'rsync takes a backslash for an escape only beside a wildcard.');
  if (source.text.endsWith('**/***'))
    return notEvaluated(entry, 'A `**` right before `***` is not modelled.');
  const isTree = /.\/\*\*\*$/.test(source.text);
  const start =
    pattern.start + (entry.floating && /^\*\*\/(?!\*\*\*$)./.test(source.text) ? '**/'.length : 0);
  if (!isTree && start === pattern.start) return entry;
  const end = pattern.end - (isTree ? '/***'.length : 0);
  const own = parse(source.text, dialect, { start, end: Math.max(start, end) });
  return { ...entry, pattern: own, foldersOnly: entry.foldersOnly || isTree };
}

/** Three stars match each path in the folder too, which shows once some rule lets rsync into it. */
function withContents(entry: Entry): Entry {
  return entry.source.text.endsWith('/***')
    ? { ...entry, foldersOnly: false, paths: union(AS_WRITTEN, inside(AS_WRITTEN)) }
    : entry;
}

const format = defineFormat({
  dialect,
  role: 'ignores',
  anchoring: 'anywhere',
  leadingSlash: 'anchors',
  trailingSlash: 'folders-only',
  covers: true,
  reinclusion: false,
  effect: excluding('The transfer leaves out', 'left out by rsync', 'left out'),
  negatedEffect: including('The transfer keeps', 'kept by rsync', 'kept'),
  adjust,
});

const RULE = /^(?:([-+])[ _]|(exclude|include) )/;

export const rsyncCommand: CommandFacts = {
  valued:
    /^(?:-[ef]|--(?:exclude|include|filter|rsh|rsync-path|exclude-from|include-from|files-from|chmod|chown|link-dest))$/,
  lists(args, { folder, view, textOf, finished }) {
    const sources = args.filter(({ option }) => option === undefined).slice(0, -1);
    const [{ text: source } = { text: undefined }, second] = sources;
    const path =
      source === undefined || second || /^[~/]|:|[*?]/.test(source)
        ? undefined
        : resolvePath(folder, source);
    const isHere = path !== undefined && isWithin(view.rootOf(folder), path);
    // Without a final slash, the folder itself is the first name of each path.
    const hasOwnName = isHere && !/(?:^|\/)\.?$/.test(source!);
    const root = isHere ? path : folder;
    const base = hasOwnName ? parentOf(root) : root;

    const rules = args.flatMap(({ option = '', text = '', at, skip }) => {
      const rule = /^(?:-f|--filter)$/.test(option) ? RULE.exec(text) : undefined;
      const isPlain = /^--(?:ex|in)clude$/.test(option) && !/^\{.*,/.test(text);
      const written = rule || isPlain ? textOf(at, skip + (rule?.[0].length ?? 0)) : undefined;
      if (!written) return [];
      const includes = rule ? /^[+i]/.test(rule[0]) : option === '--include';
      const entry = { ...readEntry(written, format, base), noSafeFixes: true };
      return finished(
        includes ? { ...entry, negated: true, effect: format.negatedEffect! } : entry,
      );
    });
    const firstInclude = rules.findIndex(({ negated }) => negated);
    const entries = rules.map((entry, at) =>
      firstInclude >= 0 && at >= firstInclude ? withContents(entry) : entry,
    );
    if (entries.length === 0) return [];
    const filters = unordered(layers([entries], { firstWins: true }));
    const tree = treeOf(hasOwnName ? within([root], filters) : filters, { root: base, view });
    const elsewhere =
      'Its source is not one folder of this workspace, so its matches are not listed.';
    return [
      treeList('rsync', entries, tree, {
        about: isHere ? 'any' : { elsewhere },
        confidence: 'partial',
      }),
    ];
  },
};
