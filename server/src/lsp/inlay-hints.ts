import { SHOW_MATCHES_COMMAND } from '#shared/protocol.js';
import { isRejected } from '#shared/syntax/tree.js';
import { getOrCreate } from '#shared/text/cache.js';
import type { InlayHint } from 'vscode-languageserver';
import type { Analysis, ListedEntry } from '../analysis/analysis.js';
import { countLabel, labelOutsideInstalled } from '../features/count-labels.js';
import { isExclusion } from '../rules/files/rule-context.js';
import { inTime } from '../workspace/scheduler.js';
import { coalesced, inBackground, type Context } from './context.js';

/** After this long the counts so far are sent, and the client is told to ask again. */
const PATIENCE_MS = 350;
/** Installed packages get this much longer, so that a small install shows no interim count. */
const INSTALLED_PATIENCE_MS = 50;
/** A client that cannot be told to ask again would keep unfinished counts, so it waits longer. */
const LAST_CHANCE_MS = 5000;

export function serveInlayHints(context: Context): void {
  const { connection, documents, capabilities, activity } = context;
  const canRefresh = capabilities.workspace?.inlayHint?.refreshSupport === true;
  const refresh = coalesced(
    () => canRefresh && inBackground(context, connection.languages.inlayHint.refresh()),
  );
  documents.onOutdated((uris, edited) => uris.some((uri) => uri !== edited) && refresh());

  /** By document, the lines whose zero shows only with the cursor on them. */
  const quietLines = new Map<string | undefined, Set<number | undefined>>();
  activity.onMove = (from) => {
    if ([from, activity.cursor].some(({ uri, line }) => quietLines.get(uri)?.has(line))) refresh();
  };
  documents.onOutdated((_, edited) => quietLines.delete(edited));

  const isShown = (uri: string, analysis: Analysis, listed: ListedEntry): boolean => {
    if (!context.options.sendsCursor || !isUsualZero(analysis, listed)) return true;
    const { line } = analysis.file.positionAt(listed.entry.span.start);
    getOrCreate(quietLines, uri, () => new Set()).add(line);
    return activity.cursor.uri === uri && activity.cursor.line === line;
  };

  connection.languages.inlayHint.on(
    async ({ textDocument: { uri }, range }): Promise<InlayHint[]> => {
      documents.onAttention?.();
      for (;;) {
        const analysis = await documents.analysisOf(uri);
        if (!analysis?.view.settings(analysis.file.path).counts) return [];

        const shown = analysis
          .entriesIn(documents.spanOf(analysis.file, range))
          .filter(({ list }) => list.subject.kind !== 'strings' && list.about !== 'names');
        const scans = [...new Set(shown.map(({ list }) => analysis.scan(list)))];
        const done = Promise.all(scans.map((scan) => scan.done));
        const ownFilesDone = Promise.all(scans.map((scan) => scan.ownFilesDone));
        const isOwnDone = canRefresh && (await inTime(PATIENCE_MS, ownFilesDone));
        const ready = await inTime(canRefresh ? INSTALLED_PATIENCE_MS : LAST_CHANCE_MS, done);
        // Where only installed packages are left, the next answer would come at once.
        if (!ready) setTimeout(refresh, isOwnDone ? PATIENCE_MS : 0);
        // A client that is busy may drop the first call.
        if (!ready) inBackground(context, done.then(refresh));
        if (!ready || !analysis.view.outdated)
          return onePerPlace(shown)
            .filter((listed) => isShown(uri, analysis, listed))
            .flatMap((listed) => hintOf(context, uri, analysis, listed) ?? []);
      }
    },
  );
}

/** Whether an entry matches nothing, and is not there to find anything. */
function isUsualZero(analysis: Analysis, { list, entry }: ListedEntry): boolean {
  const { matchSet } = analysis.scan(list);
  return (
    (isExclusion(entry) || entry.format.role === 'describes') &&
    !matchSet.unknown &&
    matchSet.marksOf(entry).length === 0 &&
    !analysis.view.settings(analysis.file.path).allZeros
  );
}

/** A YAML anchor can put one pattern in several lists. The last has the hover too. */
function onePerPlace(shown: readonly ListedEntry[]): ListedEntry[] {
  const placeOf = ({ entry: { span } }: ListedEntry): string => `${span.start} ${span.end}`;
  return [...new Map(shown.map((listed) => [placeOf(listed), listed])).values()];
}

function hintOf(
  { options, documents }: Context,
  uri: string,
  analysis: Analysis,
  { list, entry }: ListedEntry,
): InlayHint | undefined {
  const { matchSet } = analysis.scan(list);
  if (matchSet.unanswered.has(entry) || isRejected(entry.pattern)) return undefined;
  const { file } = analysis;
  const value = labelOutsideInstalled(matchSet, list, entry) ?? countLabel(matchSet, list, entry);
  const position = documents.positionAt(file, entry.source.countAt ?? entry.span.end);
  if (!options.commands?.includes(SHOW_MATCHES_COMMAND))
    return { position, label: value, paddingLeft: true };
  const command = {
    title: 'Show matches',
    command: SHOW_MATCHES_COMMAND,
    arguments: [uri, documents.positionAt(file, entry.span.start)],
  };
  return { position, label: [{ value, command }], paddingLeft: true };
}
