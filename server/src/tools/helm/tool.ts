import { builtIn, leavingOut, listReader, matchingAll } from '#server/formats/ignore-list.js';
import { trimmedLine } from '#server/readers/lines.js';
import { findingsOf } from '#server/rules/rule.js';
import { layeredJudge, layerOf, type Layer } from '#server/selection/layers.js';
import { verdictOf } from '#server/selection/list.js';
import type { Host, Tree } from '#server/selection/pattern-list.js';
import { helm } from '#shared/dialects/helm.js';
import { vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRejected } from '#shared/syntax/tree.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { invertedNegation } from './inverted-negation.js';

/** A pattern without a slash is tried on the name alone, where no bracket expression can meet a slash. */
const onNames = vary(helm, { brackets: { matchesSlash: false } });

/** Helm's `!` takes nothing back. It leaves out whatever does not match, which for `!name/` is every file. */
function adjust(written: Entry): Entry {
  const entry = written.floating ? { ...written, pattern: { ...written.pattern, dialect: onNames } } : written;
  if (!entry.negated) return entry;
  const plain = { ...entry, negated: false, effect: entry.format.effect };
  if (isRejected(entry.pattern)) return plain;
  return entry.foldersOnly ? matchingAll(plain) : { ...plain, inverted: true };
}

const format = leavingOut('the chart', helm, { negatedEffect: undefined, adjust });
const entriesOf = listReader(format, trimmedLine);
const defaults = builtIn(['templates/.?*'], format, 'always left out by Helm');
const firstDecides: Layer['decide'] = ({ entries: [first] }) => first && verdictOf(first);

export const host: Host = {
  formats: { helmignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    const tree: Tree = {
      root,
      followsLinks: true,
      judge: () => layeredJudge(view.folderUntracked(root), [layerOf(entries, root, firstDecides), defaults(root)]),
    };
    const broken = entries.some(({ pattern }) => isRejected(pattern));
    const list = {
      title: nameOf(file.path),
      entries,
      subject: { kind: 'tree', ...tree },
      outcome: { ...tree, title: 'Helm chart', selected: false, ships: true },
      ownOrder: entries.some(({ source }) => source.text.startsWith('!')),
      notes: broken
        ? [sentence('A pattern that Helm rejects can stop the whole chart from loading. The counts are those without it.')]
        : [],
    } as const;
    return { lists: [list], findings: entries.flatMap((entry) => findingsOf([invertedNegation], entry)) };
  },
};
