// The workspaces on which each release's findings are recorded: the labelled cases, the rules'
// examples, and seeded breaks. A case is made from its id alone. Add to these, and change none.
import labelled from '../mistakes/cases.json' with { type: 'json' };
import falseAlarms from '../mistakes/false-alarms.json' with { type: 'json' };
import maintainers from '../mistakes/maintainers.json' with { type: 'json' };
import missed from '../mistakes/missed.json' with { type: 'json' };
import needless from '../mistakes/needless.json' with { type: 'json' };
import { TEXT_BREAKS } from '../support/breaks.js';
import { workspaceOf } from '../support/evidence.js';
import { Random } from '../support/random.js';
import { makeExample } from '../support/tree.js';
import added from './added-examples.json' with { type: 'json' };
import first from './version-1.json' with { type: 'json' };

/** By id, the files and a function that makes the workspace. */
export const FIXED_CASES = Object.fromEntries([
  ...[...labelled, ...falseAlarms, ...missed, ...needless, ...maintainers].map((one) => [
    one.id,
    { files: one.files, make: () => workspaceOf(one) },
  ]),
  ...Object.entries({ ...first.rules, ...added })
    .filter(([, example]) => example)
    .map(([code, example]) => [
      `example of ${code}`,
      { files: example, make: () => makeExample(example) },
    ]),
]);

const json = (name, around) => (texts) => [name, JSON.stringify(around(texts), null, 2)];
const lines =
  (name, around = (text) => text) =>
  (texts) => [name, `${texts.map(around).join('\n')}\n`];
const items =
  (name, lead, end = '') =>
  (texts) => [
    name,
    `${lead}[\n${texts.map((text) => `${' '.repeat(10)}${JSON.stringify(text)}`).join(',\n')}]${end}\n`,
  ];
const PACKAGE = { name: 'a', version: '1.0.0' };
const WORKFLOW = '.github/workflows/ci.yml';

/** By name, the path and text of a document that lists some patterns. */
export const HOSTS = {
  gitignore: lines('.gitignore'),
  dockerignore: lines('.dockerignore'),
  npmignore: lines('.npmignore'),
  vscodeignore: lines('.vscodeignore'),
  prettierignore: lines('.prettierignore'),
  helmignore: lines('.helmignore'),
  gitattributes: lines('.gitattributes', (text) => `${text} text`),
  codeowners: lines('CODEOWNERS', (text) => `${text} @example/all`),
  editorconfig: lines('.editorconfig', (text) => `[${text}]\nindent_size = 2`),
  manifest: lines('MANIFEST.in', (text) => `include ${text}`),
  copy: (texts) => ['Dockerfile', `FROM a\n${texts.map((text) => `COPY ${text} /x/\n`).join('')}`],
  script: (texts) => ['run.sh', `#!/bin/sh\n${texts.map((text) => `ls ${text}\n`).join('')}`],
  'npm script': json('package.json', (texts) => ({
    scripts: { ...texts.map((text) => `eslint ${text}`) },
  })),
  'npm files': json('package.json', (files) => ({ ...PACKAGE, files })),
  workspaces: json('package.json', (workspaces) => ({ workspaces })),
  'tsconfig include': json('tsconfig.json', (include) => ({ include })),
  'tsconfig exclude': json('tsconfig.json', (exclude) => ({ exclude })),
  jest: json('jest.config.json', (testMatch) => ({ testMatch })),
  biome: json('biome.json', (includes) => ({ files: { includes } })),
  turbo: json('turbo.json', (globalDependencies) => ({ globalDependencies })),
  vscode: json('.vscode/settings.json', (texts) => ({
    'files.exclude': Object.fromEntries(texts.map((text) => [text, true])),
  })),
  'eslint global': items('eslint.config.js', 'export default [{ ignores: ', ' }];'),
  'eslint local': items('eslint.config.js', 'export default [{ rules: {}, ignores: ', ' }];'),
  'eslint files': items('eslint.config.js', 'export default [{ rules: {}, files: ', ' }];'),
  vitest: items('vitest.config.js', 'export default { test: { include: ', ' } };'),
  paths: items(WORKFLOW, 'on:\n  push:\n    paths: '),
  'paths-ignore': items(WORKFLOW, 'on:\n  push:\n    paths-ignore: '),
  gitlab: items('.gitlab-ci.yml', 'test:\n  rules:\n    - changes: '),
  pnpm: items('pnpm-workspace.yaml', 'packages: '),
  cargo: items('Cargo.toml', '[package]\nname = "a"\ninclude = '),
  ruff: items('ruff.toml', 'exclude = '),
  hatch: items('pyproject.toml', '[tool.hatch.build]\ninclude = '),
};

/** The tree that every host's patterns are tried on. */
export const makeHostTree = () =>
  workspaceOf({
    files: {
      'package.json': JSON.stringify(PACKAGE),
      'packages/one/package.json': '{ "name": "one" }',
      '.git/info/exclude': 'build\n.env\n',
    },
    beside: [
      'src/app.ts',
      'src/ui/button.ts',
      'src/ui/button.test.ts',
      'docs/api/index.js',
      'docs/guide.md',
      'build/out.js',
      '.env',
    ],
    tracked: ['src', 'packages'],
  });

const SOUND = [
  'src/app.ts',
  'src',
  'docs/api',
  'src/**/*.ts',
  '**/*.test.ts',
  'packages/*',
  'build',
  '.env',
];

const BREAKS = [
  ...Object.values(TEXT_BREAKS),
  (text) => `/${text}`,
  (text) => `*${text}`,
  (text) => `!${text}`,
  (text) => `${text} # note`,
  (text) => text.replace(/[a-z]/, (letter) => letter.toUpperCase()),
  (text) => text.replace('**/*', '**'),
  (text) => text.replace('/', '\\'),
  (text) => text.replace(/\.(\w+)$/, '\\.$1$'),
  (text) => text.replace(/\w+$/, '{$&,other}'),
];

/** The lists that each host is given: every break alone, and some beside a sound line. */
export function seededLists(): string[][] {
  const random = new Random(21);
  const broken = SOUND.flatMap((text) => BREAKS.map((change) => change(text, random)));
  const alone = [...new Set([...SOUND, ...broken])].map((text) => [text]);
  const pairs = random.many(30, 30, () => [random.pick(alone)[0], random.pick(SOUND)]);
  const exceptions = SOUND.flatMap((text) => [
    ['src', `!${text}`],
    [`!${text}`, 'src/**'],
  ]);
  return [...alone, ...pairs.map((pair, at) => (at % 2 ? pair : pair.toReversed())), ...exceptions];
}
