// Takes the screenshots in docs/images from the real workbench, and draws the icon.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { settlesOn } from '../support/eventually.js';
import { removeTrees } from '../support/tree.js';
import { exampleProject, launch, workbench } from './browser.js';

const imagePath = (name: string) => join(projectRoot, 'docs', 'images', name);

for (const [name, theme] of [
  ['dark', 'Default Dark Modern'],
  ['light', 'Default Light Modern'],
]) {
  const settings = {
    'workbench.colorTheme': theme,
    'editor.minimap.enabled': false,
    'editor.hover.above': false,
    'editor.fontSize': 15,
    'breadcrumbs.enabled': false,
    'git.enabled': false,
  };
  const { page, open, close } = await launch(settings, { width: 1260, height: 620 });
  const ui = workbench(page);
  const shoot = async (file: string) => {
    await page.waitForTimeout(1500);
    await page.screenshot({ path: imagePath(file) });
  };
  const root = exampleProject();
  await open(root, { openFile: join(root, '.gitignore') });
  await page.getByRole('button', { name: 'Show Matches', exact: true }).click();
  await settlesOn(ui.rows, /sample\.log/);
  await ui.command('View: Close Primary Side Bar');
  await page.mouse.move(900, 560);
  await ui.goTo(1, 7);
  await settlesOn(ui.rows, /sample\.log/);
  await settlesOn(ui.lines, /5 files/);
  await ui.showHover();
  await settlesOn(() => ui.hover.innerText(), /5 files/);
  await shoot(`${name}.png`);

  if (name === 'dark') {
    await ui.openFile('.dockerignore');
    await ui.command('Globsight: Show What the Tool Ends Up With');
    await settlesOn(() => ui.panel.innerText(), /largest come first/);
    await shoot('package.png');
    await ui.openFile('src/server.js');
    await ui.command('Globsight: Why This File?');
    await page.getByText('What each tool does').waitFor();
    await shoot('why.png');
    await page.keyboard.press('Escape');
    await ui.openFile('.gitignore');
    await ui.command('Globsight: Check Workspace');
    await page.locator('.markers-panel', { hasText: 'secret-ships' }).waitFor();
    await ui.command('Notifications: Clear All Notifications');
    await shoot('check.png');
  } else {
    await page.goto('about:blank');
    await page.setContent(
      `<div style="width: 256px">${readFileSync(imagePath('icon.svg'), 'utf8')}</div>`,
    );
    await page.locator('svg').screenshot({ path: imagePath('icon.png'), omitBackground: true });
  }
  await close();
}
removeTrees();
