// `package-data` and `exclude-package-data`: patterns by the package that they start in.
import { notEvaluated } from '#server/formats/entries.js';
import { fnmatchFormat, globFormat } from '#server/formats/python.js';
import { readEntry } from '#server/formats/read-entry.js';
import type { ListContext, ListDeclaration, Section } from '#server/framework/declaration.js';
import { fieldsOf, scalarAt, textAt, type Field } from '#server/readers/value.js';
import { minus, plus } from '#server/selection/combinators.js';
import { refine } from '#server/selection/filters.js';
import { anyMatch } from '#server/selection/list.js';
import { always, type List, type Selection } from '#server/selection/selection.js';
import { sharedVerdictOf, UNDECIDED, type Verdict } from '#server/selection/verdict.js';
import { nodeTest } from '#shared/matching/compile.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { NO_PATHS, startsOf } from '#shared/syntax/path-set.js';
import { memoize } from '#shared/text/cache.js';
import { isWithin, joinPath, relativePath } from '#shared/text/paths.js';
import { quote, sentence } from '#shared/text/phrase.js';
import { templateFiles } from '../manifest-in/template.js';
import { isSetupCfg, itemsIn, optionOf, unlessInterpolated } from './options.js';
import { packagesOf } from './packages.js';
import { startingFrom } from './starting-from.js';

export const dataFormat = globFormat('setuptools', including('Packages', 'packaged', 'packaged'), {
  trailingSlash: 'dropped',
});
const excludedFormat = fnmatchFormat(
  'setuptools',
  excluding('Leaves out', 'left out', 'left out'),
  { dotSegments: 'leading', trailingSlash: 'dropped' },
);

const TRACKED: Verdict = { selected: true, reason: 'packaged if git tracks it' };
const MODULES = sentence('This leaves out data files only. Python modules are still packaged.');

function isForAll(key: string): boolean {
  return key === '*' || key === '';
}

function inPackage(entries: List, key: string, section: Section): Entry[] {
  const packages = packagesOf(section);
  const { names } = packages;
  if (!isForAll(key) && names && !names.includes(key) && packages.folderOf(key)) {
    const note = sentence(
      `${quote(key)} is not one of the packages, so setuptools ignores these patterns.`,
    );
    return entries.map((entry) => ({ ...entry, paths: NO_PATHS, notes: [note] }));
  }
  const folders = (isForAll(key) ? (names ?? []) : [key]).flatMap(
    (name) => packages.folderOf(name) ?? [],
  );
  if (folders.length > 0)
    return unlessInterpolated(startingFrom(entries, folders, 'each package'), section);
  const reason = isForAll(key)
    ? 'This project’s own Python packages were not found.'
    : `No folder was found for the Python package ${quote(key)}.`;
  return entries.map((entry) => notEvaluated(entry, reason));
}

/** The entries of the fields that `takes` accepts. With `only`, all start in that package. */
function entriesIn(
  section: Section,
  option: string,
  format: ListFormat,
  takes: (field: Field) => boolean,
  only?: string,
): Entry[] {
  return fieldsOf(optionOf(section, option))
    .filter(takes)
    .flatMap(({ key, value }) => {
      const entries = itemsIn(value).map((text) => readEntry(text, format, section.base));
      return inPackage(entries, only ?? key.text, section);
    });
}

/** What `include-package-data` brings: the files of the sdist. It is on in pyproject.toml. */
function fromSdist(section: Section): Selection {
  const { base, view } = section;
  const option = optionOf(section, 'include-package-data');
  const textOf = (name: string): string => view.file(joinPath(base, name))?.text ?? '';
  const isOn = isSetupCfg(section)
    ? /^(?:1|true|yes)$/i.test(textAt(option) ?? '') ||
      /include_package_data *= *True/.test(textOf('setup.py'))
    : scalarAt(option) !== false;
  if (!isOn) return always(UNDECIDED);
  const plugin = /setuptools[-_](?:scm|git(?![-_]))|use_scm_version/;
  if (['pyproject.toml', 'setup.cfg', 'setup.py'].some((name) => plugin.test(textOf(name))))
    return always(TRACKED);
  const template = view.file(joinPath(base, 'MANIFEST.in'));
  return template ? templateFiles(template) : always(UNDECIDED);
}

const testOf = memoize(({ pattern }: Entry) => nodeTest(pattern.nodes, pattern.dialect));

/** An exclusion holds for one package at a time, so a package above or below may take the file. */
function packageByPackage(files: Selection, list: ListContext, excluded: List): Selection {
  const starts = (list.entries[0] && startsOf(list.entries[0])?.folders) ?? [];
  const matches = (entry: Entry, start: string, path: string): boolean =>
    (startsOf(entry)?.folders ?? [entry.base]).includes(start) &&
    testOf(entry)(relativePath(start, path));
  return refine(files, (verdict, name, _kind, folder) => {
    if (verdict.selected || !verdict.decider) return verdict;
    const path = joinPath(folder.path, name);
    const taker = starts
      .filter((start) => isWithin(start, path))
      .filter((start) => !excluded.some((entry) => matches(entry, start, path)))
      .flatMap((start) => list.entries.filter((entry) => matches(entry, start, path)))[0];
    return taker ? sharedVerdictOf(taker) : verdict;
  });
}

/** A file that another list packages is not missed, and an exclusion has the last word. */
function packaged(own: Selection, list: ListContext): Selection {
  const start = list.entries[0]?.span.start ?? -1;
  const isOwn = ({ value: { span } }: Field): boolean => span.start <= start && start <= span.end;
  const ownKey = fieldsOf(optionOf(list, 'package-data')).find(isOwn)?.key.text ?? '';
  const others = entriesIn(list, 'package-data', dataFormat, (field) => !isOwn(field));
  const excluded = entriesIn(
    list,
    'exclude-package-data',
    excludedFormat,
    ({ key }) => isForAll(key.text) || isForAll(ownKey) || key.text === ownKey,
    isForAll(ownKey) ? undefined : ownKey,
  );
  const files = minus(plus(plus(own, anyMatch(others)), fromSdist(list)), anyMatch(excluded));
  return isForAll(ownKey) && excluded.length > 0 ? packageByPackage(files, list, excluded) : files;
}

function byPackage(option: string): ListDeclaration['adjust'] {
  return (entries, section, value) => {
    const field = fieldsOf(optionOf(section, option)).find((one) => one.value === value);
    return inPackage(entries, field?.key.text ?? '', section);
  };
}

export const packageData: ListDeclaration = {
  format: dataFormat,
  anyMatch: true,
  about: 'existing',
  adjust: byPackage('package-data'),
  select: packaged,
};

export const excludedPackageData: ListDeclaration = {
  format: excludedFormat,
  anyMatch: true,
  adjust: byPackage('exclude-package-data'),
  notes: [MODULES],
};
