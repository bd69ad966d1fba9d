import { compileNodes, nodeTest } from '../../../../../shared/src/matching/compile.js';
import { accepts, alphabetOf, search } from '../../../../../shared/src/matching/search.js';
import { exampleNames } from '../../../../../shared/src/explain/examples.js';
import { quote } from '../../../../../shared/src/explain/phrase.js';
import type { Rule } from '../../../../../shared/src/rules/rule.js';
import type { Entry } from '../../../../../shared/src/syntax/entry.js';
import { literalText } from '../../../../../shared/src/syntax/tree.js';

interface Arm {
  readonly entries: readonly Entry[];
  readonly continues?: boolean;
  readonly entered?: boolean;
}

export const unreachableCase: Rule<readonly Arm[]> = {
  code: 'unreachable-case',
  description:
    'The arms above take every string that this `case` pattern matches. It is a warning when the arm’s commands can never run, and a hint when another of its patterns still leads there.',
  example: { 'run.sh': '#!/bin/sh\ncase $1 in\n  -*) echo option ;;\n  --help) echo help ;;\nesac\n' },
  *check(arms) {
    const earlier = new Earlier();
    for (const { entries, continues, entered } of arms) {
      const takers = entries.map((entry) => (entry.quiet ? undefined : earlier.taker(entry)));
      const dead = takers.every(Boolean) && !entered;
      for (const [at, taker] of takers.entries()) {
        if (!taker || (dead && at > 0)) continue;
        const { source, span } = entries[at]!;
        const line = source.file.positionAt(taker.span.start).line + 1;
        yield {
          severity: dead ? 'warning' : 'hint',
          span: dead ? { start: span.start, end: entries.at(-1)!.span.end } : span,
          message: `${dead ? 'This arm never runs' : 'This pattern is never used'}: ${quote(taker.source.text)} on line ${line} matches first.`,
          related: { file: source.file, span: taker.span, message: 'This matches first.' },
        };
      }
      if (!continues) for (const entry of entries) if (!entry.quiet) earlier.add(entry);
    }
  },
};

/** The patterns above. Most are plain words, and most of the rest are ruled out by one example, with no search. */
class Earlier {
  private readonly plain = new Map<string, Entry>();
  private readonly wild: { entry: Entry; test: (text: string) => boolean }[] = [];

  add(entry: Entry): void {
    const { nodes, dialect } = entry.pattern;
    const text = literalText(nodes);
    if (text === undefined) this.wild.push({ entry, test: nodeTest(nodes, dialect) });
    else if (!this.plain.has(text)) this.plain.set(text, entry);
  }

  /** One of the patterns that together take all that the entry matches. */
  taker(entry: Entry): Entry | undefined {
    const { nodes, dialect } = entry.pattern;
    const text = literalText(nodes);
    const takers = (text === undefined ? exampleNames(entry, false) : [text]).map(
      (example) => this.plain.get(example) ?? this.wild.find(({ test }) => test(example))?.entry,
    );
    if (!takers.every(Boolean) || text !== undefined || takers.length === 0) return takers.every(Boolean) ? takers[0] : undefined;
    const above = [...this.plain.values(), ...this.wild.map((other) => other.entry)];
    const automata = [
      compileNodes(nodes, dialect),
      compileNodes([{ kind: 'braces', alternatives: above.map(({ pattern }) => pattern.nodes), start: 0, end: 0 }], dialect),
    ];
    const alphabet = alphabetOf(automata, [entry, ...above].map(({ pattern }) => pattern.text).join(''));
    const result = search({
      automata,
      alphabet,
      paths: false,
      wanted: ([own, others]) => accepts(own) && !accepts(others),
      hopeless: ([own]) => own!.dead,
    });
    return result === 'none' ? takers[0] : undefined;
  }
}
