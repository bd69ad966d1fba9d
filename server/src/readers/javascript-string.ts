import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import { commaBefore, decode, doubleQuoted, finishString, unescape } from './quoted.js';
import type { StringValue } from './value.js';

const ESCAPES =
  /\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])|\r\n?/g;

function meaning(escape: string): string {
  // A template turns each kind of line break into a line feed.
  if (escape[0] === '\r') return '\n';
  if (/^\\[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 8));
  return /^\\[\u2028\u2029]/.test(escape) ? '' : unescape(escape, 'bfnrtv');
}

/**
 * In a template, a `$` at the end or a `{` at the start could join its neighbour into a
 * placeholder.
 */
function inside(mark: string, text: string): string {
  const escaped = doubleQuoted(text);
  if (mark === '"') return escaped;
  return escaped.replace(/\\[^]|['`]|\$(?=\{|$)/g, (found) => {
    if (found === '\\"') return '"';
    return found === mark || (found === '$' && mark === '`') ? `\\${found}` : found;
  });
}

/**
 * A string literal, a template without placeholders, or a key without quotes. A closing quote may
 * be missing.
 */
export function stringAt(file: SourceFile, token: Span, listed: boolean): StringValue {
  const written = file.text.slice(token.start, token.end);
  const mark = /^['"`]/.exec(written)?.[0];
  let end = mark ? 1 : written.length;
  while (end < written.length && written[end] !== mark) end += written[end] === '\\' ? 2 : 1;
  const content = {
    start: token.start + (mark ? 1 : 0),
    end: token.start + Math.min(end, written.length),
  };
  const quote = mark ?? "'";
  return {
    kind: 'string',
    span: token,
    text: file.text.slice(content.start, content.end).replace(ESCAPES, meaning),
    mapped: () =>
      finishString(decode(file, content, ESCAPES, meaning), {
        token,
        inPlace: (part, whole) =>
          !mark || (mark === '`' && whole.includes('${')) ? undefined : inside(mark, part),
        requote: (whole) => quote + inside(quote, whole) + quote,
        separator: listed ? commaBefore(file, token.start) : undefined,
      }),
  };
}
