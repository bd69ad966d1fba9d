// Git's pathspecs. Without the magic word `glob`, `*` and `?` match a slash too.
import { notEvaluated } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { committed } from '#server/selection/committed.js';
import { skipping } from '#server/selection/filters.js';
import { anyMatch } from '#server/selection/list.js';
import { treeList, treeOf } from '#server/selection/pattern-list.js';
import { unordered } from '#server/selection/selection.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { git } from '#shared/dialects/git.js';
import { noGlobstar, vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalText } from '#shared/syntax/tree.js';
import { sliceText, type MappedText } from '#shared/text/mapped-text.js';
import { commonFolder, isWithin, resolvePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { isGlob, type CommandFacts } from './command.js';

const plain = vary(git, {
  wildcardsMatchSlash: true,
  globstar: noGlobstar,
  brackets: { matchesSlash: true },
});

const TAKE_PATHS = /^(?:add|rm|ls-files|restore|status|clean|commit|stash|update-index|blame)$/;
/** Their other operands are revisions, or text to look for. */
const TAKE_PATHS_AFTER_DASHES =
  /^(?:diff(?:-\w+)?|log|show|checkout|reset|grep|rev-list|shortlog|archive)$/;

const MAGIC = /^:(?:\(([^)]*)\)|([/!^]*):?)/;

function readPathspec(source: MappedText, folder: string, top: string): Entry {
  const magic = MAGIC.exec(source.text);
  const long = magic?.[1]?.split(',') ?? [];
  const has = (word: string, marks?: RegExp): boolean =>
    long.includes(word) || marks?.test(magic?.[2] ?? '') === true;
  const dialect = vary(has('glob') ? git : plain, {
    letterCase: has('icase') ? 'insensitive' : 'sensitive',
  });
  const format = defineFormat({
    dialect,
    role: 'selects',
    dotSegments: 'resolved',
    precedence: 'negation',
    effect: including('Makes git work on', 'matched by a pathspec', 'matched'),
    negatedEffect: excluding('Makes git skip', 'left out by a pathspec', 'left out'),
  });
  const text = { ...sliceText(source, magic?.[0].length ?? 0), countAt: source.countAt };
  const read = readEntry(text, format, has('top', /\//) ? top : folder);
  // A plain path takes a folder's contents. A pattern has to match each file.
  const covers = literalText(read.pattern.nodes) !== undefined;
  const negated = has('exclude', /[!^]/);
  const entry = {
    ...read,
    covers,
    negated,
    effect: negated ? format.negatedEffect! : format.effect,
  };
  if (has('glob') && /^[^*?[]*[^*?[/]\*\*/.test(text.text))
    return notEvaluated(
      entry,
      'What a `**` right after plain text means depends on git’s version.',
    );
  const unknown = long.find((word) => !['glob', 'icase', 'top', 'exclude', ''].includes(word));
  return unknown === undefined
    ? entry
    : notEvaluated(entry, `The magic word ${quote(unknown)} is not modelled.`);
}

export const gitCommand: CommandFacts = {
  valued: /^(?:-[CcmeFx]|--(?:message|author|exclude|source|format))$/,
  lists(args, { folder: start, view, textOf, finished }, words) {
    const [subcommand, ...operands] = args.filter(({ option }) => option === undefined);
    const moves = args.filter(({ option, at }) => option === '-C' && at < (subcommand?.at ?? 0));
    const dashes = words.indexOf('--');
    const afterDashes =
      dashes < 0 ? [] : operands.slice(operands.length - (words.length - dashes - 1));
    const name = subcommand?.text ?? '';
    if (moves.some(({ text }) => text === undefined)) return [];
    if (!TAKE_PATHS.test(name) && !TAKE_PATHS_AFTER_DASHES.test(name)) return [];

    const folder = moves.reduce((path, { text }) => resolvePath(path, text!), start);
    const { root: top } = repositoryOf(view, folder);
    const entries = (TAKE_PATHS.test(name) ? operands : afterDashes)
      .filter((one) => isGlob(one) || one.text?.startsWith(':'))
      .flatMap(({ at }) => textOf(at, 0) ?? [])
      .map((text) => finished(readPathspec(text, folder, top)));
    if (entries.length === 0 || !isWithin(view.rootOf(start), folder)) return [];
    const root = entries.map(({ base }) => base).reduce(commonFolder, folder);
    const own = unordered(anyMatch(entries));
    // `git clean` is there for what is ignored too.
    const tree = treeOf(name === 'clean' ? skipping(['.git'], own) : committed(own), {
      root,
      view,
    });
    return [treeList(`git ${name}`, entries, tree, { about: 'any', confidence: 'partial' })];
  },
};
