import { stage, type Rule } from '#server/rules/rule.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Forge } from './line.js';
import { isTooLarge } from './line.js';

interface Codeowners {
  readonly file: SourceFile;
  readonly forge: Forge;
  readonly root: string;
  readonly view: WorkspaceView;
}

export const onCodeowners = stage<Codeowners>();

export const unreadCodeowners: Rule<Codeowners> = {
  code: 'unread-codeowners',
  evidence: 'malformed',
  on: onCodeowners,
  description:
    'Only one `CODEOWNERS` is read. GitHub takes the first of `.github/`, the top folder and `docs/`, and loads none of 3 MB or more. GitLab takes the first of the top folder, `docs/` and `.gitlab/`.',
  example: { CODEOWNERS: '* @example/all\n', '.github/CODEOWNERS': '* @example/core\n' },
  mended: 'Move the lines to `.github/CODEOWNERS`, and delete this file.',
  *check({ file, forge, root, view }) {
    const span = { start: 0, end: file.lineText(0).length };
    for (const place of forge.places) {
      const path = joinPath(root, place);
      if (path === file.path) break;
      const first = view.file(path);
      if (!first) continue;
      // A symlink or a copy has the same effect.
      if (first.text === file.text) return;
      const related = {
        file: first,
        span: { start: 0, end: first.lineText(0).length },
        message: 'This file is read instead.',
      };
      yield {
        evidence: 'text',
        span,
        related,
        message: `${forge.name} never reads this file, since \`${place}\` comes first. Move these lines there.`,
      };
      return;
    }
    if (isTooLarge(file, forge))
      yield {
        span,
        message: `${forge.name} does not load a file of this size, so no file has an owner.`,
      };
  },
};
