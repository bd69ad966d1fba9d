import assert from 'node:assert/strict';
import { countsIn, hoverOn } from '#test/support/engine.js';
import { assertQuiet, assertWarns } from '#test/support/evidence.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

const DOCKERFILE = 'docker/Dockerfile';

/** The count of `*.c` tells the context: 1 in `docker/`, 2 at the top and 3 in `app/`. */
function treeOf(files: Record<string, string>): string {
  return makeTree({
    [DOCKERFILE]: 'FROM a\nCOPY *.c /\n',
    ...emptyFiles(['docker/a.c', 'a.c', 'b.c', 'app/a.c', 'app/b.c', 'app/c.c']),
    ...files,
  });
}

const step = (text: string) => ({
  '.github/workflows/b.yml': `jobs:\n  a:\n    steps:\n      - ${text}\n`,
});
const action = (inputs: string) => step(`{ uses: docker/build-push-action@v6, with: ${inputs} }`);
const script = (image: string) => ({ 'package.json': JSON.stringify({ scripts: { image } }) });
const bake = (text: string) => ({ 'docker-bake.hcl': text });

const TOP = /2 files[^]*builds with the top folder as the context/;
const APP = /3 files[^]*builds with `app\/` as the context/;
const OWN = /1 file[^]*builds with `docker\/` as the context/;
const ASSUMED = /1 file[^]*context is assumed to be `docker\/`/;

const CASES: [Record<string, string>, RegExp][] = [
  [
    {
      'docker/compose.yaml':
        'services: { a: { build: { context: .., dockerfile: docker/Dockerfile } } }',
    },
    TOP,
  ],
  [{ 'compose.yaml': 'services: { a: { build: docker } }' }, OWN],
  [
    {
      'compose.yaml':
        'services: { a: { build: { context: "${X}", dockerfile: ../docker/Dockerfile } } }',
    },
    ASSUMED,
  ],
  [action('{ context: ., file: docker/Dockerfile }'), TOP],
  [action('{ file: ./docker/Dockerfile }'), TOP],
  [action('{ context: app, file: docker/Dockerfile }'), APP],
  [action('{ context: "{{defaultContext}}:docker", file: Dockerfile }'), OWN],
  [action('{ context: "${{ github.workspace }}/docker" }'), OWN],
  [action('{ context: "${{ matrix.app }}", file: docker/Dockerfile }'), ASSUMED],
  [step('{ run: docker build -f ../docker/Dockerfile ., working-directory: app }'), APP],
  [script('docker build -t app -f docker/Dockerfile .'), TOP],
  [script('docker buildx build --push . --file=docker/Dockerfile -t app'), TOP],
  [script('sudo docker image build $ARGS -f docker/Dockerfile app $MORE'), APP],
  [script('cd docker && podman build .'), OWN],
  [script('buildah bud -f Dockerfile docker'), OWN],
  [script('docker build -f docker/Dockerfile "$CONTEXT"'), ASSUMED],
  [script('docker build - < docker/Dockerfile'), ASSUMED],
  [script('docker compose -f docker/Dockerfile build app'), ASSUMED],
  [
    {
      Makefile:
        'TOOL ?= docker\nimage:\n\t$(TOOL) build -t $(TAG) \\\n\t  -f docker/Dockerfile $(CURDIR)/app\n',
    },
    APP,
  ],
  [bake('target "a" { dockerfile = "docker/Dockerfile" }'), TOP],
  [
    bake(`
      # target "old" { context = "docker" }
      target "base" {
        dockerfile = "../docker/Dockerfile" // from the context
        args = { context = "docker", V = "\${replace(V, "}", "")}" }
      }
      target "a" {
        inherits = [
          "base",
        ]
        context = "app"
      }`),
    APP,
  ],
  [bake('target "a" {\n context = DIR\n dockerfile = "docker/Dockerfile"\n}'), ASSUMED],
  [{ 'docker-bake.json': '{ "target": { "a": { "context": "docker" } } }' }, OWN],
  [
    {
      'docker/docker-bake.hcl': 'target "a" { dockerfile = "docker/Dockerfile" }',
      ...script('docker buildx bake -f docker/docker-bake.hcl'),
    },
    TOP,
  ],
];

describe('the context of a build', () => {
  for (const [files, expected] of CASES)
    it(`is read from ${Object.values(files).join(' ').replace(/\s+/g, ' ')}`, async () =>
      assert.match((await hoverOn(treeOf(files), DOCKERFILE, '*.c'))!, expected));

  for (const [how, files] of Object.entries({
    'a workflow': action('{ context: ., file: docker/Dockerfile }'),
    'a wildcard’s matches': {},
  }))
    it(`is shown by ${how} where no source is a plain name`, async () => {
      const root = makeTree({
        [DOCKERFILE]: 'FROM node\nCOPY package*.json ./\nCOPY . .\n',
        'package.json': '{}',
        'package-lock.json': '{}',
        ...files,
      });
      assert.equal((await countsIn(root, DOCKERFILE))['package*.json'], '2 files');
    });

  it('is assumed if the scripts and Bake files are damaged', async () => {
    for (const text of ['$('.repeat(5000), '('.repeat(5000), '"${"'.repeat(5000), 'target "a" {']) {
      const root = treeOf({ ...script(`docker build ${text}`), ...bake(text) });
      assert.match((await hoverOn(root, DOCKERFILE, '*.c'))!, ASSUMED);
    }
  });

  it('has no matches to list if it is still to be made', async () => {
    const root = treeOf(script('docker build -f docker/Dockerfile dist'));
    assert.match(
      (await hoverOn(root, DOCKERFILE, '*.c'))!,
      /build context of this Dockerfile was not found/,
    );
  });

  it('draws a finding only if that holds in each build', async () => {
    const builtIn = (...contexts: string[]) => ({
      files: {
        [DOCKERFILE]: 'FROM a\nCOPY */p.json /x/\n',
        ...script(contexts.map((one) => `docker build -f ${DOCKERFILE} ${one}`).join(' && ')),
      },
      beside: ['one/a/p.json', 'one/b/p.json', 'two/a/p.json'],
    });
    await assertWarns(builtIn('one'), 'flattened-copy', 'both become `p.json`');
    await assertQuiet(builtIn('one', 'two'));
  });

  it('is the same for the Dockerfile’s own ignore file', async () => {
    const name = `${DOCKERFILE}.dockerignore`;
    const root = treeOf({ [name]: '*.c\n', ...script(`docker build -f ${DOCKERFILE} app`) });
    assert.match((await hoverOn(root, name, '*.c'))!, APP);
  });

  it('tells a .dockerignore what a Dockerfile in any folder needs of it', () =>
    assertWarns(
      {
        files: {
          '.dockerignore': '*.conf\n',
          'ops/web/Dockerfile': 'FROM a\nCOPY site.conf /\n',
          ...script('docker build -f ops/web/Dockerfile .'),
        },
        beside: ['site.conf'],
      },
      'copy-source-left-out',
      'site.conf',
    ));
});
