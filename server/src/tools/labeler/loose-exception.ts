// An exception that stands beside the condition it should narrow. Outside `all`, the action takes
// each condition of a label as an alternative.
import { fieldsOf, get, itemsOf, stringsOf, type Value } from '#server/readers/value.js';
import { fixOf } from '#server/rules/fixes.js';
import { negationMatchesRest } from '#server/rules/list/negation-matches-rest.js';
import { stage, type Fix, type Rule } from '#server/rules/rule.js';
import { quote } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';

export interface Label {
  readonly file: SourceFile;
  readonly name: string;
  readonly value: Value;
}

export const onLabel = stage<Label>();

export const looseException: Rule<Label> = {
  ...negationMatchesRest,
  on: onLabel,
  *check(label) {
    const conditions = itemsOf(label.value)
      .flatMap((item) => [item, ...itemsOf(get(item, 'any'))])
      .flatMap((item) => itemsOf(get(item, 'changed-files')))
      .flatMap(fieldsOf)
      .map(({ value }) => stringsOf(value))
      .filter((globs) => globs.length > 0);
    const exceptions = conditions.filter((globs) =>
      globs.every(({ text }) => /^!(?!\()/.test(text)),
    );
    const [exception] = exceptions[0] ?? [];
    const others = conditions.filter((globs) => !exceptions.includes(globs));
    if (!exception || others.length === 0) return;
    yield {
      span: exception.span,
      message: `${quote(exception.text)} takes nothing away from ${quote(others[0]![0]!.text)}: labeler needs only one of a label’s conditions to hold, so changes to any other files get ${quote(label.name)} too. Put both under \`all\`.`,
      // Under `all`, several other conditions would each have to hold.
      fixes: others.length === 1 ? [underAll(label)] : [],
    };
  },
};

/** For a label whose one item is a `changed-files` in block style. */
function underAll({ file, value }: Label): Fix | undefined {
  const [item, more] = itemsOf(value);
  const [field, another] = fieldsOf(item);
  if (more || another || field?.key.text !== 'changed-files') return undefined;
  const { start } = field.key.span;
  const { character } = file.positionAt(start);
  if (!/^ *- +$/.test(file.text.slice(start - character, start))) return undefined;
  const text = file.text.slice(start, field.value.span.end).trimEnd();
  const indented = text.replace(/\n(?![\r\n])/g, '\n    ');
  const newText = `all:${file.lineEnd}${' '.repeat(character + 2)}- ${indented}`;
  return fixOf('Put both under all', file, { start, end: start + text.length, newText });
}
