// `packages.find`, whose patterns are tried on the dotted names of packages.
import { plainPath } from '#server/formats/library.js';
import { fnmatchFormat } from '#server/formats/python.js';
import type { ListContext, ListDeclaration, Section } from '#server/framework/declaration.js';
import { deciding } from '#server/selection/deciding.js';
import { treeOf, type Packing, type Subject } from '#server/selection/pattern-list.js';
import { opposite, sharedVerdictOf, verdictOf } from '#server/selection/verdict.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { pythonFnmatch } from '#shared/dialects/python.js';
import type { Nodes } from '#shared/syntax/built-nodes.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { pathsOf } from '#shared/syntax/path-set.js';
import type { Member, Node } from '#shared/syntax/tree.js';
import { commonFolder, isWithin, joinPath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { packagesOption, unlessInterpolated } from './options.js';
import { isNeverPackage, looksLikePackage, searchedFolders } from './packages.js';
import { startingFrom } from './starting-from.js';

export const dottedNames = defineDialect(
  { name: 'setuptools-packages', tool: 'setuptools' },
  pythonFnmatch,
);

const ON_NAMES = sentence(
  'setuptools matches this against package names, such as `app.views`, not paths.',
);

/** A dot stands for the slash between two folders, and no name holds a slash. */
function asFolders(node: Node): Nodes {
  if (node.kind === 'separator') return [{ ...node, kind: 'invalid' }];
  if (node.kind === 'literal') return plainPath(node.text.split('.'));
  if (node.kind !== 'bracket') return [node];
  const members = node.members.flatMap((member): Member[] => {
    const { start, end } = member;
    const isDot =
      member.kind === 'range'
        ? member.from <= '.' && member.to >= '.'
        : 'text' in member && member.text === '.';
    if (isDot) return [member, { kind: 'character', text: '/', start, end }];
    return 'text' in member && member.text === '/' ? [] : [member];
  });
  return [{ ...node, members }];
}

function format(effect: Effect): ListFormat {
  return fnmatchFormat('setuptools', effect, {
    dialect: dottedNames,
    adjust(entry) {
      const of = pathsOf({ ...entry.pattern, nodes: entry.pattern.nodes.flatMap(asFolders) });
      return { ...entry, paths: { kind: 'prefixed', prefix: '', of } };
    },
  });
}

function packageFolders(list: ListContext, path: string): Subject {
  const { entries, entriesOf, view } = list;
  const { settings, namespaces } = packagesOption(list).find!;
  const [include, exclude] = [entriesOf[`${path}.include`]!, entriesOf[`${path}.exclude`]!];
  const tops = searchedFolders(list, settings);
  const isAbove = (folder: string): boolean => tops.some((top) => isWithin(folder, top));
  const selection = deciding(
    [include, exclude],
    {
      enters: ({ folder }) =>
        isAbove(folder.path) ||
        (tops.some((top) => isWithin(top, folder.path)) && looksLikePackage(folder, namespaces)),
      folder({ cursors: [taken, skipped], folder }) {
        if (tops.includes(folder.path) || isNeverPackage(folder.name)) return undefined;
        if (entries === exclude)
          return include.length === 0 || taken.own.last
            ? sharedVerdictOf(skipped.own.last)
            : undefined;
        return taken.own.last && skipped.own.last
          ? opposite(verdictOf(skipped.own.last))
          : sharedVerdictOf(taken.own.last);
      },
    },
    [entries],
  );
  const scope = { root: tops.reduce(commonFolder), view };
  return { kind: 'tree', noun: 'folder', ...treeOf(selection, scope, true) };
}

function fromSearched(entries: Entry[], section: Section): Entry[] {
  const tops = searchedFolders(section, packagesOption(section).find?.settings);
  return unlessInterpolated(startingFrom(entries, tops, 'each folder of `where`'), section);
}

const WHEEL: Packing = { into: 'the wheel', adding: (path) => `${path.replaceAll('/', '.')}*` };

/** A subpackage that the sdist holds gets into the wheel all the same, as its parent's data. */
function packsSubfoldersAsData(folder: string, view: WorkspaceView): boolean {
  const textOf = (name: string): string => view.file(joinPath(folder, name))?.text ?? '';
  return (
    /^[ \t]*graft\b|include\b.*\*(?:\.py)?(?:\s|$)/m.test(textOf('MANIFEST.in')) ||
    ['pyproject.toml', 'setup.cfg', 'setup.py'].some((name) =>
      /setuptools[_-]scm/.test(textOf(name)),
    )
  );
}

/** The two lists under the dotted path of `find`. */
export function findLists(
  path: string,
  common: Partial<ListDeclaration>,
): Record<string, ListDeclaration> {
  const facts = {
    ...common,
    when: (section: Section) =>
      common.when?.(section) !== false && packagesOption(section).find !== undefined,
    adjust: fromSearched,
    subject: (list: ListContext) => packageFolders(list, path),
    notes: [ON_NAMES],
    facts: ({ base, view }: ListContext) => ({
      packs: packsSubfoldersAsData(base, view) ? undefined : WHEEL,
    }),
  };
  return {
    [`${path}.include`]: {
      ...facts,
      format: format(including('Looks for Python packages in', 'a Python package', 'included')),
      about: 'existing',
    },
    [`${path}.exclude`]: {
      ...facts,
      format: format(excluding('Leaves out', 'left out of the packages', 'left out')),
    },
  };
}
