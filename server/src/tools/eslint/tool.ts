import { entriesOf } from '#server/hosts/fields.js';
import { ignoreJudge, scopeJudge } from '#server/hosts/javascript/eslint/judges.js';
import { notEvaluated } from '#server/hosts/javascript/reach.js';
import { COMPUTED_NOTE, isPartlyKnown } from '#server/readers/expression.js';
import { readJavaScript } from '#server/readers/javascript.js';
import { itemsOf, stringsOf, type Value } from '#server/readers/value.js';
import type { FolderMatcher, Host, PatternList } from '#server/selection/pattern-list.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { flatConfigOf, type ConfigObject } from './configs.js';
import { filesFormat, forFiles, globalIgnoresFormat, localIgnoresFormat } from './formats.js';

const LOCAL_NOTE = sentence(
  'Beside other keys, `ignores` holds for this object only and is tried on files, not on folders. To ignore for all of ESLint, use `globalIgnores()`.',
);

function entriesIn(value: Value | undefined, format: ListFormat, { basePath }: ConfigObject, folder: string): Entry[] {
  const entries = entriesOf(stringsOf(value), format, basePath?.kind === 'string' ? resolvePath(folder, basePath.text) : folder);
  return basePath && basePath.kind !== 'string'
    ? entries.map((entry) => notEvaluated(entry, '`basePath` is computed, and the file is never run.'))
    : entries;
}

function listsOf(object: ConfigObject, root: string, global: () => FolderMatcher): PatternList[] {
  const groups = itemsOf(object.files).map((item) => entriesIn(item, filesFormat, object, root));
  const files = groups.flat();
  const ignores = entriesIn(object.ignores, localIgnoresFormat, object, root);
  const computed = [object.files, ...itemsOf(object.files), object.ignores].some(isPartlyKnown);
  const scope = { files: object.files && !isPartlyKnown(object.files) ? files : undefined, groups, ignores };
  const notes = computed ? [COMPUTED_NOTE] : [];
  return [
    {
      title: 'files',
      entries: files,
      subject: { kind: 'tree', root, judge: () => scopeJudge({ ...scope, files }, 'files', global(), root) },
      ownOrder: computed || groups.some((group) => group.length > 1),
      notes,
    },
    {
      title: 'ignores',
      entries: ignores,
      subject: { kind: 'tree', root, judge: () => scopeJudge(scope, 'ignores', global(), root) },
      ownOrder: computed,
      notes: [LOCAL_NOTE, ...notes],
    },
  ];
}

export const host: Host = {
  formats: { 'eslint-files': filesFormat, 'eslint-ignores': globalIgnoresFormat },

  read(file) {
    const root = parentOf(file.path);
    const { objects, interrupted } = flatConfigOf(readJavaScript(file));
    const globals = objects.filter(({ global }) => global);
    const entries = globals.flatMap((object) => entriesIn(object.ignores, globalIgnoresFormat, object, root));
    const fileEntries = entries.map(forFiles);
    const judge = (): FolderMatcher => ignoreJudge(matcherOf(fileEntries).cursorAt(root), matcherOf(entries).cursorAt(root));
    const computed = globals.some(({ ignores, uncertain }) => uncertain || isPartlyKnown(ignores));
    const ignored: PatternList = {
      title: 'global ignores',
      entries,
      subject: { kind: 'tree', root, judge },
      ownOrder: computed || (interrupted && globals.length > 1),
      notes: computed ? [COMPUTED_NOTE] : [],
    };
    const lists = [ignored, ...objects.filter(({ global }) => !global).flatMap((object) => listsOf(object, root, judge))];
    return { lists: lists.filter((list) => list.entries.length > 0) };
  },
};
