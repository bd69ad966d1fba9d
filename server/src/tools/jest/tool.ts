import { withTokenAsDot } from '#server/formats/rewritten.js';
import { entriesOf } from '#server/hosts/fields.js';
import { isManifest, readConfig } from '#server/hosts/javascript/config-file.js';
import { notEvaluated } from '#server/hosts/javascript/reach.js';
import { decidedBy } from '#server/hosts/javascript/verdicts.js';
import { COMPUTED_NOTE, hasUnknownFields, isPartlyKnown, mapsIn } from '#server/readers/expression.js';
import { get, itemsOf, stringsOf, type Value } from '#server/readers/value.js';
import { findingsOf } from '#server/rules/rule.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { skipping, UNDECIDED } from '#server/selection/list.js';
import type { FolderMatcher, Host, PatternList, Verdict } from '#server/selection/pattern-list.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import { commonFolder, isWithin, parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { isRelative, ROOT_DIR, testMatchFormat } from './format.js';
import { relativeTestMatch } from './relative-test-match.js';

const EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'];
const SKIPPED = ['node_modules', '.git', '.hg', '.sl'];

const UNEXCEPTED: Verdict = { selected: true };
const OUTSIDE_ROOTS: Verdict = { selected: false, reason: 'outside `roots`' };
const NO_MODULE: Verdict = { selected: false, reason: 'not in `moduleFileExtensions`' };

interface Search {
  readonly roots: readonly string[];
  readonly extensions: ReadonlySet<string>;
  /** A list of only negations keeps every other file. */
  readonly otherwise: Verdict;
}

function testJudge(search: Search, cursor: Cursor, folder: string): FolderMatcher {
  const searched = search.roots.some((root) => isWithin(root, folder));
  return {
    subtreeVerdict: searched || search.roots.some((root) => isWithin(folder, root)) ? undefined : OUTSIDE_ROOTS,
    file(name, kind) {
      if (kind !== 'file') return undefined;
      if (!searched) return OUTSIDE_ROOTS;
      const dot = name.lastIndexOf('.');
      if (dot <= 0 || !search.extensions.has(name.slice(dot + 1))) return NO_MODULE;
      const { last } = cursor.match(name);
      return last ? decidedBy(last) : search.otherwise;
    },
    folder: (child) => testJudge(search, cursor.enter(child.name), child.path),
  };
}

function pathFrom(folder: string, text: string): string {
  return resolvePath(folder, withTokenAsDot(text, ROOT_DIR));
}

function listOf(title: string, config: Value, folder: string): PatternList {
  const [written, testMatch, roots, extensions] = ['rootDir', 'testMatch', 'roots', 'moduleFileExtensions'].map((key) => get(config, key));
  const rootDir = written?.kind === 'string' ? pathFrom(folder, written.text) : folder;
  const computedRoot = written !== undefined && written.kind !== 'string';
  const entries = entriesOf(stringsOf(testMatch), testMatchFormat, rootDir).map((entry) =>
    computedRoot && !isRelative(entry) ? notEvaluated(entry, '`rootDir` is computed, and the file is never run.') : entry,
  );
  const textsOf = (value: Value | undefined): string[] | undefined =>
    value?.kind === 'list' && !isPartlyKnown(value) ? stringsOf(value).map(({ text }) => text) : undefined;
  const search = {
    roots: textsOf(roots)?.map((text) => pathFrom(rootDir, text)) ?? [rootDir],
    extensions: new Set(textsOf(extensions) ?? EXTENSIONS),
    otherwise: entries.every(({ negated }) => negated) ? UNEXCEPTED : UNDECIDED,
  };
  const root = search.roots.reduce(commonFolder, rootDir);
  const computed = [testMatch, roots, extensions].some(isPartlyKnown);
  const regexes = ['testPathIgnorePatterns', 'modulePathIgnorePatterns'].filter((key) => get(config, key));
  return {
    title,
    entries,
    subject: { kind: 'tree', root, judge: () => skipping(SKIPPED, testJudge(search, matcherOf(entries).cursorAt(root), root)) },
    ownOrder: isPartlyKnown(testMatch),
    // Most lists name several conventions, of which a project uses one. A shared configuration is for other folders.
    speculative: computed || hasUnknownFields(config) || entries.filter(({ negated }) => !negated).length > 1,
    notes: [
      ...(computed ? [COMPUTED_NOTE] : []),
      ...regexes.map((key) => sentence(`The counts do not apply \`${key}\`, which holds regexes.`)),
    ],
  };
}

export const host: Host = {
  formats: { jest: testMatchFormat },

  async read(file) {
    const lead = isManifest(file) ? 'jest.' : '';
    const configs = mapsIn(await readConfig(file, 'jest')).flatMap((config) => [
      { title: `${lead}testMatch`, config },
      ...itemsOf(get(config, 'projects')).flatMap((project, at) =>
        mapsIn(project).map((inner) => ({ title: `${lead}projects.${at}.testMatch`, config: inner })),
      ),
    ]);
    const lists = configs
      .filter(({ config }) => get(config, 'testMatch'))
      .map(({ title, config }) => listOf(title, config, parentOf(file.path)));
    return {
      lists,
      findings: lists
        .flatMap(({ entries }) => entries)
        .flatMap((entry) => findingsOf([isRelative(entry) ? relativeTestMatch : parenthesesAsGroup], entry)),
    };
  },
};
