// Puts a measurement into words, and into the data that the next one is compared with.
import { append } from '#shared/text/cache.js';
import { visible } from '#shared/text/phrase.js';
import type { Corpus, Label } from './measure.js';

const keyOf = ({ repo, file, line, code }) => `${repo} ${file}:${line} ${code}`;
const isMerged = (label?: Label) => label?.label === 'real' || label?.label === 'harmless';

/** A row for each key, and one for all, with the share of the items that pass a test. */
function table(title: string, items, keyFor, passes): string[] {
  const groups = new Map();
  for (const item of items) append(groups, keyFor(item), item);
  const rows = [...[...groups].sort(([a], [b]) => a.localeCompare(b, 'en')), ['all', items]];
  const share = (some) => `${some.filter(passes).length} of ${some.length}`;
  return items.length === 0
    ? []
    : ['', title, ...rows.map(([key, some]) => `  ${key.padEnd(30)} ${share(some)}`)];
}

function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines.sort().map((line) => `  ${visible(line)}`)];
}

/** `isSound` is false if something failed, awaits a label, or is a real mistake that is lost. */
export function reportOn(
  { repositories, labels, fixes }: Corpus,
  { checked, findings, results, failures },
) {
  const labelOf = new Map(labels.map((label) => [keyOf(label), label]));
  const found = new Map(findings.map((finding) => [keyOf(finding), finding]));
  const all = [...found.values()];
  const unlabelled = all.filter((finding) => !labelOf.get(keyOf(finding))?.label);
  const back = labels.filter((label) => label.gone && found.has(keyOf(label)));
  const gone = labels.filter(
    (label) => !label.gone && checked.has(label.repo) && !found.has(keyOf(label)),
  );
  const measured = fixes.filter((fix) => results.has(fix));
  const changed = measured.filter((fix) => results.get(fix) !== fix.result);

  // A finding without a label counts against its rule.
  const precision = Object.keys(repositories).flatMap((set) =>
    [
      ['Errors and warnings', false],
      ['Notes', true],
    ].flatMap(([title, isNote]) =>
      table(
        `${title} that would be merged: ${set}`,
        all.filter((one) => one.set === set && (one.severity === 'information') === isNote),
        ({ code }) => code,
        (finding) => isMerged(labelOf.get(keyOf(finding))),
      ),
    ),
  );
  const isCaught = (fix) => results.get(fix) === 'caught';
  const shows = measured.filter(({ detectable }) => detectable !== 'built' && detectable !== 'no');
  const labelled = (label: Label) => `${keyOf(label)}: ${label.label}`;
  const lines = [
    `Checked ${checked.size} repositories and ${measured.length} fixes.`,
    ...precision,
    ...table(
      'Real mistakes that are caught, of those that show',
      shows,
      ({ kind }) => kind,
      isCaught,
    ),
    ...table(
      'Real mistakes that are caught, by what shows them',
      measured,
      (fix) => fix.detectable,
      isCaught,
    ),
    ...table(
      'Real mistakes that are caught, of those that show, by set',
      shows,
      ({ unseen }) => (unseen ? 'unseen' : 'tuned'),
      isCaught,
    ),
    ...section('Come', back.map(labelled)),
    ...section(
      'Come, to be labelled',
      unlabelled.map((one) => `${keyOf(one)}: ${one.message}`),
    ),
    ...section('Gone', gone.map(labelled)),
    ...section(
      'Fixes with another result',
      changed.map(
        (fix) => `${fix.repo} ${fix.file}:${fix.line}: ${fix.result}, now ${results.get(fix)}`,
      ),
    ),
    ...section('Not checked', failures),
  ];
  const isLost =
    gone.some(({ label }) => label === 'real') || changed.some(({ result }) => result === 'caught');
  const updated = {
    labels: [
      ...labels.map((label) =>
        checked.has(label.repo)
          ? { ...label, gone: found.has(keyOf(label)) ? undefined : true }
          : label,
      ),
      ...unlabelled
        .filter((finding) => !labelOf.has(keyOf(finding)))
        .sort((a, b) => keyOf(a).localeCompare(keyOf(b), 'en'))
        .map(({ repo, file, line, code }) => ({ repo, file, line, code, label: null, why: '' })),
    ],
    fixes: fixes.map((fix) => ({ ...fix, result: results.get(fix) ?? fix.result })),
  };
  return {
    text: lines.join('\n'),
    isSound: failures.length + unlabelled.length === 0 && !isLost,
    updated,
  };
}
