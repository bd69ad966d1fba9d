import assert from 'node:assert/strict';
import { allFindings } from '#server/findings/findings.js';
import { withTriedFixes } from '#server/findings/tried-fixes.js';
import { applyEdits } from '#shared/text/span.js';
import { analyse } from '../support/engine.js';
import { manifestWith, workspaceOf } from '../support/evidence.js';
import { writeFiles } from '../support/tree.js';

type Texts = Record<string, string>;

const IGNORING = { '.gitignore': 'node_modules\n.venv\n.env\n__pycache__\ndist\n' };
const MANIFEST = '{ "dependencies": { "a": "1" } }';
const COPY_ALL = 'FROM node\nCOPY . /app\n';

/** A clone in which `files` are tracked, and `beside` are not. The first file is checked. */
function clone(files: Texts, beside: string[]): string {
  const all = { ...IGNORING, ...files };
  return workspaceOf({ files: all, beside, tracked: Object.keys(all) });
}

async function printedFor(root: string, name: string) {
  const analysis = await analyse(root, name);
  const findings = (await allFindings(analysis)).filter(({ severity }) => severity !== 'hint');
  assert.deepEqual(analysis.errors, []);
  return withTriedFixes(analysis, findings);
}

/** There is one finding. Its fix writes `fixed`, and leaves nothing to report. */
async function assertPrints(files: Texts, expected: RegExp, fixed: string, beside: string[] = []) {
  const [root, name] = [clone(files, beside), Object.keys(files)[0]];
  const findings = await printedFor(root, name);
  const lines = findings.map(({ severity, code, message }) => `${severity} ${code} ${message}`);
  assert.equal(lines.length, 1, lines.join('\n'));
  assert.match(lines[0], expected);
  const [fix] = findings[0].fixes;
  assert.ok(fix, 'no fix passes its trial');
  const text = applyEdits(fix.file.text, fix.edits);
  assert.ok(text.includes(fixed), text);
  writeFiles('/', { [fix.file.path]: text });
  assert.deepEqual(await printedFor(root, name), []);
}

async function assertSilent(files: Texts, beside: string[] = []) {
  const findings = await printedFor(clone(files, beside), Object.keys(files)[0]);
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
  );
}

describe('a build with no .dockerignore', () => {
  it('is warned of a secret that is here', () =>
    assertPrints(
      { Dockerfile: COPY_ALL },
      /^warning secret-ships .* no `.dockerignore`/,
      '.env\n',
      ['.env'],
    ));

  it('gets one note and one new file for all that will come', () =>
    assertPrints(
      {
        Dockerfile: 'FROM node AS a\nCOPY . .\nFROM a\nCOPY . .\n',
        '.env.example': '',
        'package.json': MANIFEST,
      },
      /^information secret-ships .* `.env.example` shows that it will be/,
      '.env\n**/node_modules\n',
    ));

  it('may give a secret to a build stage, or name it', async () => {
    const Dockerfile = 'FROM node AS a\nCOPY . .\nFROM nginx\nCOPY --from=a /dist /www\n';
    await assertSilent({ Dockerfile }, ['.env']);
    await assertSilent({ Dockerfile: 'FROM node\nCOPY .env* ./\nCOPY . .\n' }, ['.env']);
    await assertSilent({ Dockerfile: `${COPY_ALL}RUN rm /app/.env\n`, '.env.example': '' });
  });

  it('is reported once for a Dockerfile and its variant', () =>
    assertSilent({ 'Dockerfile.dev': COPY_ALL, Dockerfile: COPY_ALL }, ['.env']));

  it('is quiet about what it does not copy', () =>
    assertSilent({ Dockerfile: 'FROM node\nCOPY src /app\n', 'src/a.js': '', '.env.sample': '' }));
});

