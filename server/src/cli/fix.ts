import { relativePath } from '#shared/text/paths.js';
import { counted, quote } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import { applyEdits, type Edit } from '#shared/text/span.js';
import { Analysis } from '../features/analysis.js';
import { allFindings } from '../features/findings.js';
import { vetFixes } from '../features/hidden-files.js';
import type { Fix } from '../rules/rule.js';
import type { Claim } from '../tools/catalog.js';
import { WorkspaceView } from '../workspace/view.js';
import { replaceFile } from '../workspace/write.js';
import { Refusal, warn } from './output.js';
import type { Place } from './place.js';

/** One fix can uncover the next, as with two brace lists in one pattern. */
const MAX_ROUNDS = 10;

async function safeFixes(analysis: Analysis): Promise<Fix[]> {
  const chosen: Fix[] = [];
  // Edits that only touch collide too, so each marks the offset at its end as well.
  const taken = new Uint8Array(analysis.file.text.length + 1);
  const collides = ({ start, end }: Edit): boolean => taken.subarray(start, end + 1).includes(1);
  for (const { fixes } of await allFindings(analysis)) {
    const [fix] = fixes;
    if (!fix?.safe || fix.file.path !== analysis.file.path || fix.edits.some(collides)) continue;
    chosen.push(fix);
    for (const { start, end } of fix.edits) taken.fill(1, start, end + 1);
  }
  return (await vetFixes(analysis, chosen)).filter(({ safe }) => safe);
}

/** Applies the safe fixes, and returns the file as it is afterwards. */
export async function fixFile(
  original: SourceFile,
  claims: readonly Claim[],
  { root, view: { workspace } }: Place,
): Promise<SourceFile> {
  let file = original;
  let count = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = await safeFixes(
      await Analysis.of(file, claims, new WorkspaceView(workspace, file)),
    );
    if (fixes.length === 0) break;
    count += fixes.length;
    file = new SourceFile(
      file.path,
      applyEdits(
        file.text,
        fixes.flatMap(({ edits }) => edits),
      ),
      file.encoding,
    );
  }
  if (count === 0) return original;
  const name = quote(relativePath(root, file.path));
  const failure = replaceFile(original, file);
  if (failure) throw new Refusal(`cannot write ${name}: ${failure}`);
  workspace.apply([{ path: file.path, structural: false }]);
  warn(`fixed ${counted(count, 'finding')} in ${name}`);
  return workspace.savedFile(file.path) ?? file;
}
