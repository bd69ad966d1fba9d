import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';
import { replaceFix } from '../fixes.js';
import type { Rule } from '../rule.js';
import { DEAD_ENTRY_CODES } from '../rule.js';
import { onEntry } from '../stages.js';
import { findSyntax } from './plain-syntax.js';

/** Words with hyphens between them, at the start of a name that has a star and ends in `.whl`. */
const HYPHENATED = /(?<=^|\/)[a-z]\w*(?:-[a-z]\w*)+(?=(?:[.-]\d[\w.-]*|[.-])?\*[^/]*\.whl$)/i;

export const wheelName: Rule<Entry> = {
  code: 'wheel-name',
  evidence: 'text',
  on: onEntry,
  description:
    'In the file name of a Python wheel, the first hyphen starts the version, and each hyphen of the project’s name becomes `_`. A pattern that spells the name with hyphens matches no wheel.',
  example: { 'install.sh': '#!/bin/sh\npip install dist/tide-tables-*.whl\n' },
  *check(entry) {
    const name = entry.source.text.endsWith('.whl') && findSyntax(entry, HYPHENATED);
    if (!name) return;
    const mended = name.text.replaceAll('-', '_');
    yield {
      span: entry.source.locate(name),
      message: `A wheel’s file name has \`_\` for each \`-\` in the project’s name, so none starts with ${quote(name.text)}. Write ${quote(mended)}.`,
      fixes: [replaceFix(entry, name, mended, `Write ${mended}`, 'guess')],
      replaces: DEAD_ENTRY_CODES,
    };
  },
};
