import { visible, type Block, type Phrase } from '../text/phrase.js';

export interface TextStyle {
  code(text: string): string;
  strong(text: string): string;
}

export const unstyled: TextStyle = { code: (text) => `\`${text}\``, strong: (text) => text };

function render(words: Phrase, style: TextStyle): string {
  const rendered = words.map((inline) => {
    if (typeof inline === 'string') return visible(inline);
    if ('code' in inline) return style.code(visible(inline.code));
    if ('strong' in inline) return style.strong(render(inline.strong, style));
    return 'action' in inline.target ? '' : render(inline.link, style);
  });
  return rendered.join('');
}

/** For a terminal, or an editor without Markdown. */
export function toPlainText(blocks: readonly Block[], style: TextStyle = unstyled): string {
  const bare: TextStyle = { code: (text) => text, strong: (text) => text };
  const rendered = blocks.map((block) => {
    if ('paragraph' in block) return render(block.paragraph, style).trim();
    const rows = [...(block.header ? [block.header.map((title) => [title])] : []), ...block.table];
    // The first column stands apart already, so it needs no marks.
    const firsts = rows.map(([first = []]) => render(first, bare));
    const width = Math.max(...firsts.map((text) => text.length));
    return rows
      .map(
        ([, ...rest], index) =>
          `  ${style.strong(firsts[index]!.padEnd(width))}  ${rest.map((cell) => render(cell, style)).join('  ')}`,
      )
      .join('\n');
  });
  return rendered.filter(Boolean).join('\n\n');
}
