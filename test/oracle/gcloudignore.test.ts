import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram, projectRoot } from '../../scripts/run.js';
import { startDriver } from '../support/line-driver.js';
import { agreesOnSeededLists, randomIgnoreFile } from '../support/list-oracle.js';
import { FOLDER_NAMES, randomPaths } from '../support/random.js';
import { makeTree } from '../support/tree.js';

describe('oracle: .gcloudignore', () => {
  const program = findProgram('gcloud');
  const sdk = program && dirname(dirname(realpathSync(program)));
  let driver: ReturnType<typeof startDriver>;

  // Neither Debian nor npm has the Cloud SDK, so CI cannot be asked to install it.
  before(function () {
    if (!sdk || !existsSync(join(sdk, 'lib/googlecloudsdk')) || !findProgram('python3')) {
      console.log('    The Google Cloud SDK is missing. Put its gcloud on PATH to run this suite.');
      this.skip();
    }
    driver = startDriver('python3', [join(projectRoot, 'test/tools/line-files/gcloud_uploads.py'), sdk], {
      PATH: process.env.PATH,
      CLOUDSDK_CONFIG: makeTree(),
      PYTHONUTF8: '1',
    });
  });
  after(() => driver?.stop());

  agreesOnSeededLists('what gcloud leaves out', {
    name: '.gcloudignore',
    quick: 80,
    tree(random, seed) {
      const paths = [
        ...randomPaths(
          random,
          40,
          FOLDER_NAMES.filter((name) => seed % 2 === 0 || name.length > 1),
        ),
        'src/f ',
      ].sort();
      return { root: makeTree(paths), paths };
    },
    files(random, paths) {
      const stars = random.chance(0.3) ? `${random.pick(['*', '*\n!src/', '*\n!a\n!b', '*/a.js', '*/', '*/*\n!*/'])}\n` : '';
      const rest = random.chance(0.3)
        ? `\n${random.pick(['#', '# '])}!include:.gitignore\n${randomIgnoreFile(random, paths).replace('\ufeff', '')}`
        : '';
      const own = randomIgnoreFile(random, paths);
      return {
        '.gcloudignore': (own.startsWith('\ufeff') ? own : stars + own) + rest,
        '.gitignore': `${randomIgnoreFile(random, paths)}\n#!include:.gcloudignore\n`,
      };
    },
    async theirs(root, paths) {
      const uploaded = await driver.ask(root);
      return paths.filter((path) => !uploaded.includes(path));
    },
  });
});
