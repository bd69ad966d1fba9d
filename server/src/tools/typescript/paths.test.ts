import assert from 'node:assert/strict';
import { hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { treeWith } from '#test/support/javascript-projects.js';

const NAME = 'tsconfig.json';

describe('TypeScript’s paths', () => {
  it('follows an inherited `baseUrl`, through slashes and to index files', async () => {
    const root = treeWith(
      {
        [NAME]: { extends: './base.json', compilerOptions: { paths: { '@/*': ['*/lib'] } } },
        'base.json': { compilerOptions: { baseUrl: 'src' } },
      },
      ['src/a/b/lib.ts', 'src/c/lib/index.tsx', 'src/c/lib/d.ts', 'e/lib.ts'],
    );
    assert.deepEqual((await selectedBy(root, NAME, 'paths (mapped files)')).sort(), [
      'src/a/b/lib.ts',
      'src/c/lib/index.tsx',
    ]);
    assert.match((await hoverOn(root, NAME, '@/*'))!, /^Defines an alias for import paths/);
  });

  it('counts a base’s targets in the projects that extend it', async () => {
    const base = 'tsconfig.base.json';
    const paths = { '@/*': ['${configDir}/src/*'], '~/*': ['lib/*'] };
    const root = treeWith(
      {
        [base]: { compilerOptions: { paths } },
        'a/tsconfig.json': { extends: `../${base}`, compilerOptions: { baseUrl: '.' } },
        'b/tsconfig.json': { extends: `../${base}` },
        'c/tsconfig.json': { extends: `../${base}`, compilerOptions: { paths: {} } },
      },
      ['', 'a/', 'b/', 'c/'].flatMap((folder) => [`${folder}src/x.ts`, `${folder}lib/y.ts`]),
    );
    assert.deepEqual((await selectedBy(root, base, 'paths (mapped files)')).sort(), [
      'a/lib/y.ts',
      'a/src/x.ts',
      'b/src/x.ts',
      'lib/y.ts',
    ]);
  });

  it('reports a second star, and a star that no key fills', () =>
    checkFindings(
      NAME,
      `
      { "compilerOptions": { "paths": {
        "@/*": ["src/**/*"],
    #                ^^^^ unsupported-syntax error
        "lib": ["lib/*"],
    #            ^^^^^ unsupported-syntax error
        "ui": ["ui", "ui/*"]
      } } }
    `,
    ));
});
