import assert from 'node:assert/strict';
import { join } from 'node:path';
import { settlesOn } from '../support/eventually.js';
import { needsProgram } from '../support/programs.js';
import { makeRepository, writeFiles } from '../support/tree.js';
import { launch, workbench } from './browser.js';

describe('typing in VS Code', function () {
  this.timeout(900_000);
  needsProgram('chromium');
  let vscode;
  after(() => vscode?.close());

  it('shows the underline, the count, the hover and the panel as a .gitignore is typed, then a new file', async () => {
    vscode = await launch({
      'editor.autoClosingBrackets': 'never',
      'editor.quickSuggestions': { other: 'off' },
    });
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
      /Ignores files and folders starting with a\. or b\. and ending in g[^]*2 files/,
    );

    writeFiles(root, ['src/b.svg']);
    await settlesOn(ui.rows, ['src 1', 'b.svg', 'a.log', 'b.log']);
    await settlesOn(ui.lines, /3 files/);

    await page.keyboard.press('Escape');
    await ui.panel.getByText('b.svg').click();
    await page.locator('.tab.active', { hasText: 'b.svg' }).waitFor();
    assert.equal((await ui.rows()).length, 4, 'opening a match keeps the list');
  });
});
