import assert from 'node:assert/strict';
import { join } from 'node:path';
import { settlesOn } from '../support/eventually.js';
import { needsProgram } from '../support/programs.js';
import { emptyFiles, makeRepository, writeFiles } from '../support/tree.js';
import { launch, workbench } from './browser.js';

describe('typing in VS Code', function () {
  this.timeout(900_000);
  needsProgram('chromium');
  let vscode;
  before(async () => {
    vscode = await launch({
      'editor.autoClosingBrackets': 'never',
      'editor.quickSuggestions': { other: 'off' },
    });
  });
  after(() => vscode?.close());

  async function openWithPanel(files) {
    const root = makeRepository({
      ...files,
      '.vscode/settings.json': '{ "globsight.openPanel": true }',
    });
    await vscode.open(root, { openFile: join(root, Object.keys(files)[0]) });
    const ui = workbench(vscode.page);
    await settlesOn(() => ui.panel.innerText(), /\d files?/);
    return ui;
  }

  it('shows the underline, the count, the hover and the panel as a .gitignore is typed, then a new file', async () => {
    const { page } = vscode;
    const ui = workbench(page);
    const root = makeRepository({ '.gitignore': '', 'a.log': '', 'b.log': '', 'src/a.txt': '' });
    await vscode.open(root, { openFile: join(root, '.gitignore') });
    await page.getByRole('button', { name: 'Show Matches', exact: true }).click();
    await settlesOn(() => ui.panel.innerText(), /no patterns yet/);

    await page.locator('.editor-instance .view-lines').click();
    await page.keyboard.type('[ab');
    await settlesOn(() => ui.errors.count(), 1);
    await page.keyboard.type('].*');
    await settlesOn(() => ui.errors.count(), 0);
    await settlesOn(ui.lines, /\[ab\]\.\* *3 files/);
    await settlesOn(ui.rows, ['src 1', 'a.txt', 'a.log', 'b.log']);

    await page.keyboard.type('g');
    await settlesOn(ui.lines, /\[ab\]\.\*g *2 files/);
    await settlesOn(ui.rows, ['a.log', 'b.log']);
    await page.keyboard.press('ArrowLeft');
    await ui.showHover();
    await settlesOn(
      () => ui.hover.innerText(),
      /Ignores files and folders with names starting with a\. or b\. and ending in g[^]*2 files/,
    );

    writeFiles(root, ['src/b.svg']);
    await settlesOn(ui.rows, ['src 1', 'b.svg', 'a.log', 'b.log']);
    await settlesOn(ui.lines, /3 files/);

    await page.keyboard.press('Escape');
    await ui.panel.getByText('b.svg').click();
    await page.locator('.tab.active', { hasText: 'b.svg' }).waitFor();
    assert.equal((await ui.rows()).length, 4, 'opening a match keeps the list');
  });

  it('has files in view, keeps what the user opened, and falls back to near misses and the whole file', async () => {
    const logs = (folder) => Array.from({ length: 40 }, (_, at) => `${folder}/run${at + 10}.log`);
    const ui = await openWithPanel({
      '.gitignore': '*.lo*\n\n/*.txt\n',
      ...emptyFiles([...logs('a'), ...logs('b'), 'c/x.txt']),
    });
    const { page } = vscode;
    const firstRows = async () => (await ui.rows()).slice(0, 3);
    await settlesOn(firstRows, ['a 40', 'run10.log', 'run11.log']);
    assert.deepEqual((await ui.marks()).slice(0, 2), ['run10', 'g']);

    await ui.panel.getByText('a', { exact: true }).click();
    await ui.panel.getByText('b', { exact: true }).click();
    await settlesOn(firstRows, ['a 40', 'b 40', 'run10.log']);
    await ui.goTo(1, 2);
    await page.keyboard.type('1', { delay: 50 });
    await settlesOn(firstRows, ['a 4', 'b 4', 'run11.log']);

    await ui.command('Globsight: View Matches as a List');
    await settlesOn(firstRows, ['run11.log a', 'run21.log a', 'run31.log a']);
    await ui.goTo(3);
    await settlesOn(ui.rows, ['x.txt c · missed']);
    await ui.goTo(2);
    await settlesOn(() => ui.panel.innerText(), /8 files are ignored/);
    await ui.command('Globsight: View Matches as a Tree');

    await ui.command('Globsight: Test a Path');
    await page.locator('.quick-input-title', { hasText: 'Test a Path' }).waitFor();
    await page.keyboard.type('new/1.log\n');
    await page.locator('.quick-input-list', { hasText: 'git: ignored' }).waitFor();
    await page.keyboard.press('Escape');
  });

  it('shows the zero of an exclusion only on the cursor’s line', async () => {
    const ui = await openWithPanel({ '.gitignore': '*.log\n*.tmp\n*.bak', 'a.log': '' });
    const lines = async () =>
      (await ui.lines()).map((line) => line.replace(/ *(?=\d)/, ' ').trim()).sort();
    await settlesOn(lines, ['*.bak', '*.log 1 file', '*.tmp']);
    await ui.goTo(2);
    await settlesOn(lines, ['*.bak', '*.log 1 file', '*.tmp 0 files']);
    await ui.goTo(3);
    await settlesOn(lines, ['*.bak 0 files', '*.log 1 file', '*.tmp']);
  });

  it('flashes no warning as `*.ts` is typed under other owners, while the panel follows', async () => {
    const folders = Array.from({ length: 20 }, (_, at) => `d${at}`);
    const ui = await openWithPanel({
      CODEOWNERS: `${folders.map((name) => `/${name}/ @${name}\n`).join('')}`,
      ...emptyFiles([...folders.map((name) => `${name}/a.js`), 'b.ts']),
    });
    const { page } = vscode;
    await ui.goTo(21);
    await page.evaluate(`new MutationObserver(() => {
      window.flashed ||= document.querySelector('.squiggly-warning') !== null;
    }).observe(document.body, { childList: true, subtree: true })`);
    await page.keyboard.type('*.ts @ts', { delay: 300 });
    await settlesOn(ui.rows, ['b.ts']);
    await page.waitForTimeout(2000);
    assert.equal(await page.evaluate('window.flashed'), false);

    await page.keyboard.type('\n*');
    await settlesOn(async () => (await ui.warnings.count()) > 10, true);
  });
});
