// Lists of patterns in a config file's fields.
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { readEntry } from '../formats/read-entry.js';
import { fieldsOf, select, stringsOf, type StringValue, type Value } from '../readers/value.js';
import { findingsOf } from '../rules/rule.js';
import { unquotedYaml } from '../rules/text/unquoted-yaml.js';
import { simpleList } from '../selection/list.js';
import type { Reading } from '../selection/pattern-list.js';

export interface FieldDeclaration {
  /** As for `select`. */
  readonly path: string | readonly string[];
  readonly format: ListFormat;
  /** Whether the patterns are the keys of a map, and not a string or a list of them. */
  readonly keys?: boolean;
}

export function entriesOf(strings: readonly StringValue[], format: ListFormat, folder: string): Entry[] {
  return strings.map((value) => readEntry(value.mapped(), format, folder));
}

/** The findings on how these strings are quoted. Every YAML host reports them. */
export function quotingFindings(strings: readonly StringValue[]): NonNullable<Reading['findings']> {
  return strings.flatMap((value) => findingsOf([unquotedYaml], value));
}

/** One list for each place that a declaration names, for fields whose format says all there is to say. */
export function readFields(root: Value, declarations: readonly FieldDeclaration[], folder: string): Reading {
  const found = declarations.flatMap(({ path, format, keys }) =>
    select(root, path).map(({ title, value }) => ({
      title,
      format,
      strings: keys ? fieldsOf(value).map(({ key }) => key) : stringsOf(value),
    })),
  );
  return {
    lists: found.map(({ title, format, strings }) => simpleList(title, entriesOf(strings, format, folder), format, folder)),
    findings: found.flatMap(({ strings }) => quotingFindings(strings)),
  };
}
