import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compareLists, ignoredIn, MOST, randomIgnoreFile } from '#test/support/ignore-files.js';
import { startDriver, suiteDriver } from '#test/support/line-driver.js';
import { agrees } from '#test/support/oracle.js';
import { FOLDER_NAMES, randomPaths } from '#test/support/random.js';
import { makeTree } from '#test/support/tree.js';
import { findProgram, projectRoot } from '../../../../scripts/run.js';

describe('oracle: .gcloudignore', () => {
  const program = findProgram('gcloud');
  const sdk = program && dirname(dirname(realpathSync(program)));

  // Neither Debian nor npm has the Cloud SDK, so CI cannot be asked to install it.
  before(function () {
    if (!sdk || !existsSync(join(sdk, 'lib/googlecloudsdk')) || !findProgram('python3')) {
      console.log('    The Google Cloud SDK is missing. Put its gcloud on PATH to run this suite.');
      this.skip();
    }
  });
  const uploadsOf = suiteDriver(() =>
    startDriver('python3', [join(projectRoot, 'test/tools/line-files/gcloud_uploads.py'), sdk], {
      PATH: process.env.PATH,
      CLOUDSDK_CONFIG: makeTree(),
      PYTHONUTF8: '1',
    }),
  );

  agrees('on what gcloud leaves out', {
    quick: 80,
    full: 600,
    minDistinct: MOST,
    paths(random) {
      const folders = random.chance(0.5)
        ? FOLDER_NAMES
        : FOLDER_NAMES.filter((name) => name.length > 1);
      return [...randomPaths(random, 40, folders), 'src/f '].sort();
    },
    generate(random, paths) {
      const stars = random.chance(0.3)
        ? `${random.pick(['*', '*\n!src/', '*\n!a\n!b', '*/a.js', '*/', '*/*\n!*/'])}\n`
        : '';
      const rest = random.chance(0.3)
        ? `\n${random.pick(['#', '# '])}!include:.gitignore\n${randomIgnoreFile(random, paths).replace('\ufeff', '')}`
        : '';
      const own = randomIgnoreFile(random, paths);
      return {
        '.gcloudignore': (own.startsWith('\ufeff') ? own : stars + own) + rest,
        '.gitignore': `${randomIgnoreFile(random, paths)}\n#!include:.gcloudignore\n`,
      };
    },
    compare: (files, { root, paths }) =>
      compareLists(root, '.gcloudignore', files, {
        ours: () => ignoredIn(root, '.gcloudignore', paths),
        async theirs() {
          const uploaded = await uploadsOf(root);
          return paths.filter((path) => !uploaded.includes(path));
        },
      }),
  });
});
