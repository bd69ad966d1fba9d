import type { Field } from '#server/readers/value.js';
import { stage, type Rule } from '#server/rules/rule.js';
import { quote } from '#shared/text/phrase.js';

export const onSetting = stage<Field>();

export const pathAmongCodes: Rule<Field> = {
  code: 'path-among-codes',
  evidence: 'text',
  on: onSetting,
  description:
    'Flake8’s `ignore` and `extend-ignore` take error codes. A path there leaves no file out, and a code after it is ignored in all files. Paths belong in `extend-exclude` or `per-file-ignores`.',
  example: { '.flake8': '[flake8]\nignore = W503, migrations/*\n' },
  mended: { '.flake8': '[flake8]\nignore = W503\nextend-exclude = migrations/*\n' },
  *check({ key, value }) {
    if (!/^(?:extend[-_])?ignore$/.test(key.text) || value.kind !== 'string') return;
    const uncommented = value.text.replace(/[#;].*/g, (comment) => ' '.repeat(comment.length));
    // One misplaced block is one mistake, so the first path stands for the others.
    const path = Array.from(uncommented.matchAll(/[^\s,:]+/g)).find(([word]) =>
      /\/|\.py$/.test(word),
    );
    if (!path) return;
    yield {
      span: value.mapped().locate({ start: path.index, end: path.index + path[0].length }),
      message: `Flake8’s ${quote(key.text)} takes error codes, so ${quote(path[0])} names no file there. Put it in \`extend-exclude\`, or with its codes in \`per-file-ignores\`.`,
    };
  },
};
