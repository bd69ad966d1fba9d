import { partsOf } from '#shared/explain/parts.js';
import { methods, type PatternsParams, type PatternsResult } from '#shared/protocol.js';
import { limits } from '#shared/text/limits.js';
import { rangeOf, type Context } from './context.js';

export function servePatterns({ connection, documents }: Context): void {
  connection.onRequest(
    methods.patterns,
    async ({ uri }: PatternsParams): Promise<PatternsResult> => {
      const analysis = await documents.analysisOf(uri);
      if (!analysis) return { patterns: [], parts: [] };
      const entries = analysis.entries().map(({ entry }) => entry);
      return {
        patterns: entries.map((entry) => rangeOf(analysis.file, entry.span)),
        parts: entries
          .slice(0, limits.colouredPatterns)
          .flatMap(partsOf)
          .map((part) => ({ kind: part.kind, range: rangeOf(analysis.file, part) })),
      };
    },
  );
}
