import { globFormat } from '#server/formats/python.js';
import { rootFrom, type ListDeclaration } from '#server/framework/declaration.js';
import { iniFile } from '#server/framework/ini-file.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { refine } from '#server/selection/filters.js';
import type { Verdict } from '#server/selection/verdict.js';
import { including } from '#shared/syntax/effect.js';
import { findLists } from './find.js';
import { isSetupCfg, splitList, unlessInterpolated } from './options.js';
import { excludedPackageData, packageData } from './package-data.js';
import { missedSubfolders, missedSubpackages } from './rules.js';

const BACKUP: Verdict = { selected: false, reason: 'left out as a backup' };
const asLicense = including('Takes the license text from', 'packaged as a license', 'packaged');

const licenses: ListDeclaration = {
  format: globFormat('setuptools', asLicense),
  anyMatch: true,
  select: (own) => refine(own, (verdict, name) => (name.endsWith('~') ? BACKUP : verdict)),
};
const dataFiles: ListDeclaration = {
  format: globFormat(
    'setuptools',
    {
      ...including(
        'Installing the package also installs',
        'installed with the package',
        'installed',
      ),
      predicate: 'gets installed with the package',
    },
    { trailingSlash: 'dropped' },
  ),
  anyMatch: true,
};
const cfg = { when: isSetupCfg, split: splitList, adjust: unlessInterpolated };

export const setuptoolsTool = defineTool<string>({
  name: 'setuptools',
  decides: 'package',
  sources: [
    configFile('pyproject.toml'),
    iniFile('setup.cfg', '', { keepsCase: true, pathOf: (name) => name.split('.', 4) }),
  ],
  about: 'any',
  confidence: 'exact',
  lists: {
    'project.license-files': { ...licenses, format: globFormat('the build backend', asLicense) },
    'tool.setuptools.license-files': licenses,
    'tool.setuptools.package-data.*': packageData,
    'tool.setuptools.exclude-package-data.*': excludedPackageData,
    'tool.setuptools.data-files.*': dataFiles,
    ...findLists('tool.setuptools.packages.find', {}),
    'metadata.license_files': { ...cfg, ...licenses },
    'metadata.license_file': { ...cfg, ...licenses, split: undefined },
    'options.package_data.*': { ...cfg, ...packageData },
    'options.exclude_package_data.*': { ...cfg, ...excludedPackageData },
    'options.data_files.*': { ...cfg, ...dataFiles },
    ...findLists('options.packages.find', cfg),
  },
  root: rootFrom(),
  rules: [missedSubfolders, missedSubpackages],
  example: {
    'pyproject.toml':
      '[project]\nlicense-files = ["LICEN[CS]E*"]\n[tool.setuptools]\nlicense-files = ["legal/**"]\npackage-data = { "*" = ["*.txt"], src = ["data/**/*"] }\nexclude-package-data = { src = ["*.c"] }\ndata-files = { man = ["docs/*.1"] }\n[tool.setuptools.packages.find]\ninclude = ["src*"]\nexclude = ["*.tests"]\n',
    'setup.cfg':
      '[metadata]\nlicense_file = COPYING\nlicense_files = LICENSE, NOTICE*\n[options]\npackages = find:\n[options.packages.find]\ninclude = src*\nexclude =\n  tests*\n[options.package_data]\n* = *.txt\n[options.exclude_package_data]\nsrc = *.c\n[options.data_files]\nman = docs/*.1\n',
  },
  manual: {
    fields:
      '`package-data`, `exclude-package-data`, `data-files`, `license-files`, and `include` and `exclude` of `packages.find`, with their forms in setup.cfg',
    checkedAgainst: 'setuptools 84, 150 projects; 66, 20',
    differences:
      'setup.py is never run, and each file is read without the options of the other. Data of a package whose folder is not found is not evaluated. `exclude-package-data` is counted among all files. `project.license-files` is read as setuptools reads it, whatever the backend. It is not modelled that the names of the license files are read as globs again. In version 66, `**` in `license-files` is `*`, and package data keeps a `./` or a final `/`. Symlinks to folders are followed only for `packages.find`.',
  },
});
