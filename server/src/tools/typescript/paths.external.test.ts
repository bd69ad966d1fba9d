import { join } from 'node:path';
import { fromRoot, ourFiles } from '#test/support/config-oracle.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { randomPaths } from '#test/support/random.js';
import { randomTarget, starTexts } from '#test/support/star-maps.js';
import { writeFiles } from '#test/support/tree.js';

const NAME = 'tsconfig.json';
// No two of these can hide one another.
const NAMES = ['c.ts', 'd.tsx', '.e.ts', 'f.d.ts', '[id].ts', 'g.js', 'index.ts'];

describe('oracle: TypeScript’s paths', () => {
  const tools = needsTools('javascript');

  agrees('on the files that a target reaches', {
    quick: 30,
    full: 200,
    minScore: 1 / 2,
    paths: (random) => randomPaths(random, 15, ['a', 'b', 'src', '.hid', 'x y'], NAMES),
    generate(random, paths) {
      const endings = ['$&', '', '.js'];
      const written = paths.map((path) =>
        path.replace(/(?:\.d)?\.tsx?$/, random.pick(endings)).replace(/\/index$/, ''),
      );
      return randomTarget(random, written);
    },
    async compare(target, { root, paths }) {
      // A `*` that cuts through an extension is not modelled.
      if (/\*[jtsx]+$|\.[djtsx]*\*[djtsx.]*$/.test(target) || !/^\.\/.*\*/.test(target))
        return undefined;
      const options = { paths: { '@/*': [target] }, module: 'esnext', moduleResolution: 'bundler' };
      writeFiles(root, { [NAME]: JSON.stringify({ compilerOptions: options }) });
      const ours = await ourFiles(root, NAME, 'paths (mapped files)');
      const ts = tools.require('typescript');
      const parsed = ts.parseJsonConfigFileContent(
        { compilerOptions: options },
        ts.sys,
        root,
      ).options;
      const found = starTexts(target, paths).flatMap(
        (text) =>
          ts.resolveModuleName(`@/${text}`, join(root, 'main.ts'), parsed, ts.sys).resolvedModule
            ?.resolvedFileName ?? [],
      );
      const scripts = (files: string[]) => files.filter((path) => paths.includes(path));
      return ours && { ours: scripts(ours as string[]), theirs: scripts(fromRoot(root, found)) };
    },
  });
});
