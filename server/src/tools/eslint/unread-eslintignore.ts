import type { Rule } from '#server/rules/rule.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { ancestorsOf, isWithin, joinPath } from '#shared/text/paths.js';

const FLAT_CONFIGS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`);
const OTHER_READERS = ['.eslintrc', '.eslintrc.js', '.eslintrc.cjs', '.eslintrc.json', '.eslintrc.yml', '.eslintrc.yaml', '.oxlintrc.json'];
const OTHER_USE = /\.eslintignore|eslintConfig"|ESLINT_USE_FLAT_CONFIG|oxlint/;

export const unreadEslintignore: Rule<{ readonly first: Entry; readonly view: WorkspaceView }> = {
  code: 'unread-eslintignore',
  description:
    'With a flat configuration, `eslint.config.js`, ESLint does not read `.eslintignore`. Nothing is reported if the project shows another use for the file, such as an `.eslintrc` or Oxlint.',
  example: { '.eslintignore': 'dist/\n', 'eslint.config.js': 'export default [];\n' },
  *check({ first: { base, span }, view }) {
    const config = FLAT_CONFIGS.find((name) => view.kindOf(joinPath(base, name)));
    if (!config) return;
    const top = view.workspace.rootOf(base) ?? base;
    const showsOtherUse = (folder: string): boolean =>
      OTHER_READERS.some((name) => view.kindOf(joinPath(folder, name))) ||
      [config, 'package.json'].some((name) => OTHER_USE.test(view.file(joinPath(folder, name))?.text ?? ''));
    if (ancestorsOf(base).some((folder) => isWithin(top, folder) && showsOtherUse(folder))) return;
    yield {
      severity: 'warning',
      span,
      message: `ESLint does not read this file, since \`${config}\` is a flat configuration. Move the patterns to \`ignores\` there.`,
    };
  },
};
