// Explanations are built as data and rendered last, so that a user's text can never turn into
// markup.
import { isRawByte, RAW_BYTE_BASE } from './raw-bytes.js';

export type Target =
  { readonly path: string; readonly line?: number } | { readonly action: 'show-matches' };

export type Inline =
  | string
  | { readonly code: string }
  | { readonly strong: Phrase }
  | { readonly link: Phrase; readonly target: Target };

export type Phrase = readonly Inline[];

export type Block =
  | { readonly paragraph: Phrase }
  | { readonly table: readonly (readonly Phrase[])[]; readonly header?: readonly string[] };

export function code(text: string): Inline {
  return { code: text };
}

export function phrase(
  parts: TemplateStringsArray,
  ...values: readonly (Inline | Phrase | number)[]
): Phrase {
  return parts.flatMap((part, index) => {
    const value = values[index] ?? [];
    return [part, ...[typeof value === 'number' ? String(value) : value].flat()];
  });
}

/** One of our own sentences, in which backticks mark code. */
export function sentence(text: string): Phrase {
  return text.split('`').map((part, index) => (index % 2 ? code(part) : part));
}

export function joined(
  items: readonly Phrase[],
  separator: string,
  lastSeparator: string = separator,
): Phrase {
  return items.flatMap((item, index) =>
    index === 0 ? item : [index === items.length - 1 ? lastSeparator : separator, ...item],
  );
}

export function anyOf(texts: readonly string[]): Phrase {
  return joined(
    texts.map((text) => (text === '' ? ['nothing'] : [code(text)])),
    ', ',
    ' or ',
  );
}

const NAMED_CONTROLS: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells out what would move a terminal's cursor, reorder a line or not show at all. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu,
    (character) => {
      const codePoint = character.codePointAt(0)!;
      const value = isRawByte(codePoint) ? codePoint - RAW_BYTE_BASE : codePoint;
      return (
        NAMED_CONTROLS[character] ??
        (value < 0x100 ? `\\x${value.toString(16).padStart(2, '0')}` : `\\u${value.toString(16)}`)
      );
    },
  );
}

/** A user's text inside a plain message. */
export function quote(text: string): string {
  return `\`${visible(text.length > 80 ? `${text.slice(0, 79)}…` : text)}\``;
}

export function plain(words: Phrase): string {
  return words
    .map((inline) => {
      if (typeof inline === 'string') return visible(inline);
      if ('code' in inline) return `\`${visible(inline.code)}\``;
      return plain('strong' in inline ? inline.strong : inline.link);
    })
    .join('');
}

export function formatNumber(value: number): string {
  // `toLocaleString` would load ICU's number data, which takes longer than most commands.
  return value < 1000
    ? String(value)
    : `${formatNumber(Math.floor(value / 1000))},${String(value % 1000).padStart(3, '0')}`;
}

/** What follows the first of so many items: " and 3 more", or nothing. */
export function andMore(total: number): string {
  return total > 1 ? ` and ${formatNumber(total - 1)} more` : '';
}

export function capitalized(text: string): string {
  return text[0]!.toUpperCase() + text.slice(1);
}

export function plural(noun: string): string {
  return noun + (/(?:ch|ss)$/.test(noun) ? 'es' : 's');
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural(noun)}`;
}

export function formatSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const value = bytes / 1000 ** power;
  return `${power > 0 && value < 100 ? value.toFixed(1) : Math.round(value)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}
