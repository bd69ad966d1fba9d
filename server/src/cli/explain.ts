import { toPlainText, unstyled } from '../../../shared/src/explain/plain-text.js';
import { isFailure } from '../../../shared/src/rules/rule.js';
import { explanationOf } from '../analysis/explanation.js';
import { allFindings } from '../analysis/findings.js';
import { analysePatterns, formatFor, type PatternOptions } from './lone-pattern.js';
import { EXIT, paint, print, usesColour } from './output.js';
import { placeOf } from './place.js';
import { severityLabel } from './reports.js';

export async function explain(text: string, options: PatternOptions): Promise<number> {
  const place = placeOf(options);
  const analysis = analysePatterns([text], await formatFor(options, place), place);
  const spot = analysis.spots()[0]!;
  const survey = await analysis.survey(spot.list).done;
  const style = usesColour()
    ? { code: (code: string) => paint('cyan', code), strong: (strong: string) => paint('bold', strong) }
    : unstyled;
  print(toPlainText(await explanationOf(spot, survey, place.view), style));
  const findings = await allFindings(analysis);
  for (const { severity, message, code } of findings) print(`\n${severityLabel(severity)}: ${message} [${code}]`);
  return findings.some(isFailure) ? EXIT.found : EXIT.fine;
}
