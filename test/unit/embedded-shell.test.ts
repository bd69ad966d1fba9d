import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { countsIn, hoverOn } from '../support/engine.js';
import { assertQuiet, assertWarns, WORKFLOW, workspaceOf } from '../support/evidence.js';
import { notOnWindows } from '../support/platform.js';

const SOURCES = ['a.c', 'src/b.c', 'src/c.c', 'src/deep/d.c'];
const rootOf = (files) => workspaceOf({ files, beside: SOURCES });
const countsOf = (files) => countsIn(rootOf(files), Object.keys(files)[0]);
const hoverOf = (files, needle) => hoverOn(rootOf(files), Object.keys(files)[0], needle);

describe('a workflow’s `run`', () => {
  const job = (lead, step, checkout = '      - uses: actions/checkout@v4\n') => ({
    [WORKFLOW]: `jobs:\n  a:\n    ${lead}\n    steps:\n${checkout}      - ${step}\n`,
  });
  const linux = 'runs-on: ubuntu-latest';

  it('starts in its working directory, or that of the defaults', async () => {
    assert.deepEqual(await countsOf(job(linux, 'run: ls *.c\n        working-directory: src')), {
      '*.c': '2 files',
    });
    assert.deepEqual(
      await countsOf(job('defaults: { run: { working-directory: src/deep } }', 'run: ls *.c')),
      { '*.c': '1 file' },
    );
  });

  it('leaves PowerShell and cmd alone', async () => {
    assert.deepEqual(await countsOf(job('runs-on: windows-latest', 'run: ls *.c')), {});
    assert.deepEqual(await countsOf(job(linux, 'run: ls *.c\n        shell: pwsh')), {});
    assert.deepEqual(
      await countsOf(job('runs-on: windows-latest', 'run: ls *.c\n        shell: bash')),
      { '*.c': '1 file' },
    );
  });

  it('lists nothing for an expression, a path on the runner, or a job without the files', async () => {
    assert.match(await hoverOf(job(linux, 'run: ls ${{ matrix.a }}/*.c'), '*.c'), /^Not evaluated/);
    assert.match(
      await hoverOf(job(linux, 'run: ls /usr/*'), '/usr'),
      /on the machine that runs the command/,
    );
    assert.match(
      await hoverOf(job(linux, 'run: ls *.c', ''), '*.c'),
      /does not check the repository out/,
    );
  });

  it('is warned of a flattened **, unless it switches globstar on', async () => {
    await assertWarns(
      { files: job(linux, 'run: wc src/**/*.c'), beside: SOURCES },
      'flattened-globstar',
      '`src/b.c` and 1 more',
    );
    await assertQuiet({
      files: job(linux, 'run: shopt -s globstar; wc src/**/*.c'),
      beside: SOURCES,
    });
  });
});

describe('GitLab’s scripts', () => {
  it('run one line after another in one shell', async () =>
    assert.deepEqual(
      await countsOf({
        '.gitlab-ci.yml':
          'a:\n  before_script: [cd src]\n  script: [ls *.c]\n  after_script: [ls a.*]\n',
      }),
      { '*.c': '2 files', 'a.*': '1 file' },
    ));
});

describe('a Makefile', () => {
  it('fills in a variable that is set once, and starts each recipe line anew', async () =>
    assert.deepEqual(
      await countsOf({
        Makefile:
          'S = src\nA = $(wildcard $(S)/*.c) # *.h\nall: src/d*\n\tcd src; ls b*\n\t@ls *.c\n',
      }),
      { 'src/*.c': '2 files', 'src/d*': '1 folder', 'b*': '1 file', '*.c': '1 file' },
    ));

  it('does not evaluate what make fills in otherwise', async () =>
    assert.match(
      await hoverOf({ Makefile: 'S = a\nS += b\nall:\n\trm $(S)/*.o\n' }, '*.o'),
      /^Not evaluated/,
    ));

  it('sees a range of numbers that sh does not expand', () =>
    assertWarns(
      { files: { Makefile: 'all:\n\tmkdir d{1..3}\n' }, beside: [] },
      'bash-syntax',
      '{1..3}',
    ));

  it('warns that $(wildcard) has no **', () =>
    assertWarns(
      { files: { Makefile: 'A = $(wildcard src/**/*.c)\n' }, beside: SOURCES },
      'flattened-globstar',
      'make reads',
    ));
});

describe('a Dockerfile', () => {
  it('counts a COPY among what the ignore file leaves', async () =>
    assert.deepEqual(
      await countsOf({ Dockerfile: 'FROM a\nCOPY src/*.c /\n', '.dockerignore': '**/b.c\n' }),
      { 'src/*.c': '2 files, 1 of them left out by .dockerignore:1' },
    ));

  it('reads the .containerignore that is named after it', async () =>
    assert.match(
      (
        await countsOf({
          Containerfile: 'FROM a\nCOPY src/*.c /\n',
          'Containerfile.containerignore': '**/b.c\n',
        })
      )['src/*.c'],
      /1 of them left out by Containerfile.containerignore:1/,
    ));

  it('finds its context by its sources, or by Compose', async () => {
    assert.deepEqual(await countsOf({ 'docker/Dockerfile': 'FROM a\nCOPY a.c *.c /\n' }), {
      'a.c': '1 file',
      '*.c': '1 file',
    });
    const compose =
      'services:\n  a:\n    build: { context: src, dockerfile: ../docker/Dockerfile }\n';
    assert.deepEqual(
      await countsOf({ 'docker/Dockerfile': 'FROM a\nCOPY *.c /\n', 'compose.yaml': compose }),
      { '*.c': '2 files' },
    );
  });

  it('tries a RUN on the context only where a COPY has put it', async () => {
    const files = {
      Dockerfile:
        'FROM a\nWORKDIR /app\nRUN ls a*\nCOPY src .\nRUN true && \\\n  # why\n  ls *.c\n',
    };
    assert.match(await hoverOf(files, 'a*'), /files inside the image/);
    assert.match(await hoverOf(files, '*.c'), /2 files/);
  });

  it('warns of a lost level and of files that collide', async () => {
    await assertWarns(
      { files: { Dockerfile: 'FROM a\nCOPY src/* /x/\n' }, beside: SOURCES },
      'flattened-copy',
      '`src/deep/d.c` becomes `d.c`',
      'COPY src/ /x/',
    );
    await assertWarns(
      { files: { Dockerfile: 'FROM a\nCOPY */p.json /x/\n' }, beside: ['a/p.json', 'b/p.json'] },
      'flattened-copy',
      'both become `p.json`',
    );
    await assertQuiet({
      files: { Dockerfile: 'FROM a\nCOPY src/deep/* *.c /x/\n' },
      beside: SOURCES,
    });
  });
});

describe('the pattern in ${x#…}', () => {
  it('is explained with an example that the shell agrees with', async () => {
    notOnWindows();
    for (const expansion of ['#*/', '##*/', '%.*', '%%.*', '#*=', '%%[-:]*']) {
      const hover = await hoverOf(
        { 'a.sh': `#!/bin/sh\necho "\${x${expansion}}"\n` },
        expansion.slice(-1) + '}',
      );
      const [, value, result] = /It turns `(.*)` into `(.*)`/.exec(hover);
      assert.equal(
        execFileSync('sh', ['-c', `printf %s "\${1${expansion}}"`, '-', value], {
          encoding: 'utf8',
        }),
        result,
      );
    }
  });

  it('says which match is replaced', async () =>
    assert.match(
      await hoverOf({ 'a.bash': 'y=${x//[0-9]/_}\n' }, '[0-9]'),
      /^Replaces in `\$x` every match/,
    ));
});
