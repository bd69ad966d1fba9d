import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
/** Like VS Code's own grammar, which knows comments only. */
const builtIn = {
  scopeName: 'source.ignore',
  patterns: [{ match: '^#.*', name: 'comment.line.ignore' }],
};

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(
      readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
    )
    .then(() => oniguruma),
  getInjections: (scope) =>
    manifest.contributes.grammars
      .filter(({ injectTo }) => injectTo?.includes(scope))
      .map(({ scopeName }) => scopeName),
  loadGrammar: async (scope) =>
    scope === builtIn.scopeName
      ? builtIn
      : JSON.parse(
          readFileSync(
            manifest.contributes.grammars.find(({ scopeName }) => scopeName === scope).path,
            'utf8',
          ),
        ),
});

/** Each coloured token, with the kind that its innermost scope names. */
async function coloured(scope: string, line: string) {
  const { tokens } = (await registry.loadGrammar(scope))!.tokenizeLine(line, textmate.INITIAL);
  const kinds =
    /wildcard|negation|escape|support\.class|punctuation|character-class|comment|directive/;
  return tokens
    .filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ startIndex, endIndex, scopes }) =>
        `${line.slice(startIndex, endIndex)} ${kinds.exec(scopes.at(-1)!)?.[0] ?? 'value'}`,
    );
}

describe('the TextMate grammars', () => {
  it('colour wildcards, negation and escapes in the built-in ignore language', async () => {
    assert.deepEqual(await coloured('source.ignore', '!a/**/b?!\\*'), [
      '! negation',
      '** wildcard',
      '? wildcard',
      '\\* escape',
    ]);
  });

  it('colour a bracket expression and what is inside it', async () => {
    assert.deepEqual(await coloured('source.ignore', '[!]*[:digit:]\\]]'), [
      '[ punctuation',
      '! negation',
      ']* character-class',
      '[:digit:] support.class',
      '\\] escape',
      '] punctuation',
    ]);
  });

  it('leave comments and unclosed brackets to the built-in grammar', async () => {
    assert.deepEqual(await coloured('source.ignore', '# *.log [a]'), ['# *.log [a] comment']);
    assert.deepEqual(await coloured('source.ignore', 'a[] b'), []);
  });

  it('add to the ignore language and do not replace its grammar', () => {
    assert.deepEqual(
      manifest.contributes.grammars.map(({ language }) => language).filter(Boolean),
      ['glob'],
    );
  });

  it('take a leading ! and a backslash in brackets as plain in a .glob file', async () => {
    assert.deepEqual(await coloured('source.glob', '![\\]*'), [
      '[ punctuation',
      '\\ character-class',
      '] punctuation',
      '* wildcard',
    ]);
    assert.deepEqual(await coloured('source.glob', '# a*'), ['# a* comment']);
  });
});
