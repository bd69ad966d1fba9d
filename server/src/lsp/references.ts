import { LSPErrorCodes, ResponseError, type Location } from 'vscode-languageserver';
import { unknownText } from '../analysis/tally.js';
import type { Context } from './context.js';

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** "Find references" on a pattern lists its files, so that an editor without our panel can show them all. */
export function serveReferences({ connection, documents }: Context): void {
  connection.onReferences(async ({ textDocument, position }, token): Promise<Location[] | null> => {
    while (!token.isCancellationRequested) {
      const analysis = await documents.analysisOf(textDocument.uri);
      const spot = analysis?.spotAt(analysis.file.offsetAt(position));
      if (!analysis || !spot) break;
      const survey = await (spot.list.subject.kind === 'words' ? analysis.surveyOutside(spot.entry) : analysis.survey(spot.list)).done;
      if (survey.state === 'running') continue;
      if (survey.unknown) throw new ResponseError(LSPErrorCodes.RequestFailed, unknownText(survey.unknown));
      const files = survey.marksOf(spot.entry).filter(({ kind }) => kind === 'file');
      return Array.from(survey.matches(files), ({ path }) => path)
        .sort()
        .map((path) => ({ uri: documents.uriOf(path), range: TOP }));
    }
    return null;
  });
}
