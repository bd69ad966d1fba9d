import { replacing, type Rule } from '#server/rules/rule.js';
import type { Entry } from '#shared/syntax/entry.js';

/** Whether a pattern has a slash, and yet cannot match the start of an absolute path. */
export function isRelative({ source: { text } }: Entry): boolean {
  return text.includes('/') && !/^(?:\*\*\/|\*+\/\*\*\/|[/{]|[a-z]:)/i.test(text);
}

export const relativeAssociation: Rule<Entry> = {
  code: 'relative-association',
  description:
    'In `files.associations`, VS Code tries a pattern with a slash on the absolute path, so one that is written from the workspace folder never matches.',
  example: { '.vscode/settings.json': '{ "files.associations": { "templates/*.html": "jinja" } }\n' },
  *check(entry) {
    if (!isRelative(entry)) return;
    const lead = { start: 0, end: /^(?:\.\/|\*\/)?/.exec(entry.source.text)![0].length };
    yield {
      severity: 'warning',
      span: entry.span,
      message: 'VS Code tries a pattern with a slash on the absolute path, so this one matches nothing. Start it with `**/`.',
      fixes: [replacing(entry, lead, '**/', 'Start it with **/', 'safe')],
    };
  },
};
