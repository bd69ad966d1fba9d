import assert from 'node:assert/strict';
import { countsIn, hoverOn } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

const NAME = '.rubocop.yml';
const PATHS = ['app/a.rb', 'app/a.txt', 'db/m/b.rb', 'db/schema.rb', 'vendor/c.rb'];

function counts(files: Record<string, string>) {
  const root = makeTree(PATHS);
  writeFiles(root, files);
  return countsIn(root, Object.keys(files)[0]);
}

describe('RuboCop', () => {
  it('counts a cop’s exclusion among the files that the main config inspects', async () => {
    const todo = { '.rubocop_todo.yml': "Style/Alias:\n  Exclude: ['**/*']\n" };
    assert.deepEqual(await counts(todo), { '**/*': '3 files' });
    const main = { [NAME]: "AllCops:\n  Exclude: ['db/**/*']\n" };
    assert.deepEqual(await counts({ ...todo, ...main }), { '**/*': '2 files' });
  });

  it('starts a config of another name where RuboCop runs', async () => {
    const files = { '.rubocop/style.yml': "Style/Alias:\n  Include: ['db/*']\n", [NAME]: '' };
    assert.deepEqual(await counts(files), { 'db/*': '1 file' });
  });

  it('reports a final `**` only where it misses a file', () =>
    checkFindings(
      NAME,
      `
      AllCops:
        Exclude:
          - app/**
          - db/**
    #       ^^^^^ shallow-globstar
    `,
      PATHS,
    ));

  it('takes regexes and ERB for no globs, and reads the lines after them', async () => {
    const { root } = await checkFindings(
      NAME,
      `
      AllCops:
        Exclude:
          - !ruby/regexp /^(a|b).*\\.rb$/
      <% paths.each do |path| %>
          - <%= path.sub(/^!! /, '') %>
      <% end %>
          - db/*
    `,
      PATHS,
    );
    assert.match((await hoverOn(root, NAME, '(a|b)'))!, /^Not evaluated.*a regex, not a glob/);
    assert.match((await hoverOn(root, NAME, 'path.sub'))!, /^Not evaluated.*ERB/);
    assert.equal((await countsIn(root, NAME))['db/*'], '1 file');
  });

  it('says nothing of the files beside a gem’s config', () =>
    checkFindings('config/rubocop.yml', 'AllCops:\n  Exclude: [db]', PATHS));
});
