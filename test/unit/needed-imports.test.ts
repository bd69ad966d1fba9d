import { assertQuiet, assertWarns, manifestWith, type Case } from '../support/evidence.js';

const code = 'import-left-out';

function tracked(files: Case['files']): Case {
  return { files, tracked: Object.keys(files) };
}

describe('a file that shipped code imports', () => {
  const npm = (index: string, others: Case['files'] = {}): Case =>
    tracked({
      ...manifestWith({ main: 'lib/index.js', files: ['lib/**/*.js'] }),
      'lib/index.js': index,
      'lib/defaults.json': '{}',
      ...others,
    });
  const loading = "const defaults = require('./defaults.json');\n";

  it('is missing from npm’s `files`, however far from the entry point', async () => {
    await assertWarns(npm(loading), code, '`lib/index.js` imports it', '"lib/defaults.json"');
    const deeper = { 'lib/a/index.js': "import b from '../../b.js';\n", 'b.js': '' };
    await assertWarns(npm("export * from './a';\n", deeper), code, '`b.js`', '"b.js"');
  });

  it('is followed from the index.js of a package with no `main`, if that ships', async () => {
    const files = { 'index.js': "require('./b');\n", 'a.js': '', 'b.js': '' };
    await assertWarns(
      tracked({ ...manifestWith({ files: ['index.js'] }), ...files }),
      code,
      '`b.js`',
    );
    await assertQuiet(tracked({ ...manifestWith({ files: ['a.js'] }), ...files }));
  });

  it('is dropped by an .npmignore', () =>
    assertWarns(
      tracked({
        '.npmignore': '*.data.js\n',
        ...manifestWith({ main: 'a.js' }),
        'a.js': "require('./b.data');\n",
        'b.data.js': '',
      }),
      code,
      '`b.data.js`',
      '!/b.data.js',
    ));

  it('is not needed if its import may be optional, or no entry point leads to it', async () => {
    await assertQuiet(npm(`try {\n  ${loading}} catch {}\n`));
    await assertQuiet(npm('', { 'lib/a.test.js': loading }));
    await assertQuiet(npm("if (a)\n  require('./dev');\n", { 'lib/dev.js': loading }));
  });

  const crate = (lib: string): Case =>
    tracked({
      'Cargo.toml': '[package]\nname = "a"\ninclude = ["/src/lib.rs"]\n',
      'src/lib.rs': lib,
      'src/b.rs': '',
    });

  it('is a module of a crate, unless that is for tests', async () => {
    await assertWarns(crate('mod b;\n'), code, '`src/b.rs`', '"src/b.rs"');
    await assertQuiet(crate('#[cfg(test)]\nmod b;\n'));
  });

  const python = (find: string, others: Case['files'] = {}): Case =>
    tracked({
      'pyproject.toml': `[tool.setuptools.packages.find]\n${find}\n`,
      'app/__init__.py': '',
      'app/cli/__init__.py': 'from app.audit import run\n',
      'app/audit/__init__.py': '',
      ...others,
    });
  const some = 'include = ["app", "app.cli*"]';

  it('is a subpackage that setuptools does not find', async () => {
    await assertWarns(python(some), code, '`app/audit` out of the wheel', '"app.audit*"');
    await assertWarns(python('exclude = ["*.audit"]'), code, '`app/audit`');
  });

  it('is not missed where it ships as data, or only a test imports it', async () => {
    await assertQuiet(python(some, { 'MANIFEST.in': 'graft app\n' }));
    await assertQuiet(
      python(some, { 'app/cli/__init__.py': '', 'app/cli/test_a.py': 'import app.audit\n' }),
    );
  });

  it('gives one finding where a line stops short of its subpackages', () =>
    assertWarns(
      python('include = ["app"]', { 'app/__init__.py': 'import app.cli\n' }),
      'missed-subpackages',
      'app/',
    ));

  const sdist = (setup: string): Case => ({
    files: { 'MANIFEST.in': 'include NEWS\n', 'setup.py': setup },
    beside: ['NEWS', 'README.md', 'needs.txt', 'versions.py'],
  });

  it('is one that setup.py reads or imports', async () => {
    await assertWarns(sdist('open(join(here, "needs.txt"))'), code, 'reads', 'include needs.txt');
    await assertWarns(sdist('import versions\n'), code, 'imports', 'include versions.py');
  });

  it('is not one that gets into the sdist anyway, or that setup.py can do without', async () => {
    await assertQuiet(sdist('open("README.md")\nopen("NEWS")\n'));
    await assertQuiet(sdist('open("needs.txt")\nsetup(use_scm_version=True)\n'));
    await assertQuiet(sdist('if exists("needs.txt"):\n  open("needs.txt")\n'));
  });
});
