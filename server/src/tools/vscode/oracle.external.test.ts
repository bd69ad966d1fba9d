import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { selectedBy, verdictsIn } from '#test/support/engine.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsProgram, needsTools } from '#test/support/programs.js';
import { blurs, randomPaths, randomRule, type Random } from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const ways = [
  ...Object.values(blurs).flat(),
  ...blurs.stars,
  ...blurs.globstars,
  (name) => `{${name}/,**/b/**}`,
];
const SETTINGS = '.vscode/settings.json';

const workspaces = { paths: (random: Random) => randomPaths(random, 40), maxDeclined: 1 / 5 };
const excluded = (root: string) =>
  ourAnswer(root, SETTINGS, async () => sorted(await selectedBy(root, SETTINGS)));

describe('oracle: VS Code settings', () => {
  const tools = needsTools('config');
  needsProgram('rg', 'ripgrep');
  const load = (path: string) =>
    import(pathToFileURL(join(tools.folder, 'node_modules/monaco-editor-core/esm/vs', path)).href);

  agrees('with VS Code’s matcher on files.exclude', {
    ...workspaces,
    quick: 100,
    full: 1000,
    generate: (random, paths) =>
      random.many(1, 5, () => ({
        pattern: randomRule(random, paths, ways) + random.pick(['', '', '', '', ' ']),
        value: random.pick([
          true,
          true,
          true,
          true,
          false,
          { when: '$(basename).js' },
          { when: 'f' },
        ]),
      })),
    async compare(entries, { root, paths }) {
      const { parse } = await load('base/common/glob.js');
      const list = Object.fromEntries(entries.map(({ pattern, value }) => [pattern, value]));
      writeFiles(root, { [SETTINGS]: JSON.stringify({ 'files.exclude': list }) });
      const matches = parse(list);
      // The Explorer asks about each folder on the way down.
      const hidden = (path: string) =>
        path !== '.' &&
        (matches(path, undefined, (name) =>
          readdirSync(join(root, dirname(path))).includes(name),
        ) ||
          hidden(dirname(path)));
      const ours = await excluded(root);
      return ours && { ours, theirs: sorted([...paths, SETTINGS].filter(hidden)) };
    },
  });

  agrees('with VS Code on the language of each file under files.associations', {
    ...workspaces,
    quick: 100,
    full: 1000,
    generate: (random, paths) =>
      random.many(2, 4, () => randomRule(random, paths, ways).replace(/^!(?:\*\*)?\/?/, '**/')),
    async compare(patterns, { root, paths }) {
      const languages = await load('editor/common/services/languagesAssociations.js');
      const { URI } = await load('base/common/uri.js');
      const list = Object.fromEntries(patterns.map((text, index) => [text, `l${index}`]));
      writeFiles(root, { [SETTINGS]: JSON.stringify({ 'files.associations': list }) });
      languages.clearPlatformLanguageAssociations();
      for (const [filepattern, id] of Object.entries(list))
        languages.registerPlatformLanguageAssociation({ id, mime: id, filepattern });
      const theirs = [...paths, SETTINGS]
        .map(
          (path) => `${path} language ${languages.getLanguageIds(URI.file(join(root, path)))[0]}`,
        )
        .filter((line) => !line.endsWith('unknown'));
      const ours = await ourAnswer(root, SETTINGS, async () => {
        const selected = await selectedBy(root, SETTINGS);
        const verdicts = await verdictsIn(root, SETTINGS, selected);
        return sorted(selected.map((path, at) => `${path} ${verdicts[at].decider.effect.id}`));
      });
      return ours && { ours, theirs: sorted(theirs) };
    },
  });

  agrees('with ripgrep on search.exclude', {
    ...workspaces,
    quick: 50,
    full: 500,
    generate(random, paths) {
      // Debian's ripgrep is older than VS Code's, and differs on nested braces and malformed text.
      const stable = [
        ...blurs.stars,
        ...blurs.globstars,
        ...blurs.looseGlobstars,
        ...blurs.brackets,
        blurs.braces[0],
        ...blurs.letterCase,
      ];
      const plain = paths.filter((path) => !/[[{]/.test(path));
      return random.many(1, 4, () =>
        randomRule(random, plain, stable).replace('/', random.chance(0.2) ? '\\' : '/'),
      );
    },
    async compare(list, { root, paths }) {
      writeFiles(root, {
        [SETTINGS]: JSON.stringify({
          'search.exclude': Object.fromEntries(list.map((text) => [text, true])),
        }),
      });
      const globs = list
        .map((text) => text.replaceAll('\\', '/').replace(/\/$/, ''))
        .map((text) => `--glob=!${/^(\*\*|\/)/.test(text) ? '' : '/'}${text}`);
      const { stdout, status } = spawnSync(
        'rg',
        ['--files', '--hidden', '--no-ignore', '--no-config', ...globs],
        { cwd: root, encoding: 'utf8' },
      );
      const searched = stdout.split('\n');
      const isRejected = status === 2 && stdout === '' && globs.some((glob) => /[[{]/.test(glob));
      const ours = await excluded(root);
      return (
        ours && {
          ours,
          theirs: isRejected
            ? 'rejected'
            : sorted([...paths, SETTINGS].filter((path) => !searched.includes(path))),
        }
      );
    },
  });
});
