import { nameOf, parentOf } from '#shared/text/paths.js';
import { replacing } from '../rule.js';
import { onFiles } from '../stages.js';
import { endsOtherwise, shown, type FilesRule } from './rule-context.js';
import { withoutTrailingSlash } from './variations.js';

export const slashMissesSymlink: FilesRule = {
  code: 'slash-misses-symlink',
  severity: 'warning',
  on: onFiles,
  description:
    'A trailing slash matches real folders only. Git and its kin take a symlink to a folder for a file.',
  example: { '.gitignore': 'deps/\n', deps: '-> shared', 'shared/a.js': '' },
  candidate({ entry, view }) {
    const candidate =
      entry.foldersOnly && !entry.negated && view.workspace.index.hasLinks
        ? withoutTrailingSlash(entry)
        : undefined;
    return candidate && { ...candidate, covers: false };
  },
  *check(context) {
    const { entry, view, hits } = context;
    const link = hits.find(
      (path) =>
        view.folderUntracked(parentOf(path)).throughLink(nameOf(path)) &&
        endsOtherwise(context, path) &&
        !context.isTracked(path),
    );
    if (link === undefined) return;
    const slash = { start: entry.source.text.length - 1, end: entry.source.text.length };
    yield {
      span: entry.source.locate(slash),
      message: `A trailing slash matches real folders only, so ${entry.pattern.dialect.tool} misses the symlink ${shown(context, link)}.`,
      fixes: [replacing(entry, slash, '', 'Remove the slash', 'guess')],
    };
  },
};
