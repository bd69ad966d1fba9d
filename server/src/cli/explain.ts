import { toPlainText, unstyled } from '#shared/explain/plain-text.js';
import type { Block } from '#shared/text/phrase.js';
import { explanationOf } from '../features/explanation.js';
import { allFindings } from '../findings/findings.js';
import { isFailure, type Finding } from '../findings/policy.js';
import { analysePatterns, dialectAdvice, formatFor, type PatternOptions } from './lone-pattern.js';
import { EXIT, paint, print, usesColour, warn } from './output.js';
import { patternAt } from './pattern-at.js';
import { placeOf, type RootOption } from './place.js';
import { severityLabel } from './reports.js';

export async function explain(text: string, options: PatternOptions): Promise<number> {
  const place = placeOf(options);
  const analysis = analysePatterns([text], formatFor(options, place), place);
  const listed = analysis.entries()[0]!;
  printHover(await explanationOf(listed, await analysis.scan(listed.list).done, place.view));
  const advice = dialectAdvice([text], options);
  if (advice) warn(advice);
  return printFindings(await allFindings(analysis));
}

export async function explainAt(position: string, options: RootOption): Promise<number> {
  const found = await patternAt(position, placeOf(options));
  const { listed, view, analysis, pointer } = found;
  const matchSet = await found.matches(false);
  printHover(await explanationOf(listed, matchSet, view, pointer));
  const { start, end } = listed.entry.span;
  const findings = analysis ? await allFindings(analysis) : [];
  const status = printFindings(findings.filter(({ span }) => span.start < end && span.end > start));
  return matchSet.unknown ? EXIT.misuse : status;
}

function printHover(blocks: readonly Block[]): void {
  const style = usesColour()
    ? {
        code: (code: string) => paint('cyan', code),
        strong: (strong: string) => paint('bold', strong),
      }
    : unstyled;
  print(toPlainText(blocks, style));
}

/** Returns the exit status. */
function printFindings(findings: readonly Finding[]): number {
  for (const { severity, message, code } of findings)
    print(`\n${severityLabel(severity)}: ${message} [${code}]`);
  return findings.some(isFailure) ? EXIT.found : EXIT.fine;
}
