// No text makes the parser or a tool throw, stall, or give a range outside the document.
import assert from 'node:assert/strict';
import { join } from 'node:path/posix';
import fc from 'fast-check';
import { allRules } from '../../scripts/rule-reference.js';
import { partsOf } from '#shared/explain/parts.js';
import { applyEdits } from '#shared/text/span.js';
import { Analysis } from '#server/analysis/analysis.js';
import { completionsAt } from '#server/edits/completions.js';
import { explanationOf } from '#server/features/explanation.js';
import { allFindings } from '#server/findings/findings.js';
import type { Tool } from '#server/framework/tool.js';
import { claimsOn, dialects } from '#server/tools/catalog.js';
import { globFileTool } from '#server/tools/glob-file/tool.js';
import { tools } from '#server/tools/registry.js';
import { WorkspaceView } from '#server/workspace/view.js';
import type { Workspace } from '#server/workspace/workspace.js';
import { viewOf } from '../support/engine.js';
import { caseCount } from '../support/programs.js';
import { scaled } from '../support/quick.js';
import { emptyFiles, makeRepository } from '../support/tree.js';

const PIECES = [
  ...'*?[]{}()!^-/\\.,|@+:=#~$<> "\'`;&\t\n\r\0aZ1é😀',
  '**',
  '**/',
  '../',
  './',
  '[:alpha:]',
  '[.a.]',
  '[=a=]',
  '{1..3}',
  '${x}',
  '${{',
  '\ud800',
  '\r\n',
  '[attr]',
  '#!include:',
  '\\303',
  'src',
];
const short = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''));
/** A long run of one fragment is what makes a regex backtrack. */
const run = fc
  .tuple(short(4), short(3), fc.integer({ min: 20, max: 300 }), short(2))
  .map(([lead, unit, times, end]) => lead + unit.repeat(times) + end);
const noise = fc.oneof({ arbitrary: short(12), weight: 9 }, { arbitrary: run, weight: 1 });

/**
 * Of processor time, which a busy machine does not stretch. A usual case takes a hundredth of this.
 */
const BUDGET_MS = 3000;

const documents = [
  ...tools.flatMap((tool) =>
    Object.entries(tool.example).map(([name, text]) => ({ tool, name, text })),
  ),
  ...dialects.names.map((name) => ({
    tool: globFileTool,
    name: `${name}.glob`,
    text: `# dialect: ${name}\n*.a\n*.b\n`,
  })),
];

const codes = new Set(allRules.map(({ code }) => code));

async function read(workspace: Workspace, path: string, text: string, only?: Tool) {
  workspace.overlay(path, text);
  const view = new WorkspaceView(workspace);
  return Analysis.of(
    view.decodedFile(path)!,
    claimsOn(path, view).filter(({ tool }) => tool === (only ?? tool)),
    view,
  );
}

describe('generated documents', () => {
  let root: string;
  before(
    () =>
      (root = makeRepository({
        'package.json': '{ "name": "a", "version": "1.0.0" }',
        ...emptyFiles(['a', 'src/a.ts', 'src/.Z/1']),
      })),
  );

  it('cover every tool', () => {
    const covered = documents.map(({ tool }) => tool);
    assert.deepEqual(
      tools.filter(
        (tool) => !covered.includes(tool) && tool.sources.some(({ files }) => files.length > 0),
      ),
      [],
    );
  });

  for (const { tool, name, text: sound } of documents) {
    it(`never break ${name}, as ${tool.name} reads it`, async function () {
      this.timeout(0);
      const { workspace } = viewOf(root);
      const path = join(root, name);
      const places = (await read(workspace, path, sound, tool))
        .entries()
        .map(({ entry }) => entry.span);
      assert.ok(places.length > 0, 'the tool finds no pattern in its example');
      const distinct = [...new Map(places.map((span) => [span.start, span])).values()];
      const damage = fc.option(fc.tuple(fc.nat(), fc.nat(8), noise), { freq: 2 });
      const property = fc.asyncProperty(fc.infiniteStream(noise), damage, async (patterns, cut) => {
        let text = applyEdits(
          sound,
          distinct.map((span) => ({ ...span, newText: patterns.next().value })),
        );
        if (cut && text)
          text =
            text.slice(0, cut[0] % text.length) +
            cut[2] +
            text.slice((cut[0] % text.length) + cut[1]);
        const start = process.cpuUsage();
        const analysis = await read(workspace, path, text);
        const { view } = analysis;
        const assertInside = ({ start, end }, file = analysis.file) =>
          assert.ok(
            0 <= start && start <= end && end <= file.text.length,
            `${start}-${end} in ${JSON.stringify(text)}`,
          );
        for (const { span, code, fixes } of await allFindings(analysis)) {
          assert.ok(codes.has(code), `${code} is not in the reference`);
          assertInside(span);
          for (const { edits, file } of fixes) for (const edit of edits) assertInside(edit, file);
        }
        for (const listed of analysis.entries()) {
          for (const span of [
            listed.entry.span,
            ...partsOf(listed.entry),
            ...(await completionsAt(analysis, listed.entry.span.end)).map(({ edit }) => edit),
          ])
            assertInside(span);
          assert.ok(
            (
              await explanationOf(
                listed,
                await analysis.scan(listed.list).done,
                view,
                listed.entry.span.start,
              )
            ).length > 0,
          );
        }
        assert.deepEqual(analysis.errors, []);
        const spent = process.cpuUsage(start).user / 1000;
        assert.ok(spent < BUDGET_MS, `${Math.round(spent)} ms for ${JSON.stringify(text)}`);
      });
      await fc.assert(property, {
        seed: 1 + Number(process.env.SEED ?? 0),
        numRuns: caseCount(scaled(10, 4), 400),
        endOnFailure: true,
      });
    });
  }
});
