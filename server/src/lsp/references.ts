import { LSPErrorCodes, ResponseError, type Location } from 'vscode-languageserver';
import { unknownText } from '../features/count-labels.js';
import type { Context } from './context.js';

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/**
 * "Find references" on a pattern lists its files, so that an editor without our panel can show them
 * all.
 */
export function serveReferences({ connection, documents }: Context): void {
  connection.onReferences(async ({ textDocument, position }, token): Promise<Location[] | null> => {
    while (!token.isCancellationRequested) {
      const analysis = await documents.analysisOf(textDocument.uri);
      const listed = analysis?.entryAt(documents.offsetAt(analysis.file, position));
      if (!analysis || !listed) break;
      const matchSet = await analysis.scanInFull(listed.list, listed.entry).done;
      if (matchSet.state === 'running') continue;
      if (matchSet.unknown)
        throw new ResponseError(LSPErrorCodes.RequestFailed, unknownText(matchSet.unknown));
      const files = matchSet.marksOf(listed.entry).filter(({ kind }) => kind === 'file');
      return Array.from(matchSet.matches(files), ({ path }) => path)
        .sort()
        .map((path) => ({ uri: documents.uriOf(path), range: TOP }));
    }
    return null;
  });
}
