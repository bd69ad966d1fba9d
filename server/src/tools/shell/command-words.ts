// Words of a command whose wildcards do not do what they seem to.
import { bareText, type ScriptWord, type Use } from '#server/readers/shell/script-word.js';
import { fixOf } from '#server/rules/fixes.js';
import { stage, type Report, type Rule } from '#server/rules/rule.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { quote } from '#shared/text/phrase.js';
import { applyEdits, type Edit } from '#shared/text/span.js';
import { rimrafGlobs } from '../commands/table.js';
import { hasStarOutsideBrackets } from './script-signs.js';

/** One command, or the words of a `for` or of a test in `[[ ]]`. */
export interface CommandLine {
  readonly script: MappedText;
  readonly use: Extract<Use, { kind: 'command' | 'list' | 'operand' }>;
  readonly place: { readonly folder: string; readonly view: WorkspaceView };
  /** What a word matches here, or `undefined` if that is not known. */
  matchesOf(word: ScriptWord): readonly string[] | undefined;
}

export const onCommand = stage<CommandLine>();

/** They run the command that follows. */
const WRAPPERS = /^(?:sudo|command|exec|time|nice)$/;
/** Their operands are files that exist, and they have no patterns of their own. */
const EXPAND_NOTHING =
  /^(?:rm|rmdir|cp|mv|ls|cat|cd|chmod|chown|chgrp|wc|head|tail|du|gzip|gunzip|source|\.|(?:md5|sha\d+)sum)$/;
const TAKES_PATTERN = /^(?:-I|--(?:ignore|hide|exclude))$/;
const FILE_TEST = /^-[bcdefghkprsuwxLS]$/;

