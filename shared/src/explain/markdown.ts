import { visible, type Block, type Phrase, type Target } from '../text/phrase.js';

/**
 * A target's address. Without one, a file's link becomes plain text and an action's link is left
 * out.
 */
export type Linker = (target: Target) => string | undefined;

function escaped(text: string): string {
  // A colon or a dot matters only where it would start a link.
  return visible(text).replace(/[\\`*_[\]<>#!|~&$@]|:(?=\/\/)|(?<=www)\.|(?<=\])\(/gi, '\\$&');
}

function codeSpan(text: string, fragile: RegExp | undefined): string {
  // No escape works inside a code span, so text that would break the cell or link around it goes
  // without one.
  if (text === '' || fragile?.test(text)) return escaped(text);
  const shown = visible(text);
  const fence = '`'.repeat(
    Math.max(0, ...Array.from(shown.matchAll(/`+/g), ([run]) => run.length)) + 1,
  );
  const padding = /^[ `]|[ `]$/.test(shown) && shown.trim() !== '' ? ' ' : '';
  return fence + padding + shown + padding + fence;
}

function render(words: Phrase, link: Linker, fragile?: RegExp): string {
  const rendered = words.map((inline) => {
    if (typeof inline === 'string') return escaped(inline);
    if ('code' in inline) return codeSpan(inline.code, fragile);
    if ('strong' in inline) return `**${render(inline.strong, link, fragile).trim()}**`;
    const address = link(inline.target)?.replace(
      /[()]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16)}`,
    );
    if (address === undefined)
      return 'action' in inline.target ? '' : render(inline.link, link, fragile);
    return `[${render(inline.link, link, /[`|[\]\\]/)}](${address})`;
  });
  return rendered.join('');
}

export function toMarkdown(blocks: readonly Block[], link: Linker): string {
  const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const rendered = blocks.map((block) => {
    if ('paragraph' in block) return render(block.paragraph, link).trim();
    const header = block.header ?? block.table[0]!.map(() => '');
    return [
      row(header.map(escaped)),
      row(header.map(() => ':--')),
      ...block.table.map((cells) => row(cells.map((cell) => render(cell, link, /\|/)))),
    ].join('\n');
  });
  return rendered.filter(Boolean).join('\n\n');
}
