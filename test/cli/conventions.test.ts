import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path/posix';
import { globsight } from '../support/cli.js';
import { makeRepository, makeTree } from '../support/tree.js';
import { notOnWindows } from '../support/platform.js';

const codesOf = (root: string) =>
  JSON.parse(globsight(root, ['check', '--format', 'json']).stdout).map(
    ({ line, code, severity }) => `${line} ${code} ${severity}`,
  );

describe('globsight check --fix', () => {
  it('applies the safe fixes, keeps the rest of the bytes and the permissions, and reports what is left', () => {
    notOnWindows();
    const bytes = (text: string) =>
      Buffer.concat([Buffer.from('\ufeff'), Buffer.from(text, 'latin1')]);
    const root = makeTree({
      '.gitignore': bytes('caf\xe9\r\n./{a,b}.{c,d}\r\nx[\r\n*.o # objects'),
    });
    chmodSync(join(root, '.gitignore'), 0o640);
    const { status, stdout } = globsight(root, ['check', '--fix']);
    assert.deepEqual(
      readFileSync(join(root, '.gitignore')),
      bytes('caf\xe9\r\n/a.c\r\n/a.d\r\n/b.c\r\n/b.d\r\nx[\r\n# objects\r\n*.o'),
    );
    assert.deepEqual(
      [statSync(join(root, '.gitignore')).mode & 0o777, readdirSync(root), status],
      [0o640, ['.gitignore'], 1],
    );
    assert.match(stdout, /^\.gitignore:6:2: error[^]*1 error in 1 file/);
  });

  it('changes nothing whose meaning is in doubt', () => {
    const files = {
      '.gitignore': 'Track #A.mp3\n"!important"\n{#a,b}.txt\n*.o *.a My Docs/\n',
      '.gitattributes': '/vendor -text\n',
      'run.sh': '#!/bin/bash\npip install -e .[dev,type-check]\nxargs grep [^a]\nls *.[z-a]\n',
    };
    const root = makeTree({ ...files, 'vendor/a': '' });
    globsight(root, ['check', '--fix']);
    assert.deepEqual(
      Object.keys(files).map((name) => readFileSync(join(root, name), 'utf8')),
      Object.values(files),
    );
  });

  it('gives each part of a comma list its own slashes', () => {
    const root = makeTree({ '.gitignore': '/a/*.js,*.map\n*.o, *.log, build/\n' });
    globsight(root, ['check', '--fix']);
    assert.equal(
      readFileSync(join(root, '.gitignore'), 'utf8'),
      '/a/*.js\n*.map\n*.o\n*.log\nbuild/\n',
    );
  });

  it('writes through a symlink, and leaves a read-only file alone', () => {
    const root = makeTree({ real: '[^a]\n', 'a.glob': { link: 'real' }, 'b.glob': '[^a]\n' });
    chmodSync(join(root, 'b.glob'), 0o444);
    const { status, stderr } = globsight(root, ['check', '--fix', 'a.glob', 'b.glob']);
    assert.deepEqual(
      [
        readFileSync(join(root, 'real'), 'utf8'),
        lstatSync(join(root, 'a.glob')).isSymbolicLink(),
        readFileSync(join(root, 'b.glob'), 'utf8'),
        status,
      ],
      ['[!a]\n', true, '[^a]\n', 2],
    );
    assert.match(stderr, /cannot write `b\.glob`: it is read-only/);
  });
});

describe('silencing on the command line', () => {
  it('follows comments and the workspace’s settings file', () => {
    const root = makeTree({
      '.gitignore':
        '# globsight-disable-next-line empty-brackets -- a reason\na[]\n# globsight-disable-next-line bare-class\nb[]\n# globsight-disable-next-line\nc[\n./d\n[^e]\n',
      'run.sh': '#!/bin/sh\nls {a,b} # globsight-disable-line bash-syntax\n',
      '.vscode/settings.json':
        '{ // ours\n "globsight.rules": { "dot-segment": "off", "caret-negation": "error" } }',
    });
    assert.deepEqual(codesOf(root), ['4 empty-brackets error', '8 caret-negation error']);
  });
});