function commandOf({ script, use }: CommandLine): {
  name: string;
  operands: ScriptWord[];
  textOf: (word?: ScriptWord) => string;
} {
  const textOf = (word?: ScriptWord): string =>
    word ? script.text.slice(word.start, word.end) : '';
  if (use.kind !== 'command') return { name: use.kind, operands: [...use.words], textOf };
  const at = use.words.findIndex((word) => !WRAPPERS.test(textOf(word)));
  return {
    name: textOf(use.words[at]).replace(/^\/.*\//, ''),
    operands: use.words.slice(at + 1),
    textOf,
  };
}

/** The word with its stars outside the quotes. */
function unquoted({ text }: MappedText, word: ScriptWord): string {
  const edits = word.runs.flatMap(({ kind, start, end }): Edit[] => {
    const run = text.slice(start, end);
    if (kind !== 'quoted' || !run.includes('*')) return [];
    const mark = text[start - 1] === "'" && text[end] === "'" ? "'" : '"';

    const newText = /^[\w./*+,:@%=-]+$/.test(run)
      ? mark + run + mark
      : run.replace(/\*+/g, `${mark}$&${mark}`);
    return [{ start: start - word.start, end: end - word.start, newText }];
  });
  return applyEdits(text.slice(word.start, word.end), edits).replace(/^(?:""|'')|(?:""|'')$/g, '');
}

function withoutGlobFlag(script: MappedText, word: ScriptWord, { start }: ScriptWord): Report {
  const edit = script.rewrite({ start, end: start }, '--glob ');
  return {
    span: script.locate(word),
    message: `Since version 4, rimraf takes ${quote(script.text.slice(word.start, word.end))} for a plain name unless it gets \`--glob\`, so this deletes nothing.`,
    fixes: [fixOf('Add --glob', script.file, edit)],
  };
}

export const quotedWildcard: Rule<CommandLine> = {
  code: 'quoted-wildcard',
  evidence: 'text',
  on: onCommand,
  description:
    'The shell expands no star inside quotes, and programs such as `rm`, `cp`, `ls` and rimraf without `--glob` expand none themselves. They then look for a name with a star in it, and `rm -f` says nothing.',
  example: { 'clean.sh': '#!/bin/sh\nrm -f "$spool/job-*.tmp"\n' },

  *check(line) {
    const { script, use } = line;
    const { name, operands, textOf } = commandOf(line);
    // A list may well hold patterns for later use, but one alone is a loop that runs once.
    const isLoop = use.kind === 'list' && use.loops === true && operands.length === 1;
    const isTest = /^(?:\[|test|operand)$/.test(name);
    const lacksFlag = name === 'rimraf' && !rimrafGlobs(operands.map(textOf), line.place);
    if (!isLoop && !isTest && !lacksFlag && !EXPAND_NOTHING.test(name)) return;
    for (const [at, word] of operands.entries()) {
      const isTarget = /^(?:cp|mv)$/.test(name) && at === operands.length - 1;
      const stars = word.runs.filter(
        ({ kind, start, end }) =>
          kind === 'quoted' && /(?<!\\)\*/.test(script.text.slice(start, end)),
      );
      if (stars.length === 0 || isTarget || /^["']?-/.test(textOf(word))) continue;
      if (TAKES_PATTERN.test(textOf(operands[at - 1])) || (isLoop && !/[/.]/.test(textOf(word))))
        continue;
      if (isTest && name !== 'operand' && !FILE_TEST.test(textOf(operands[at - 1]))) continue;
      // A script that writes to that very name means it.
      if (line.matchesOf(word)?.length || script.text.includes(`> ${textOf(word)}`)) continue;
      if (lacksFlag) {
        yield withoutGlobFlag(script, word, operands[0]!);
        return;
      }
      const mended = unquoted(script, word);
      // A test takes one name, so it needs a loop as well.
      const edit = isTest ? undefined : script.rewrite(word, mended);
      yield {
        span: script.locate(word),
        message: `The \`*\` of ${quote(textOf(word))} is in quotes, so the shell leaves it, and ${isLoop ? 'the loop runs once with that text' : `${isTest ? 'the test' : name} looks for a name with a star in it`}.`,
        fixes: [fixOf(`Write ${mended}`, script.file, edit)],
      };
    }
  },
};

/** What goes wrong with a pattern in this place, and whether it does so whatever files exist. */
function faultOf(line: CommandLine, at: number): { result: string; always: boolean } | undefined {
  const { name, operands, textOf } = commandOf(line);
  const [before, word] = [textOf(operands[at - 1]), textOf(operands[at])];
  if (name === 'operand')
    return {
      result:
        'inside `[[ ]]` the shell does not expand it, so the test looks for a name with these characters',
      always: true,
    };
  if (name === '[' || name === 'test') {
    if (/^(?:==?|!=)$/.test(before))
      return {
        result: `\`${name}\` compares plain text, and the shell first puts file names in its place. Use \`case\` or \`[[ ]]\``,
        always: true,
      };
    // `*.log` asks whether there are any, while `app-*.jar` often stands for the one.
    return FILE_TEST.test(before)
      ? {
          result: `\`${name} ${before}\` takes one name, and fails as soon as there are two. Use a \`for\` loop`,
          always: /(?:^|\/)\*[^/]*$/.test(word),
        }
      : undefined;
  }
  const isFirst = operands.findIndex((one) => !textOf(one).startsWith('-')) === at;
  if (/^(?:source|\.)$/.test(name) && at === 0)
    return {
      result: `\`${name}\` reads only the first, and takes the others for its arguments. Use a \`for\` loop`,
      always: false,
    };
  return /^(?:cd|pushd|basename)$/.test(name) && isFirst
    ? { result: `\`${name}\` takes one name`, always: false }
    : undefined;
}

export const oneWordOnly: Rule<CommandLine> = {
  code: 'one-word-only',
  evidence: 'text',
  on: onCommand,
  description:
    'A pattern stands where the command takes one word: after `cd` or `source`, or in a test such as `[ -f *.log ]`. Where one match is likely, as in `cd app-*`, it is reported only if there are several.',
  example: { 'run.sh': '#!/bin/sh\nif [ -f *.log ]; then gzip *.log; fi\n' },
  mended: { 'run.sh': '#!/bin/sh\nfor log in *.log; do [ -f "$log" ] && gzip "$log"; done\n' },

  *check(line) {
    const { script } = line;
    const { operands, textOf } = commandOf(line);
    for (const [at, word] of operands.entries()) {
      const fault = hasStarOutsideBrackets(bareText(script, word)) ? faultOf(line, at) : undefined;
      if (!fault) continue;
      const [first, second] = fault.always ? [] : (line.matchesOf(word) ?? []);
      if (!fault.always && second === undefined) continue;
      const what = fault.always ? 'is a pattern' : `matches ${quote(first!)} and ${quote(second!)}`;
      yield {
        span: script.locate(word),
        message: `${quote(textOf(word))} ${what}, but ${fault.result}.`,
      };
    }
  },
};
