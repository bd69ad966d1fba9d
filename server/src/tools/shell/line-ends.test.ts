import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { findingsIn } from '#test/support/engine.js';
import { git, makeRepository, makeTree } from '#test/support/tree.js';

const SCRIPT = '#!/bin/sh\nrm *.o\necho done\n';
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const shown = async (root: string, name = 'run.sh') =>
  (await findingsIn(root, name)).map(({ code, severity }) => `${code} ${severity}`);
const reported = (text: string) => shown(makeTree({ 'run.sh': text }));

describe('the line ends of a script', () => {
  for (const [name, text, severity] of [
    ['CRLF', crlf(SCRIPT), 'error'],
    ['CR alone', SCRIPT.replaceAll('\n', '\r'), 'error'],
    ['CRLF after one pattern', SCRIPT.replace('.o', '.o\r'), 'warning'],
  ]) {
    it(`are reported once for ${name}`, async () => {
      const root = makeTree({ 'run.sh': text });
      assert.deepEqual(await shown(root), [`damaged-file ${severity}`]);
    });
  }

  it('are left alone without a pattern, in a here-document and in an archive', async () => {
    for (const text of [
      crlf('#!/bin/sh\necho a\n'),
      'echo a\recho b\r',
      `${SCRIPT}cat <<E\n*\r\nE\n`,
      `${SCRIPT}exit\nPK\0*\r\n\r`,
    ])
      assert.deepEqual(await reported(text), []);
  });

  it('hide no finding on a pattern', async () => {
    assert.deepEqual(await reported(crlf('#!/bin/sh\nrm *.{o,a} [^a]*\n')), [
      'damaged-file error',
      'bash-syntax warning',
      'caret-negation warning',
    ]);
  });

  for (const [attributes, ...settings] of [
    [''],
    ['', 'core.autocrlf=true'],
    ['', 'core.autocrlf=input'],
    ['*.sh eol=crlf'],
    ['*.bat eol=crlf'],
    ['*.sh eol=lf', 'core.autocrlf=true'],
    ['*.sh binary', 'core.autocrlf=true'],
    ['* text=auto', 'core.eol=crlf'],
  ]) {
    it(`are information just where git writes CRLF: ${[attributes, ...settings].join(' ').trim() || 'by default'}`, async () => {
      const root = makeRepository({
        'bin/run.sh': SCRIPT,
        'bin/saved.sh': crlf(SCRIPT),
        '.gitattributes': attributes,
      });
      for (const setting of settings) git(root, 'config', ...setting.split('='));
      git(root, 'add', 'bin/run.sh');
      rmSync(`${root}/bin/run.sh`);
      git(root, 'checkout', 'bin/run.sh');
      const byGit = readFileSync(`${root}/bin/run.sh`, 'utf8').includes('\r');
      assert.deepEqual(await shown(root, 'bin/saved.sh'), [
        `damaged-file ${byGit ? 'information' : 'error'}`,
      ]);
    });
  }
});
