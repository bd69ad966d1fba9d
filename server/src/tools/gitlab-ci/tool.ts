import { notEvaluated } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { committedFiles } from '#server/hosts/config/committed.js';
import { quotingFindings } from '#server/hosts/fields.js';
import { fieldsOf, get, itemsOf, type StringValue, type Value } from '#server/readers/value.js';
import { readYaml } from '#server/readers/yaml.js';
import { findingsOf } from '#server/rules/rule.js';
import type { Host, PatternList } from '#server/selection/pattern-list.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { gitlabCi } from '#shared/dialects/gitlab-ci.js';
import { vary } from '#shared/syntax/dialect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { joinPath, parentOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { shallowGlobstar } from './shallow-globstar.js';

const changesFormat = defineFormat({
  dialect: gitlabCi,
  role: 'selects',
  effect: { verb: ['Holds for changes to'], state: 'watched for changes', participle: 'matched' },
});
const existsFormat = defineFormat({
  dialect: gitlabCi,
  role: 'selects',
  effect: { verb: ['Looks for'], state: 'tested for', participle: 'matched' },
});

/** Without a wildcard, `exists` compares the text as it is, and a slash at its end asks for a folder. */
const exactFormat: ListFormat = {
  ...existsFormat,
  dialect: vary(gitlabCi, { backslash: 'literal' }),
  trailingSlash: 'folders-only',
  adjust: (entry) => ({ ...entry, covers: entry.foldersOnly }),
};

/** Keys under which any name is the user's own. */
const FREE_FORM = ['variables', 'matrix', 'inputs'];

interface Clause {
  readonly title: string;
  readonly key: string;
  readonly value: Value;
  readonly strings: readonly StringValue[];
}

/** Rules stand in jobs, `workflow`, `include` and hidden templates. What an anchor shares is read once. */
function clausesOf(file: SourceFile): Clause[] {
  const clauses: Clause[] = [];
  const seen = new Set<Value>();
  const taken = new Set<Value>();
  const patternsIn = (value: Value): StringValue[] => {
    if (taken.has(value) || /!reference\s*$/.test(file.text.slice(Math.max(0, value.span.start - 20), value.span.start))) return [];
    taken.add(value);
    return value.kind === 'string' ? [value] : itemsOf(value).flatMap(patternsIn);
  };
  const visit = (holder: Value, title: string, isRule: boolean): void => {
    if (seen.has(holder)) return;
    seen.add(holder);
    itemsOf(holder).forEach((item, index) => visit(item, `${title}${index}.`, true));
    for (const {
      key: { text: key },
      value,
    } of fieldsOf(holder)) {
      if (isRule && (key === 'changes' || key === 'exists'))
        clauses.push({ title: title + key, key, value, strings: patternsIn(get(value, 'paths') ?? value) });
      else if (!FREE_FORM.includes(key))
        visit(value, `${title}${key}.`, key === 'only' || key === 'except' || (title === '' && key.startsWith('.')));
    }
  };
  visit(readYaml(file), '', false);
  return clauses.filter(({ strings }) => strings.length > 0);
}

export const host: Host = {
  formats: { 'gitlab-ci': changesFormat },

  read(file, view) {
    const { root } = repositoryOf(view, parentOf(file.path));
    // A file elsewhere may be a template for other projects.
    const isOwn = file.path === joinPath(root, '.gitlab-ci.yml') || file.path.startsWith(joinPath(root, '.gitlab/'));
    const clauses = clausesOf(file);
    const lists = clauses.map(({ title, key, value, strings }): PatternList => {
      const format = key === 'changes' ? changesFormat : existsFormat;
      const read = strings.map((string) =>
        readEntry(string.mapped(), key === 'exists' && !/[*?[{]/.test(string.text) ? exactFormat : format, root),
      );
      const entries = get(value, 'project') ? read.map((entry) => notEvaluated(entry, 'It is tried on another project.')) : read;
      return { title, entries, subject: committedFiles(entries, format, root, view), speculative: key === 'exists' || !isOwn };
    });
    const shallow = lists.flatMap(({ entries }) => entries.flatMap((entry) => findingsOf([shallowGlobstar], entry)));
    return { lists, findings: [...clauses.flatMap(({ strings }) => quotingFindings(strings)), ...shallow] };
  },
};
