// `artifacts` beats `exclude`, which beats `include`. A target's list replaces that of the whole build.
import { builtInEntries } from '#server/formats/entries.js';
import { gitignoreEntries } from '#server/hosts/config/gitignore-strings.js';
import { combined } from '#server/hosts/config/judges.js';
import { gitLine, patternLines } from '#server/readers/lines.js';
import { readToml } from '#server/readers/toml.js';
import { fieldsOf, get, scalarAt, select, stringsOf, textAt, type Value } from '#server/readers/value.js';
import { overriddenField } from '#server/rules/list/overridden-field.js';
import { findingsOf, type Finding } from '#server/rules/rule.js';
import { opposite, settledJudge, skipping } from '#server/selection/list.js';
import type { FolderMatcher, Host, PatternList, Verdict } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { hatch } from '#shared/dialects/hatch.js';
import { vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeText } from '#shared/syntax/escape.js';
import { ancestorsOf, joinPath, nameOf, parentOf, relativePath, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { excludeFormat, includeFormat, specJudge, takesProject } from './format.js';

const NEVER_READ = [
  '__pycache__',
  '.venv',
  '.git',
  '.hg',
  '.hatch',
  '.tox',
  '.nox',
  '.ruff_cache',
  '.pytest_cache',
  '.mypy_cache',
  '.pixi',
  '.DS_Store',
];
const BY_DEFAULT: Verdict = { selected: true, reason: 'left out by default' };
const IN_SDIST: Verdict = { selected: true, reason: 'always in an sdist' };
const KEYS = ['include', 'exclude', 'artifacts'] as const;

/** Hatch reads one .gitignore, the nearest, as if it stood in the project's folder. It passes over one that would leave out the project. */
function vcsEntries(root: string, view: WorkspaceView): Entry[] {
  for (const folder of ancestorsOf(root)) {
    const file = view.file(joinPath(folder, '.gitignore'));
    const entries = file && gitignoreEntries(patternLines(file, gitLine), excludeFormat, root);
    if (entries) return takesProject(entries, root) ? [] : entries;
    if (view.kindOf(joinPath(folder, '.git'))) break;
  }
  return [];
}

const pythonGlob = vary(hatch, { wildcardsMatchLeadingDot: false });

/** `license-files` goes through Python's glob, where `**` is one name. The file of `license` is only read for the metadata. */
function alwaysInSdist(root: string, view: WorkspaceView): Entry[] {
  const file = view.file(joinPath(root, 'pyproject.toml'));
  const project = file && get(readToml(file), 'project');
  const readme = textAt(project, 'readme') ?? textAt(project, 'readme', 'file');
  const listed = get(project, 'license-files');
  const licences = listed
    ? stringsOf(get(listed, 'globs') ?? get(listed, 'paths') ?? listed).map(({ text }) => text)
    : ['LICEN[CS]E*', 'COPYING*', 'NOTICE*', 'AUTHORS*'];
  const paths = [
    'pyproject.toml',
    'hatch.toml',
    'hatch_build.py',
    '.gitignore',
    '.hgignore',
    (readme && escapeText(readme, hatch)) ?? [],
  ].flat();
  return builtInEntries(
    [...paths, ...licences.map((glob) => glob.replace(/\*{2,}/g, '*'))].map((path) => `/${relativePath(root, resolvePath(root, path))}`),
    { ...includeFormat, dialect: pythonGlob, covers: false },
    root,
  );
}

/** The lists that one table sets: the build's own, or a target's. */
function readTable(
  title: string,
  table: Value,
  build: Value,
  root: string,
  view: WorkspaceView,
): { lists: PatternList[]; findings: Finding[] } {
  const setting = (key: string): Value | undefined => get(table, key) ?? get(build, key);
  const isOn = (key: string): boolean => scalarAt(setting(key)) === true;
  const [include, exclude, artifacts] = KEYS.map((key) =>
    gitignoreEntries(
      stringsOf(setting(key)).map((string) => string.mapped()),
      key === 'exclude' ? excludeFormat : includeFormat,
      root,
    ),
  ) as [Entry[], Entry[], Entry[]];
  const replacement = ['only-include', 'packages'].find((key) => stringsOf(setting(key)).length > 0);

  const forced = (): FolderMatcher => {
    const always = specJudge(title.endsWith('.sdist') ? alwaysInSdist(root, view) : [], root, IN_SDIST);
    return combined(specJudge(artifacts, root), always, (own, other) => (other.selected && !own.selected ? other : own));
  };
  const excluded = (): FolderMatcher => {
    const all = [
      ...builtInEntries(['*.py[cdo]', '/dist'], excludeFormat, root),
      ...(isOn('ignore-vcs') ? [] : vcsEntries(root, view)),
      ...exclude,
    ];
    return combined(specJudge(all, root, BY_DEFAULT), forced(), (own, other) => (own.selected && other.selected ? opposite(other) : own));
  };
  const included = (): FolderMatcher => {
    if (replacement) return settledJudge({ selected: false, reason: `decided by ${replacement}` });
    const narrowed = combined(specJudge(include, root), excluded(), (own, other) =>
      own.selected && other.selected ? opposite(other) : own,
    );
    return combined(narrowed, forced(), (own, other) => (other.selected && !own.selected ? other : own));
  };

  const notes = ['skip-excluded-dirs', 'only-packages']
    .filter(isOn)
    .map((key) => sentence(`\`${key}\` is not taken into account, and can leave out more.`));
  const all = [
    [include, included],
    [exclude, excluded],
    [artifacts, forced],
  ] as const;
  const lists = KEYS.flatMap((key, index): PatternList[] => {
    const [entries, judge] = all[index]!;
    if (!get(table, key)) return [];
    // Artifacts, and whatever a hook makes, exist only during a build.
    const speculative = key === 'artifacts' || replacement !== undefined || setting('hooks') !== undefined;
    return [
      {
        title: `${title}.${key}`,
        entries,
        subject: { kind: 'tree', root, followsLinks: true, judge: () => skipping(NEVER_READ, judge()) },
        notes,
        speculative,
        ownOrder: entries.some((entry) => entry.negated),
      },
    ];
  });
  const field = fieldsOf(table).find(({ key }) => key.text === 'include');
  const advice = 'Use `force-include` for files that lie elsewhere.';
  return {
    lists,
    findings:
      field && replacement ? findingsOf([overriddenField], { tool: 'Hatch', field, by: replacement, severity: 'hint', advice }) : [],
  };
}

export const host: Host = {
  formats: { hatch: excludeFormat },

  read(file, view) {
    const document = readToml(file);
    const path = nameOf(file.path) === 'hatch.toml' ? 'build' : 'tool.hatch.build';
    const [build] = select(document, path);
    const tables = build ? [build, ...select(document, `${path}.targets.*`)] : [];
    const readings = tables.map(({ title, value }) => readTable(title, value, build!.value, parentOf(file.path), view));
    return { lists: readings.flatMap(({ lists }) => lists), findings: readings.flatMap(({ findings }) => findings) };
  },
};
