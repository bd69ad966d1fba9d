import type { Analysis } from '#server/features/analysis.js';
import { limits } from '#shared/text/limits.js';
import type { Rule } from '../rule.js';

const LIMIT = `${limits.documentSize / 2 ** 20} MiB`;

export const fileTooLarge: Rule<Analysis> = {
  code: 'file-too-large',
  description: `The document is larger than ${LIMIT}, so its patterns are not read. The command line refuses such a file with exit status 2.`,
  example: {},
  check: ({ file }) =>
    file.text.length > limits.documentSize
      ? [
          {
            severity: 'information',
            span: { start: 0, end: 1 },
            message: `This file is larger than the limit of ${LIMIT}, so Globsight does not read it.`,
          },
        ]
      : [],
};
