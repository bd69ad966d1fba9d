// The names that later releases have added. Add to this suite, and change nothing in it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dialects } from '#server/api.js';
import { methods } from '#shared/protocol.js';
import { globsight } from '../support/cli.js';
import added from './added-names.json' with { type: 'json' };

const { commands, configuration } = JSON.parse(readFileSync('package.json', 'utf8')).contributes;

describe('the names of later releases', () => {
  const present = {
    dialects,
    commands: commands.map(({ command }) => command),
    messages: Object.values(methods),
    // Each section of that page is made from a rule, and its example is run.
    rules: readFileSync('docs/rules.md', 'utf8').match(/(?<=^## ).*/gm),
  };
  for (const [kind, names] of Object.entries(present))
    it(`include the ${kind}`, () =>
      assert.deepEqual(
        added[kind].filter((name) => !names.includes(name)),
        [],
      ));

  it('include the settings, with the same defaults', () => {
    for (const [name, value] of Object.entries(added.settings))
      assert.deepEqual(configuration.properties[name].default, value);
  });

  it('include the flags', () =>
    assert.match(globsight('.', ['check', '--help']).stdout, /--since /));

  it('include `diff` and its formats', () =>
    assert.match(
      globsight('.', ['diff', '--help']).stdout,
      /<ref>[^]*"text",\s+"json",\s+"markdown"/,
    ));
});
