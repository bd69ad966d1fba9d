import assert from 'node:assert/strict';
import { allFindings } from '#server/findings/findings.js';
import { SETTINGS } from '../support/config-tree.js';
import { analyse } from '../support/engine.js';
import { sampled } from '../support/quick.js';
import { makeTree, writeFiles } from '../support/tree.js';

describe('half-typed configuration files', () => {
  const documents = {
    '.github/workflows/a.yml':
      "on:\n  push:\n    paths: ['a/**', '!b?']\n    tags: [v*]\nenv:\n  A: ${{ hashFiles('it''s', f(x), '') }}\n",
    '.gitlab-ci.yml': 'a:\n  rules:\n    - changes: &c ["{a,b}/*", $X]\n    - exists: *c\n',
    [SETTINGS]:
      '{"files.exclude":{" {a,[b]}/":{"when":"x"}},"files.associations":{"*/**/a":"b"},"globsight.custom":[{"files":["a"],"keys":true}]}',
    'biome.json': '{"files":{"includes":["**/","!!./{a,b}"]}}',
    'turbo.json':
      '{"tasks":{"a#b":{"inputs":["!$TURBO_ROOT$/{a,$}/","./"]},"c":{"outputs":["../a"]}}}',
    'Cargo.toml':
      '[package]\ninclude = ["!", "a\\\\/"]\n[workspace]\nmembers = ["./a/*", ""]\nexclude = ["a/*"]\n',
    'pyproject.toml':
      '[tool.ruff]\nexclude = ["./a", "?*"]\nper-file-ignores = {"!a*" = ["D"]}\n[tool.hatch.build]\ninclude = ["a/**/", ""]\n',
  };
  for (const [name, text] of Object.entries(documents)) {
    it(`keeps every range inside ${name}`, async () => {
      const root = makeTree(['a/b']);
      let shown = 0;
      const ends = Array.from({ length: text.length + 1 }, (_, end) => end);
      for (const end of sampled(ends, 4, text.length)) {
        writeFiles(root, { [name]: text.slice(0, end) });
        const analysis = await analyse(root, name);
        for (const list of analysis.lists) await analysis.scan(list).done;
        shown += analysis.entries().length;
        const spans = [
          ...analysis.entries().map(({ entry }) => entry.span),
          ...(await allFindings(analysis)).map(({ span }) => span),
        ];
        assert.ok(
          spans.every((span) => span.start >= 0 && span.start <= span.end && span.end <= end),
          text.slice(0, end),
        );
      }
      assert.ok(shown > 0);
    });
  }
});
