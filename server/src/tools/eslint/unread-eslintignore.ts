import { onSection, type ReadSection } from '#server/framework/declaration.js';
import type { Rule } from '#server/rules/rule.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { joinPath } from '#shared/text/paths.js';
import { ESLINTRC_NAMES, FLAT_CONFIGS } from './config-files.js';

const OTHER_READERS = [...ESLINTRC_NAMES, '.oxlintrc.json'];
const OTHER_USE = /\.eslintignore|eslintConfig"|ESLINT_USE_FLAT_CONFIG|oxlint/;

/** The flat configuration in `top`, unless something still uses the .eslintignore in `base`. */
export function flatConfigOver(base: string, top: string, view: WorkspaceView): string | undefined {
  const config = FLAT_CONFIGS.find((name) => view.kindOf(joinPath(top, name)));
  if (!config) return undefined;
  const showsOtherUse = (folder: string): boolean =>
    OTHER_READERS.some((name) => view.kindOf(joinPath(folder, name))) ||
    [config, 'package.json'].some((name) =>
      OTHER_USE.test(view.file(joinPath(folder, name))?.text ?? ''),
    );
  return view.foldersUpFrom(base).some(showsOtherUse) ? undefined : config;
}

export const unreadEslintignore: Rule<ReadSection> = {
  code: 'unread-eslintignore',
  evidence: 'text',
  on: onSection,
  description:
    'With a flat configuration, `eslint.config.js`, ESLint does not read `.eslintignore`. Nothing is reported if the project shows another use for the file, such as an `.eslintrc` or Oxlint.',
  example: { '.eslintignore': 'dist/\n', 'eslint.config.js': 'export default [];\n' },
  mended:
    "Delete the file, and write `export default [{ ignores: ['dist/'] }];` in `eslint.config.js`.",
  *check({ entriesOf, base, view }) {
    const span = entriesOf.ignored?.[0]?.span;
    const config = span && flatConfigOver(base, base, view);
    if (!config) return;
    yield {
      span,
      message: `ESLint does not read this file, since \`${config}\` is a flat configuration. Move the patterns to \`ignores\` there.`,
    };
  },
};
