// `.glob` files: one pattern a line. `# dialect:`, `# options:` and `# locale:` lines hold from there down.
import { readEntry } from '#server/formats/read-entry.js';
import { shellFormat } from '#server/formats/shell.js';
import { gitLine, linesOf } from '#server/readers/lines.js';
import { findingsOf, type Finding } from '#server/rules/rule.js';
import { simpleList } from '#server/selection/list.js';
import type { Host, PatternList, Reading } from '#server/selection/pattern-list.js';
import { runInSlices } from '#server/workspace/scheduler.js';
import { hasOption, optionNames, withLocale, withOptions } from '#shared/dialects/configure.js';
import { posix } from '#shared/dialects/posix.js';
import { shells } from '#shared/dialects/shells.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { plainText, type MappedText } from '#shared/text/mapped-text.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Work } from '#shared/text/work.js';
import { dialectNames, formatNamed } from '../catalog.js';
import { badDirective } from './bad-directive.js';

const DIRECTIVE = /^#\s*(dialect|options|locale):/;

interface Section {
  readonly format: ListFormat;
  readonly entries: Entry[];
}

export const host: Host = {
  formats: Object.fromEntries(shells.map((dialect) => [dialect.name, shellFormat(dialect)])),

  async read(file, view) {
    const formats = new Map<string, ListFormat | undefined>();
    const names = new Set(Array.from(file.text.matchAll(/dialect:(?=[\s,]*([\w-]*))/g), (found) => found[1]!));
    for (const name of dialectNames) if (names.has(name)) formats.set(name, await formatNamed(name, view));
    return (await runInSlices(readSections(file, view.settings(file.path).locale, formats), () => view.outdated)) ?? { lists: [] };
  },
};

function* readSections(file: SourceFile, firstLocale: string, formats: ReadonlyMap<string, ListFormat | undefined>): Work<Reading> {
  const folder = parentOf(file.path);
  const findings: Finding[] = [];
  const sections: Section[] = [];
  let named = shellFormat(posix);
  let options: string[] = [];
  let locale = firstLocale;
  let current: Section | undefined;
  const refuse = (word: MappedText, what: string, known: readonly string[]): void =>
    void findings.push(...findingsOf([badDirective], { word, what, known }));

  for (const { start, end } of linesOf(file)) {
    yield;
    const line = file.text.slice(start, end);
    const [lead, directive] = DIRECTIVE.exec(line) ?? [];
    if (lead === undefined) {
      const span = gitLine(line);
      if (!span || span.end === 0) continue;
      if (!current) {
        const dialect = withOptions(withLocale(named.dialect, locale) ?? named.dialect, options);
        current = { format: { ...named, dialect }, entries: [] };
        sections.push(current);
      }
      current.entries.push(readEntry(plainText(file, start, start + span.end), current.format, folder));
      continue;
    }
    current = undefined;
    const words = Array.from(line.slice(lead.length).matchAll(/[^\s,]+/g), ({ 0: word, index }) =>
      plainText(file, start + lead.length + index, start + lead.length + index + word.length),
    );
    const [first] = words;
    if (directive === 'options') {
      options = words.map(({ text }) => text);
      for (const word of words)
        if (!hasOption(named.dialect, word.text)) refuse(word, `${named.dialect.tool} option`, optionNames(named.dialect));
    } else if (directive === 'locale') {
      if (first && !withLocale(posix, first.text)) refuse(first, 'locale', []);
      else locale = first?.text ?? '';
    } else if (first) {
      const format = formats.get(first.text);
      if (format) named = format;
      else refuse(first, 'dialect', dialectNames);
    }
  }
  // The playground is for trying patterns out, so neither an empty result nor an overlap is a mistake.
  return {
    findings,
    lists: sections.map(({ format, entries }): PatternList => ({
      ...simpleList(nameOf(file.path), entries, format, folder),
      speculative: true,
      ownOrder: true,
    })),
  };
}
