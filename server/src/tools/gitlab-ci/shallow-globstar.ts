import { replacing, type Rule } from '#server/rules/rule.js';
import { onEntry } from '#server/rules/stages.js';
import type { Entry } from '#shared/syntax/entry.js';

export const shallowGlobstar: Rule<Entry> = {
  code: 'shallow-globstar',
  severity: 'warning',
  on: onEntry,
  description:
    'In GitLab CI, `**` crosses folders only when a slash follows it. At the end of a pattern it is the same as `*`.',
  example: { '.gitlab-ci.yml': 'test:\n  rules:\n    - changes: [src/**]\n', 'src/main.c': '' },
  *check(entry) {
    const { text } = entry.source;
    if (!/(?:^|\/)\*\*$/.test(text)) return;
    const stars = { start: text.length - 2, end: text.length };
    yield {
      span: entry.source.locate(stars),
      message:
        'GitLab reads `**` at the end as `*`, so this misses the files in subfolders. Write `**/*` to take them too.',
      fixes: [replacing(entry, stars, '**/*', 'Take subfolders too: **/*', 'safe')],
    };
  },
};
