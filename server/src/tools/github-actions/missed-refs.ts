// Branch and tag filters that miss the names they are written for, whatever this clone holds.
import { readEntry } from '#server/formats/read-entry.js';
import type { Section } from '#server/framework/declaration.js';
import { stringsOf, valuesAt } from '#server/readers/value.js';
import { patternOf } from '#server/rules/files/rule-context.js';
import { replaceFix } from '#server/rules/fixes.js';
import { inspection, stage, type Inspection, type Rule } from '#server/rules/rule.js';
import { regexSyntax } from '#server/rules/text/regex-syntax.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { nodeTest } from '#shared/matching/compile.js';
import type { Entry } from '#shared/syntax/entry.js';
import { joinPath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { ignoredRefsFormat, refsFormat } from './formats.js';
import { refsOf } from './refs.js';

interface RefFilter {
  /** "on.push.branches" */
  readonly title: string;
  readonly entries: readonly Entry[];
  readonly root: string;
  readonly view: WorkspaceView;
}

const onRefFilter = stage<RefFilter>();

/** The filters of each event. */
export function refFiltersIn({ config, base: root, view }: Section): Inspection[] {
  const formats = { branches: refsFormat, 'branches-ignore': ignoredRefsFormat, tags: refsFormat };
  return Object.entries(formats).flatMap(([key, format]) =>
    valuesAt(config, `on.*.${key}`).map(({ title, value }) => {
      const entries = stringsOf(value)
        .filter(({ misread }) => !misread)
        .map((text) => readEntry(text.mapped(), format, root));
      return inspection(onRefFilter, { title, entries, root, view });
    }),
  );
}

function matcherOf({ pattern }: Entry): (name: string) => boolean {
  return nodeTest(pattern.nodes, pattern.dialect);
}

function isMatched(entries: readonly Entry[], name: string): boolean {
  return entries.some((entry) => matcherOf(entry)(name));
}

/** A branch of each service that puts more than one slash into its names, and who makes it. */
function madeBranches({ root, view }: RefFilter): { name: string; maker: string }[] {
  const hasOwnSeparator = ['yml', 'yaml'].some((extension) =>
    /^[^#\n\r\u2028\u2029]*\bseparator:\s*["']?[-_]/m.test(
      view.file(joinPath(root, `.github/dependabot.${extension}`))?.text ?? '',
    ),
  );
  return [
    { name: 'gh-readonly-queue/main/pr-1', maker: 'a merge queue' },
    ...(hasOwnSeparator ? [] : [{ name: 'dependabot/pip/idna-3.7', maker: 'Dependabot' }]),
  ];
}

export const shallowBranchFilter: Rule<RefFilter> = {
  code: 'shallow-branch-filter',
  evidence: 'text',
  on: onRefFilter,
  description:
    'In a branch filter, `*` stops at a slash. `dependabot/*` matches none of Dependabot’s branches, which are named `dependabot/ECOSYSTEM/NAME`, and the same holds for a merge queue’s. A lone `*` for pushes, which misses `feature/x`, is information.',
  example: { '.github/workflows/check.yml': 'on:\n  push:\n    branches: [dependabot/*]\n' },
  *check(filter) {
    const { title, entries } = filter;
    if (!title.includes('.branches')) return;
    for (const entry of entries) {
      const text = patternOf(entry);
      const prefix = /^([\w/-]*)\*$/.exec(text)?.[1];
      if (prefix === undefined) continue;
      const made = madeBranches(filter).find(({ name }) => {
        const maker = name.slice(0, name.indexOf('/'));
        return prefix === maker || prefix === `${maker}/`;
      });
      const isForAll =
        prefix === '' && !entry.negated && title === 'on.push.branches' && entries.length === 1;
      const alike = entries.filter(({ negated }) => negated === entry.negated);
      if (made ? isMatched(alike, made.name) : !isForAll) continue;
      const missed = made
        ? `the branches of ${made.maker}, which have names like ${quote(made.name)}`
        : 'branches such as `feature/x`';
      yield {
        evidence: made ? 'text' : 'odd',
        span: entry.span,
        message: `${quote(text)} misses ${missed}: \`*\` stops at a slash. Write ${quote(`${text}*`)}.`,
        fixes: [replaceFix(entry, entry.pattern, `${text}*`, `Write ${text}*`, 'guess')],
      };
    }
  },
};

/** Three numbers and then `.*`, which in a regex would allow any suffix or none. */
const VERSION_AND_REST = /^([\w/-]*)(?:\[0-9\][+*]?\.){3}\*$/;

export const regexAfterVersion: Rule<RefFilter> = {
  ...regexSyntax,
  evidence: 'odd',
  on: onRefFilter,
  *check({ title, entries, root, view }) {
    if (!title.endsWith('.tags')) return;
    for (const entry of entries) {
      const text = patternOf(entry);
      const prefix = VERSION_AND_REST.exec(text)?.[1];
      if (prefix === undefined || entry.negated || isMatched(entries, `${prefix}1.2.3`)) continue;
      // Some projects do have versions of four parts.
      if (refsOf(view, root).tag.some(matcherOf(entry))) continue;
      const mended = text.replace(/\*?\.\*$/, '*');
      yield {
        span: entry.span,
        message: `${quote(text)} misses tags such as ${quote(`${prefix}1.2.3`)}: GitHub Actions reads a glob, in which the last \`.*\` needs a third dot. Write ${quote(mended)}.`,
        fixes: [replaceFix(entry, entry.pattern, mended, `Write ${mended}`, 'guess')],
      };
    }
  },
};
