// Takes the screenshots in docs/images from the real workbench: npm run screenshots
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { settlesOn } from '../support/eventually.js';
import { removeTrees } from '../support/tree.js';
import { exampleProject, launch, workbench } from './browser.js';

const folder = join(projectRoot, 'docs', 'images');
mkdirSync(folder, { recursive: true });

for (const [name, theme] of [['dark', 'Default Dark Modern'], ['light', 'Default Light Modern']]) {
  const settings = { 'workbench.colorTheme': theme, 'editor.minimap.enabled': false, 'editor.hover.above': false, 'editor.fontSize': 15, 'breadcrumbs.enabled': false, 'git.enabled': false };
  const { page, open, close } = await launch(settings, { width: 1100, height: 620 });
  const ui = workbench(page);
  const root = exampleProject();
  await open(root, { openFile: join(root, '.gitignore') });
  await page.getByRole('button', { name: 'Show Matches', exact: true }).click();
  await page.locator('.pane-header', { hasText: 'trailhead' }).click();
  await ui.goTo(6, 7);
  await settlesOn(ui.rows, /sample\.log/);
  await settlesOn(ui.lines, /5 files/);
  await ui.showHover();
  await settlesOn(() => ui.hover.innerText(), /5 files/);
  await page.mouse.move(900, 560);
  await page.waitForTimeout(1500);
  await page.screenshot({ path: join(folder, `${name}.png`) });
  await close();
}
removeTrees();