describe('a file that is not here yet', () => {
  const docker = (ignored: string, others: Texts): Texts => ({
    '.dockerignore': ignored,
    Dockerfile: COPY_ALL,
    ...others,
  });
  const nested = /^information missed-nested-copies /;

  it('is missed by a name that matches at the top only', async () => {
    const cases: [string, Texts][] = [
      ['node_modules', { 'api/package.json': MANIFEST }],
      ['.env', { 'api/example.env': '' }],
      ['.venv/', { 'api/uv.lock': '' }],
      ['__pycache__', { 'app/__init__.py': '' }],
    ];
    for (const [name, others] of cases)
      await assertPrints(docker(`${name}\n`, others), nested, `**/${name}\n`);
  });

  it('is no cache that the list never tried to leave out', () =>
    assertSilent(docker('.git\n', { 'app/__init__.py': '' })));

  it('is not expected unless git ignores it', () =>
    assertSilent(docker('.git\n', { '.env.example': '', '.gitignore': '' })));

  it('is not expected in a package that gets no install of its own', async () => {
    await assertSilent(docker('node_modules\n', { 'api/package.json': '{}' }));
    const workspace = { 'package.json': MANIFEST, 'api/package.json': MANIFEST };
    await assertSilent(docker('node_modules\n', workspace));
    for (const name of ['api/yarn.lock', 'pnpm-workspace.yaml'])
      await assertPrints(docker('node_modules\n', { ...workspace, [name]: '' }), nested, '**/');
  });

  it('does not count in a context from which nothing copies it', () =>
    assertSilent({
      ...docker('.git\n', { '.env.example': '', 'a.js': '' }),
      Dockerfile: 'FROM node\nCOPY a.js /\n',
    }));

  const secret = /^information secret-ships /;
  const site = { 'site/package.json': MANIFEST, 'site/yarn.lock': '' };
  const packages = /^information takes-dependencies .*`site\/node_modules\/`/;

  it('ships with npm', async () => {
    const files = { '.npmignore': '*.log\n', ...manifestWith({}) } as Texts;
    await assertPrints({ ...files, '.env.example': '' }, secret, '/.env\n');
    await assertPrints({ ...files, ...site }, packages, 'node_modules');
  });

  it('ships with gcloud, Helm and vsce', async () => {
    const extension = manifestWith({ engines: { vscode: '*' } }) as Texts;
    for (const name of ['.gcloudignore', '.helmignore', '.vscodeignore'])
      await assertPrints({ [name]: '*.log\n', ...extension, '.env.example': '' }, secret, '.env\n');
  });

  it('ships with Cargo', () =>
    assertPrints(
      {
        'Cargo.toml': '[package]\nname = "a"\ninclude = ["README.md"]\n',
        'README.md': '',
        ...site,
      },
      packages,
      '"/README.md"',
    ));

  it('ships with MANIFEST.in', async () => {
    const files = { 'MANIFEST.in': 'exclude a.txt\ngraft site\n', 'a.txt': '' };
    await assertPrints({ ...files, ...site }, packages, 'prune site/node_modules\n');
    await assertPrints({ ...files, 'site/.env.example': '' }, secret, 'exclude site/.env\n');
  });

  it('ships with Hatch', () =>
    assertPrints(
      { 'hatch.toml': '[build]\nartifacts = ["*.js"]\n', 'a.js': '', ...site },
      packages,
      '!**/node_modules/**',
    ));
});

describe('TypeScript’s own output', () => {
  const project = (compilerOptions: object, lists: object = { exclude: ['b.ts'] }): Texts => ({
    'tsconfig.json': JSON.stringify({ compilerOptions, ...lists }),
    'src/a.ts': '',
    'b.ts': '',
  });
  const declaring = { outDir: 'dist', declaration: true };

  it('is an input once there is an `exclude`', async () => {
    const files = project(declaring);
    await assertPrints(files, /^warning takes-own-output /, '"dist"', ['dist/a.d.ts']);
    await assertSilent(files);
    await assertPrints(project({ outDir: 'dist', allowJs: true }), /own-output/, '"dist"', [
      'dist/a.js',
    ]);
  });

  it('is none if nothing that is written could be read', async () => {
    await assertSilent(project({ outDir: 'dist' }));
    await assertSilent(project({ ...declaring, noEmit: true }));
    await assertSilent(project(declaring, { include: ['src', '*.ts'], exclude: ['b.ts'] }));
    await assertSilent(project(declaring, { exclude: ['dist'] }), ['dist/a.d.ts']);
    await assertSilent(project(declaring, { include: ['**/*'] }));
  });
});
