import assert from 'node:assert/strict';
import { Analysis } from '#server/analysis/analysis.js';
import { ScanMemory } from '#server/analysis/scan-memory.js';
import { claimsOn } from '#server/tools/catalog.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { viewOf } from '../support/engine.js';
import { scaled } from '../support/quick.js';
import { Random, blurs, randomPaths, randomRule } from '../support/random.js';
import { emptyFiles, makeRepository } from '../support/tree.js';

/** Each match with all that a count, a hover or the panel can say of it. */
async function matchesOf(workspace, path, memory?) {
  const view = new WorkspaceView(workspace);
  const analysis = await Analysis.of(view.file(path), claimsOn(path, view), view);
  analysis.memory = memory;
  const matchSet = await analysis.scan(analysis.lists[0]).done;
  const placeOf = (entry) => entry && `${entry.source.file.path}:${entry.span.start}`;
  const { entries } = analysis.lists[0];
  const described = Array.from(
    matchSet.matches(),
    ({ path, mark: { kind, verdict, entries: own } }) =>
      [
        path,
        kind,
        verdict.selected,
        verdict.reason,
        placeOf(verdict.decider),
        own.map((entry) => entries.indexOf(entry)),
      ].join(' '),
  );
  const counts = entries.map((entry) =>
    matchSet.marksOf(entry).reduce((sum, { count }) => sum + count, 0),
  );
  return { described: described.sort(), counts, groups: matchSet.groups };
}

describe('a scan after an edit', () => {
  for (const [name, suffix] of [
    ['.gitignore', ''],
    ['CODEOWNERS', ' @a'],
  ])
    it(`of ${name} is the same as one from scratch`, async () => {
      const random = new Random(17);
      let carried = 0;
      for (let round = 0; round < scaled(6, 2); round++) {
        const paths = randomPaths(random, 60);
        const rule = () => randomRule(random, paths, [...blurs.stars, ...blurs.globstars]);
        const root = makeRepository({
          ...emptyFiles([
            ...paths,
            'inner/.git/objects/',
            'inner/.git/refs/',
            'inner/.git/HEAD',
            'inner/a.c',
          ]),
          'src/.gitignore': `${rule()}\n!${rule()}\n`,
          '.gitignore': 'Lib/\n',
        });
        const path = `${root}/${name}`;
        // The other one reads folders that this one may not have met yet.
        const [{ workspace }, { workspace: other }] = [viewOf(root), viewOf(root)];
        const memory = new ScanMemory();
        const lines = random.many(0, 5, rule);
        let before;
        for (let edit = 0; edit < 40; edit++) {
          const added = () => (random.chance(0.1) ? random.pick(['inner', 'inner/', '*']) : rule());
          lines.splice(
            random.below(lines.length + 1),
            random.below(lines.length > 8 ? 4 : 2),
            ...random.many(0, 2, added),
          );
          const text = lines.map((line) => `${line}${suffix}\n`).join('');
          for (const one of [workspace, other]) one.overlay(path, text);
          const [now, fresh] = [
            await matchesOf(workspace, path, memory),
            await matchesOf(other, path),
          ];
          assert.deepEqual([now.described, now.counts], [fresh.described, fresh.counts], text);
          const isCarried = ({ names, folder }) =>
            names !== workspace.index.folder(folder).files &&
            before?.groups.some((group) => group.names === names);
          if (now.groups.some(isCarried)) carried++;
          before = now;
        }
      }
      assert.ok(carried > scaled(20, 2), `matches were carried over ${carried} times`);
    });
});
