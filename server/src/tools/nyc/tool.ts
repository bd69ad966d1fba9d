import { testExcludeFormats } from '#server/formats/test-exclude.js';
import { baseFrom } from '#server/framework/context/candidate.js';
import { replacing, type Merge } from '#server/framework/context/merge.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import {} from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool, type Tool } from '#server/framework/tool.js';
import { get, scalarAt, stringsOf } from '#server/readers/value.js';
import { minus } from '#server/selection/combinators.js';
import { refine, skipping } from '#server/selection/filters.js';
import type { Verdict } from '#server/selection/verdict.js';

const EXTENSIONS = ['.js', '.cjs', '.mjs', '.ts', '.tsx', '.jsx'];
const SCRIPT = '{js,cjs,mjs,ts,tsx,jsx}';
const OTHER_KIND: Verdict = { selected: false, reason: 'left out by the `extension` setting' };
const DEFAULT_EXCLUDE = [
  '{coverage,test,tests,packages/*/test,packages/*/tests}/**',
  `{test,test-*,**/*.test,**/*-test}.${SCRIPT}`,
  '**/{*.d.ts,__tests__}',
  '**/{ava,babel,nyc,jest}.config.{js,cjs,mjs}',
  '**/{jest.config.ts,{karma,rollup,webpack}.config.js,.{eslint,mocha}rc.{js,cjs}}',
];

/** nyc and c8 hand the same settings to test-exclude. */
function coverageTool(name: string, files: string[], merge: Merge): Tool {
  const formats = testExcludeFormats(name);
  return defineTool({
    name,
    sources: [configFile(files), configFile('package.json', name)],
    context: fromWorkingFolder(baseFrom('cwd')),
    inherits: { standard: /^(?:\.nycrc|\.c8rc|nyc\.config)/, extends: { key: 'extends', merge } },
    about: 'any',
    confidence: 'exact',
    lists: {
      include: { format: formats.include, default: ['**'], anyMatch: true, everything: '**' },
      exclude: { format: formats.exclude, default: DEFAULT_EXCLUDE },
    },
    select({ include, exclude }, { settings }) {
      const written = get(settings, 'extension');
      const extensions = written ? stringsOf(written).map(({ text }) => text) : EXTENSIONS;
      const scripts = refine(include, (verdict, name) =>
        !verdict.selected ||
        extensions.length === 0 ||
        extensions.some((ending) => name.endsWith(ending))
          ? verdict
          : OTHER_KIND,
      );
      return skipping(
        scalarAt(settings, 'excludeNodeModules') === false ? [] : ['node_modules'],
        minus(scripts, exclude),
      );
    },
    example: { [files[0]!]: '{ "include": ["src"], "exclude": ["**/*.ts", "!**/b.ts"] }' },
    manual: {
      checkedAgainst: 'test-exclude 8.0, 200 configs; the tool itself, once, for `extends`',
      differences:
        '`extends` is followed only to a relative path. An exception in `exclude` takes back neither a negation in `include` nor a file in `node_modules`.',
    },
  });
}

export const nycTool = coverageTool(
  'nyc',
  ['.nycrc', '.nycrc.{json,yaml,yml}', 'nyc.config.{js,cjs,mjs}'],
  // A setting of the extended file wins over that of the config itself.
  (inherited, own) => replacing(own, inherited),
);
export const c8Tool = coverageTool('c8', ['.c8rc', '.c8rc.json'], replacing);
