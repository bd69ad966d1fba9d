// Tailwind turns backslashes into slashes, escapes the plain folders that a pattern starts with,
// and hands all patterns to fast-glob.
import { fastGlob } from '#server/formats/fast-glob.js';
import { rewriting } from '#server/formats/handed-over.js';
import { exactly } from '#shared/syntax/built-nodes.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import type { Node, Pattern } from '#shared/syntax/tree.js';

const library = fastGlob({
  tool: 'Tailwind',
  takes: including('Looks for class names in', 'scanned for class names', 'scanned'),
  skips: excluding('Skips', 'not scanned', 'left out'),
});

/** Where the plain folders end. A name such as `(shop)` is plain, and `[id]` or `(a|b)` is not. */
function leadEnd(text: string): number {
  const wild = text.slice(1).search(/[*[{|]|[?+@!]\(|(?<=[.+)])\?/) + 1 || text.length;
  if (/^[*[{]|^[?+@!]\(/.test(text)) return 0;
  return wild === text.length && !text.endsWith('*') ? wild : text.lastIndexOf('/', wild) + 1;
}

function handedOver(written: string): string {
  const text = written.replace(/[\\/]+/g, '/').replace(/(?<=.)\/$/, '');
  const end = leadEnd(text);
  return text.slice(0, end).replace(/[()?]/g, '\\$&') + text.slice(end);
}

function withPlainLead(pattern: Pattern): Pattern {
  const lead = leadEnd(pattern.text);
  const nodes = pattern.nodes.map((node): Node => {
    const { kind, start, end } = node;
    return (kind === 'group' || kind === 'any-character') && end <= lead
      ? { ...exactly(pattern.text.slice(start, end)), start, end }
      : node;
  });
  return { ...pattern, nodes };
}

export const contentFormat: ListFormat = {
  ...rewriting(
    library,
    handedOver,
    vary(library.dialect, {
      backslash: 'separator',
      exceptions: [
        ...library.dialect.exceptions!,
        {
          syntax: [/\{/, /(?<![?+@!*])\([^()|]*\)\//],
          recovery: 'unknown',
          reason:
            'Tailwind takes parentheses after braces for plain text in some alternatives only.',
        },
      ],
      revise: (pattern) => withPlainLead(library.dialect.revise!(pattern)),
    }),
  ),
  trailingSlash: 'dropped',
};
