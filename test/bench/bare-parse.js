// Lists the current folder's tree, then reads the files that its arguments name and parses each
// with the library that Globsight uses for it: the least that a `check` of them can take.
import { readFileSync } from 'node:fs';
import './bare-walk.js';

async function parse(path, text) {
  if (/\.jsonc?$/.test(path)) return (await import('jsonc-parser')).parseTree(text);
  if (/\.ya?ml$/.test(path)) return (await import('yaml')).default.parseDocument(text);
  if (/\.toml$/.test(path)) return (await import('toml-eslint-parser')).parseTOML(text);
  if (/\.(?:ba)?sh$/.test(path)) return (await import('unbash')).parse(text);
  if (!/\.[cm]?[jt]s$/.test(path)) return text.split('\n');
  const { Parser } = await import('acorn');
  const parser = path.endsWith('ts') ? await (typeScriptParser ??= withTypes(Parser)) : Parser;
  return parser.parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
}

let typeScriptParser;
async function withTypes(Parser) {
  return Parser.extend((await import('@sveltejs/acorn-typescript')).tsPlugin());
}

// A test's fixture may not parse.
for (const path of process.argv.slice(2))
  await parse(path, readFileSync(path, 'utf8')).catch((error) => {
    if (!(error instanceof SyntaxError)) throw error;
  });
