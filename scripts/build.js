import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import typescript from 'typescript';
import { bundled, chunked } from './bundling.js';
import { projectRoot } from './run.js';

const dist = resolve(projectRoot, process.env.GLOBSIGHT_DIST ?? 'dist');
const debugging = process.argv.includes('--debug');

const common = {
  ...bundled,
  minifyWhitespace: !debugging,
  minifySyntax: !debugging,
  sourcemap: debugging,
  metafile: true,
};

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist, { recursive: true });

const [server, client] = await Promise.all([
  build({
    ...chunked,
    ...common,
    entryPoints: { globsight: 'server/src/main.ts', api: 'server/src/api.ts' },
    outdir: dist,
  }),
  build({
    ...common,
    entryPoints: ['client/src/extension.ts'],
    outfile: join(dist, 'extension.cjs'),
    format: 'cjs',
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: ['scripts/documents.ts'],
    outfile: join(dist, 'documents.cjs'),
    format: 'cjs',
    sourcemap: false,
  }),
]);
chmodSync(join(dist, 'globsight.js'), 0o755);

const api = readFileSync(join(projectRoot, 'server/src/api.ts'), 'utf8');
writeFileSync(join(dist, 'api.d.ts'), typescript.transpileDeclaration(api, {}).outputText);

// The client sends the server only the documents that some tool may read.
const { documents } = createRequire(import.meta.url)(join(dist, 'documents.cjs'));
rmSync(join(dist, 'documents.cjs'));
writeFileSync(join(dist, 'documents.json'), JSON.stringify(documents));

// The licences of the bundled packages ask to travel with them.
const inputs = [server, client].flatMap((result) => Object.keys(result.metafile.inputs));
const packages = new Set(
  inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
);
const notices = [...packages].sort().map((folder) => {
  const path = join(projectRoot, folder);
  const { name, license } = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));
  const file = readdirSync(path).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file && existsSync(join(path, file)) ? readFileSync(join(path, file), 'utf8') : ''}`;
});
writeFileSync(join(dist, 'third-party-licences.txt'), notices.join('\n\n'));
