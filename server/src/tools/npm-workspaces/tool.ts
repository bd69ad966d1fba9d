// `workspaces` in package.json. npm compares the patterns' texts with one another before it looks at the disk.
import { defineFormat } from '#server/formats/read-entry.js';
import { climbed, readAs } from '#server/formats/rewritten.js';
import { forSlashedFolders } from '#server/formats/slashed-folders.js';
import { entriesOf } from '#server/hosts/fields.js';
import { notEvaluated } from '#server/hosts/javascript/reach.js';
import { decidedBy } from '#server/hosts/javascript/verdicts.js';
import { readJson } from '#server/readers/json.js';
import { get, stringsOf, textAt, type Value } from '#server/readers/value.js';
import type { Host, Verdict } from '#server/selection/pattern-list.js';
import { namingBase, workspaceEffects, workspacesIn } from '#server/selection/workspaces.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { withSingleGlobstars } from '#shared/dialects/built-nodes.js';
import { minimatch } from '#shared/dialects/minimatch.js';
import { nodeTest } from '#shared/matching/compile.js';
import type { EntrySet } from '#shared/matching/list-matcher.js';
import { defineDialect, vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { joinPath, parentOf } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';

const finding = defineDialect(
  { name: 'npm-workspaces', tool: 'npm', backslash: 'separator', wildcardsMatchLeadingDot: false, globstarMatchesParent: true },
  minimatch,
);
/** An exception goes to glob's `ignore`, which matches hidden names and keeps the backslash as an escape. */
const ignoring = vary(finding, { backslash: 'escape', wildcardsMatchLeadingDot: true });
const comparing = vary(minimatch, { wildcardsMatchLeadingDot: false });

/** An inner `.`, a `..` after a wildcard, a leading `#` or backslash, or a hidden name after `**`. */
const READ_TWO_WAYS = /[/\\]\.(?:[/\\]|$)|[*?][^/*?]*\/\.\.(?:\/|$)|^!*(?:\.?\/)?[#\\]|^(?:(?!\*\*).)*\*\*.*[/\\{,(|[]\./;

const format = defineFormat({
  ...workspaceEffects,
  dialect: finding,
  role: 'selects',
  negation: 'toggles',
  leadingSlash: 'anchors',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  precedence: 'negation',
  adjust(entry) {
    const { source, negated, base } = entry;
    if (negated ? bodyOf(entry).startsWith('!') : READ_TWO_WAYS.test(source.text))
      return notEvaluated(entry, 'npm checks what it finds with a second matcher, which reads this pattern in another way.');
    // The base has already moved for each leading `../`.
    const read = namingBase(
      climbed(negated ? { ...entry, pattern: readAs(source, source.text, { ...entry.format, dialect: ignoring }, base).pattern } : entry),
    );
    const matchedAs = { ...read.pattern, nodes: withSingleGlobstars(read.pattern.nodes) };
    return {
      ...read,
      matchedAs: negated ? forSlashedFolders(matchedAs, source.text.endsWith('/') ? 'need-a-name' : 'may-be-empty') : matchedAs,
    };
  },
});

/** npm's own exclusion starts with `**`, which does not match `..`. */
const SKIPPED = /^(?!\.\.\/)(?:.*\/)?node_modules$/s;

const CANCELLED: Verdict = {
  selected: true,
  reason: 'included all the same: npm drops an exception that matches the text of a later pattern',
};
const DROPPED: Verdict = { selected: false, reason: 'left out: npm drops a pattern whose text an exception matches' };

function bodyOf({ source }: Entry): string {
  return source.text.replace(/^!*(?:\.?\/+)?/, '');
}

/** A lone `**` also finds the root. npm's second matcher drops that, unless another pattern goes on after a leading `**`. */
function unlessFindingRoot(entries: Entry[]): Entry[] {
  const isLone = (entry: Entry): boolean => /^(?:\*\*\/+)*\*\*\/*$/.test(bodyOf(entry));
  const finders = entries.filter(({ negated }) => !negated);
  if (!finders.some((entry) => !isLone(entry) && /^(?:\{(?:[^}]*,)?)?\*\*\//.test(bodyOf(entry)))) return entries;
  const detail = 'Beside another pattern that starts with `**/`, it can make npm take the root as a workspace of itself.';
  return entries.map((entry) => (!entry.negated && isLone(entry) ? notEvaluated(entry, detail) : entry));
}

/** The entries that npm never tries on the disk. */
function unusedOf(entries: readonly Entry[]): Set<Entry> {
  const unused = new Set<Entry>();
  const standing: { readonly entry: Entry; readonly matches: (text: string) => boolean }[] = [];
  for (const entry of entries) {
    if (entry.negated) {
      const pattern = parse(bodyOf(entry), comparing);
      const [plain, slashed] = [nodeTest(pattern.nodes, comparing), nodeTest(forSlashedFolders(pattern, 'may-be-empty').nodes, comparing)];
      standing.push({ entry, matches: (text) => (text.endsWith('/') ? slashed(text.slice(0, -1)) : plain(text)) });
    }
    // After it drops one exception, npm overlooks the next.
    else
      for (let at = 0; at < standing.length; at++) if (standing[at]!.matches(bodyOf(entry))) unused.add(standing.splice(at, 1)[0]!.entry);
  }
  for (const entry of entries) if (!entry.negated && standing.some(({ matches }) => matches(bodyOf(entry)))) unused.add(entry);
  return unused;
}

function decide({ entries }: EntrySet, unused: ReadonlySet<Entry>): Verdict {
  const used = entries.filter((entry) => !unused.has(entry));
  if (used.length === 0) return DROPPED;
  const exception = used.findLast(({ negated }) => negated);
  return !exception && entries.some(({ negated }) => negated) ? CANCELLED : decidedBy(exception ?? used.at(-1)!);
}

function otherManager(manifest: Value, folder: string, view: WorkspaceView): Phrase | undefined {
  const has = (name: string): boolean => view.kindOf(joinPath(folder, name)) === 'file';
  const named =
    textAt(manifest, 'packageManager')?.split('@')[0] ?? (has('yarn.lock') ? 'yarn' : has('bun.lock') || has('bun.lockb') ? 'bun' : 'npm');
  if (named === 'pnpm') return sentence('pnpm reads `pnpm-workspace.yaml` and not this list. It is shown as npm reads it.');
  return named === 'yarn' || named === 'bun'
    ? [`This is how npm reads the list. ${named === 'yarn' ? 'Yarn' : 'Bun'} may differ on exceptions and hidden folders.`]
    : undefined;
}

export const host: Host = {
  formats: { 'npm-workspaces': format },

  read(file, view) {
    const manifest = readJson(file);
    const nested = get(manifest, 'workspaces', 'packages');
    const written = nested ?? get(manifest, 'workspaces');
    if (written?.kind !== 'list') return { lists: [] };
    const folder = parentOf(file.path);
    const entries = unlessFindingRoot(entriesOf(stringsOf(written), format, folder));
    const unused = unusedOf(entries);
    const subject = workspacesIn(
      folder,
      entries,
      { manifests: ['package.json'], skipped: SKIPPED, decide: (matched) => decide(matched, unused) },
      view,
    );
    const note = otherManager(manifest, folder, view);
    return {
      lists: [
        {
          title: nested ? 'workspaces.packages' : 'workspaces',
          entries,
          subject,
          ownOrder: entries.some(({ negated }) => negated),
          notes: note && [note],
        },
      ],
    };
  },
};
