import { parseTree, type Node } from 'jsonc-parser';
import { perFile, type SourceFile } from '../../../../shared/src/syntax/source-file.js';
import { commaBefore, decode, doubleQuoted, finishString, unescape } from './quoted.js';
import { NOTHING, type StringValue, type Value } from './value.js';

/** JSON with comments. Of an invalid document it keeps what parses. */
export const readJson: (file: SourceFile) => Value = perFile((file) => {
  try {
    const root = parseTree(file.text, [], { allowTrailingComma: true });
    return root ? convert(root, file) : NOTHING;
  } catch (error) {
    // The parser recurses, so absurd nesting overflows the stack.
    if (error instanceof RangeError) return NOTHING;
    throw error;
  }
});

function convert(node: Node, file: SourceFile): Value {
  const span = { start: node.offset, end: node.offset + node.length };
  const children = node.children ?? [];
  if (node.type === 'string') return stringOf(node, file);
  if (node.type === 'array') return { kind: 'list', span, items: children.map((child) => convert(child, file)) };
  if (node.type !== 'object') return { kind: 'other', span, value: node.value };
  const fields = children.flatMap(({ children: [key, value] = [] }) =>
    key ? { key: stringOf(key, file), value: value ? convert(value, file) : NOTHING } : [],
  );
  return { kind: 'map', span, fields };
}

function stringOf(node: Node, file: SourceFile): StringValue {
  const span = { start: node.offset, end: node.offset + node.length };
  return {
    kind: 'string',
    span,
    text: node.value as string,
    mapped() {
      const content = /^"((?:\\[^]|[^"\\])*)/.exec(file.text.slice(span.start, span.end))?.[1] ?? '';
      const decoding = decode(
        file,
        { start: span.start + 1, end: span.start + 1 + content.length },
        /\\(?:u[\da-fA-F]{4}|[^])/g,
        (escape) => unescape(escape, 'bfnrt'),
      );
      const separator = node.parent?.type === 'array' ? commaBefore(file, span.start) : undefined;
      return finishString(decoding, { token: span, inPlace: doubleQuoted, requote: (whole) => `"${doubleQuoted(whole)}"`, separator });
    },
  };
}
