import { parseDocument, type Scalar } from 'yaml';
import { fileText, TextDecoding, type MappedText } from '#shared/text/mapped-text.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import {
  commaBefore,
  decode,
  doubleQuoted,
  finishString,
  unescape,
  type Quoting,
} from './quoted.js';

/** What holds a scalar: a `-` list, a `[…]` list, a `{…}` map, or an indented map. */
export type Holder = 'block-list' | 'flow-list' | 'flow-map' | 'block-map';

const FOLD = String.raw`(?:(?<![ \t])[ \t]+)?\r?\n\s*`;
const PLAIN = new RegExp(FOLD, 'g');
const SINGLE = new RegExp(`''|${FOLD}`, 'g');
const DOUBLE = new RegExp(
  String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|\r?\n[ \t]*|[^])|${FOLD}`,
  'g',
);
const NEEDS_ESCAPES = /[\p{Cc}\u2028\u2029\ufeff]/u;

function meaningOf(mark: string): string {
  if (mark.startsWith('\\')) return unescape(mark, '0abefnrtvN_LP');
  return mark === "''" ? "'" : '\n'.repeat(mark.split('\n').length - 2) || ' ';
}

function quoteYaml(text: string): string {
  return NEEDS_ESCAPES.test(text) ? `"${doubleQuoted(text)}"` : `'${text.replaceAll("'", "''")}'`;
}

function readsAsPlain(text: string, holder: Holder): boolean {
  if (NEEDS_ESCAPES.test(text) || /^[*!&]/.test(text)) return false;
  const { contents, errors } = parseDocument(
    holder.startsWith('flow') ? `[${text}]` : `- ${text}`,
    { version: '1.1' },
  );
  const items = (contents as { items?: Scalar[] } | null)?.items ?? [];
  return errors.length === 0 && items.length === 1 && items[0]!.value === text;
}

export function mapScalar(
  file: SourceFile,
  token: Span,
  type: Scalar.Type | undefined,
  value: string,
  holder: Holder,
): MappedText {
  const { line, character } = file.positionAt(token.start);
  const lead = file.lineText(line).slice(0, character);
  const startsLine = holder === 'block-list' && /^\s*-\s+$/.test(lead);
  const newItem = startsLine ? file.lineEnd + lead : undefined;
  const separator = holder === 'flow-list' ? commaBefore(file, token.start) : newItem;
  const source = file.text.slice(token.start, token.end);
  // Next to a folded line break, white space is not kept as written, so such a string is written
  // anew.
  const quoting = (
    inPlace: Quoting['inPlace'],
    requote: Quoting['requote'] = quoteYaml,
  ): Quoting => ({
    token,
    separator,
    requote,
    inPlace: source.includes('\n') ? () => undefined : inPlace,
  });
  const content = {
    start: token.start + 1,
    end: source.length > 1 && source.endsWith(source[0]!) ? token.end - 1 : token.end,
  };

  switch (type) {
    case 'QUOTE_DOUBLE':
      return finishString(
        decode(file, content, DOUBLE, meaningOf),
        quoting(doubleQuoted, (whole) => `"${doubleQuoted(whole)}"`),
      );
    case 'QUOTE_SINGLE':
      return finishString(
        decode(file, content, SINGLE, meaningOf),
        quoting((part) => (NEEDS_ESCAPES.test(part) ? undefined : part.replaceAll("'", "''"))),
      );
    case 'BLOCK_FOLDED':
    case 'BLOCK_LITERAL':
      return mapBlock(file, token, value);
    default: {
      const plain = finishString(
        decode(file, token, PLAIN, meaningOf),
        quoting((part, whole) => (readsAsPlain(whole, holder) ? part : undefined)),
      );
      // A word typed above a list takes the list for its own next lines. Writing it anew would fold
      // them for good.
      return /\n[ \t]*- /.test(source)
        ? { ...plain, rewrite: () => undefined, split: undefined }
        : plain;
    }
  }
}

/** A block scalar has no escapes, so its text and its source differ only in white space. */
function mapBlock(file: SourceFile, token: Span, value: string): MappedText {
  const { text } = file;
  let at = Math.min(token.end, text.indexOf('\n', token.start) + 1 || token.end);
  const decoding = new TextDecoding(fileText(file), at);
  for (const [, gap = '', word = ''] of value.matchAll(/([ \t\r\n]*)([^ \t\r\n]*)/g)) {
    const start = word === '' ? at : text.indexOf(word, at);
    if (text.slice(at, start) === gap) decoding.copy(at, start);
    else decoding.add(gap, at, start);
    decoding.copy(start, (at = start + word.length));
  }
  return decoding.finish({
    rewrite(span, newText) {
      const place = decoding.locate(span);
      const keepsIndent =
        !/^\s/.test(newText + value.slice(span.end)) || /\S/.test(value[span.start - 1] ?? '');
      return keepsIndent && !NEEDS_ESCAPES.test(newText + text.slice(place.start, place.end))
        ? { ...place, newText }
        : undefined;
    },
  });
}
