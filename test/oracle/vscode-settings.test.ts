import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareLists, ourAnswer } from '../support/config-oracle.js';
import { analyse } from '../support/engine.js';
import { caseCount, needsProgram, needsTools } from '../support/programs.js';
import { blurs, randomRule } from '../support/random.js';
import { writeFiles } from '../support/tree.js';

const ways = [...Object.values(blurs).flat(), ...blurs.stars, ...blurs.globstars, (name) => `{${name}/,**/b/**}`];
const SETTINGS = '.vscode/settings.json';

describe('oracle: VS Code settings', () => {
  const tools = needsTools('config');
  needsProgram('rg', 'ripgrep');
  const count = caseCount(100, 1000);
  const load = (path: string) => import(pathToFileURL(join(tools.folder, 'node_modules/monaco-editor-core/esm/vs', path)).href);

  it(`agrees with VS Code’s matcher on ${count} seeded files.exclude maps`, async function () {
    this.timeout(0);
    const { parse } = await load('base/common/glob.js');
    await compareLists(count, async ({ random, root, paths }) => {
      const value = () => random.pick([true, true, true, true, false, { when: '$(basename).js' }, { when: 'f' }]);
      const list = Object.fromEntries(
        random.many(1, 5, () => [randomRule(random, paths, ways) + random.pick(['', '', '', '', ' ']), value()]),
      );
      writeFiles(root, { [SETTINGS]: JSON.stringify({ 'files.exclude': list }) });
      const matches = parse(list);
      // The Explorer asks about each folder on the way down.
      const hidden = (path: string) =>
        path !== '.' &&
        (matches(path, undefined, (name) => readdirSync(join(root, dirname(path))).includes(name)) || hidden(dirname(path)));
      return { list, ours: await ourAnswer(root, SETTINGS), theirs: [...paths, SETTINGS].filter(hidden) };
    });
  });

  it(`agrees with VS Code on the language of each file under ${count} seeded files.associations maps`, async function () {
    this.timeout(0);
    const languages = await load('editor/common/services/languagesAssociations.js');
    const { URI } = await load('base/common/uri.js');
    await compareLists(count, async ({ random, root, paths }) => {
      const list = Object.fromEntries(
        random.many(2, 4, () => randomRule(random, paths, ways).replace(/^!(?:\*\*)?\/?/, '**/')).map((text, index) => [text, `l${index}`]),
      );
      writeFiles(root, { [SETTINGS]: JSON.stringify({ 'files.associations': list }) });
      languages.clearPlatformLanguageAssociations();
      for (const [filepattern, id] of Object.entries(list)) languages.registerPlatformLanguageAssociation({ id, mime: id, filepattern });
      const theirs = [...paths, SETTINGS]
        .map((path) => `${join(root, path)} opened as ${languages.getLanguageIds(URI.file(join(root, path)))[0]}`)
        .filter((line) => !line.endsWith('unknown'));
      const ours = await ourAnswer(root, SETTINGS, async () => {
        const analysis = await analyse(root, SETTINGS);
        return [...(await analysis.scan(analysis.lists[0]).done).matches()].map(
          ({ path, mark }) => `${path} ${mark.verdict.decider!.effect.state}`,
        );
      });
      return { list, ours, theirs };
    });
  });

  it(`agrees with ripgrep on ${count / 2} seeded search.exclude maps`, async function () {
    this.timeout(0);
    // Debian's ripgrep is older than VS Code's, and differs on nested braces and malformed text.
    const stable = [...blurs.stars, ...blurs.globstars, ...blurs.looseGlobstars, ...blurs.brackets, blurs.braces[0], ...blurs.letterCase];
    await compareLists(count / 2, async ({ random, root, paths }) => {
      const plain = paths.filter((path) => !/[[{]/.test(path));
      const list = random.many(1, 4, () => randomRule(random, plain, stable).replace('/', random.chance(0.2) ? '\\' : '/'));
      writeFiles(root, { [SETTINGS]: JSON.stringify({ 'search.exclude': Object.fromEntries(list.map((text) => [text, true])) }) });
      const globs = list
        .map((text) => text.replaceAll('\\', '/').replace(/\/$/, ''))
        .map((text) => `--glob=!${/^(\*\*|\/)/.test(text) ? '' : '/'}${text}`);
      const { stdout, status } = spawnSync('rg', ['--files', '--hidden', '--no-ignore', '--no-config', ...globs], {
        cwd: root,
        encoding: 'utf8',
      });
      const searched = stdout.split('\n');
      return {
        list,
        ours: await ourAnswer(root, SETTINGS),
        theirs:
          status === 2 && stdout === '' && globs.some((glob) => /[[{]/.test(glob))
            ? 'rejected'
            : [...paths, SETTINGS].filter((path) => !searched.includes(path)),
      };
    });
  });
});