describe('globsight why', () => {
  it('lists each tool’s verdict with its deciding line', () => {
    const root = makeRepository({
      '.gitignore': '*.ts\n!/src/**\n',
      'package.json': '{ "name": "a", "version": "1.0.0",\n"files": ["src"] }',
      'tsconfig.json': '{ "include": ["src"] }',
      '.github/CODEOWNERS': '* @all\n/src/ @core\n',
      '.github/workflows/test.yml': 'on:\n  push:\n    paths: [src/**]\n',
      'src/gen/a.ts': '',
    });
    const rows = JSON.parse(globsight(root, ['why', 'src/gen/a.ts', '--format', 'json']).stdout);
    assert.deepEqual(rows[0], {
      tool: 'git',
      verdict: 'not ignored',
      file: '.gitignore',
      line: 2,
      column: 1,
      pattern: '!/src/**',
      group: 'git',
      main: true,
      overruled: [{ verdict: 'ignored', file: '.gitignore', line: 1, column: 1, pattern: '*.ts' }],
    });
    assert.deepEqual(rows.map(({ file, line }) => `${file}:${line}`).sort(), [
      '.github/CODEOWNERS:2',
      '.github/workflows/test.yml:3',
      '.gitignore:2',
      'package.json:2',
      'tsconfig.json:1',
    ]);
    assert.match(
      globsight(root, ['why', 'src/gen/a.ts']).stdout,
      /owned by @core +\.github\/CODEOWNERS:2 +\/src\//,
    );
  });
});

describe('globsight why, on what is no plain file', () => {
  it('agrees with git on a symlink and on a folder whose files are ignored', () => {
    const root = makeRepository({
      '.gitignore': 'l/\na/*\nb/\n',
      'a/x': '',
      'b/x': '',
      l: { link: 'a' },
    });
    assert.deepEqual(
      ['l', 'a', 'b'].map((path) =>
        JSON.parse(globsight(root, ['why', path, '--format', 'json']).stdout).map(
          ({ verdict }) => verdict,
        ),
      ),
      [['not ignored'], ['not ignored'], ['ignored']],
    );
  });
});

describe('the command line’s manners', () => {
  it('prints SARIF', () => {
    const { version, runs } = JSON.parse(
      globsight(makeTree({ 'a b/.gitignore': 'x[]\n' }), ['check', '--format', 'sarif']).stdout,
    );
    const [{ ruleId, ruleIndex, level, locations }] = runs[0].results;
    assert.deepEqual(
      [version, ruleId, runs[0].tool.driver.rules[ruleIndex].id, level],
      ['2.1.0', 'empty-brackets', 'empty-brackets', 'error'],
    );
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'a%20b/.gitignore', uriBaseId: '%SRCROOT%' },
      region: { startLine: 1, startColumn: 2, endLine: 1, endColumn: 4 },
    });
  });

  it('says what each shell does with no match', () => {
    const root = makeTree(['a']);
    assert.match(
      globsight(root, ['match', '*.x', '--dialect', 'bash', '--option', 'nullglob']).stderr,
      /bash expands the pattern to nothing/,
    );
    assert.deepEqual(globsight(root, ['match', '*.x', 'a*', '--dialect', 'tcsh']).lines, ['a']);
    assert.equal(globsight(root, ['match', '*.x', 'a*', '--dialect', 'zsh']).status, 1);
    assert.match(
      globsight(root, ['match', '*', '--dialect', 'bash', '--option', 'nulglob']).stderr,
      /Did you mean nullglob/,
    );
    assert.deepEqual(
      globsight(makeTree(['a', 'æ']), ['match', '[a-z]', '--locale', 'en_US.UTF-8']).lines,
      ['a', 'æ'],
    );
  });
});
