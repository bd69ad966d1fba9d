import {
  ignoredBeside,
  tinyglobby,
  tinyglobbyIgnore,
  type TinyglobbyOptions,
} from '#server/formats/tinyglobby.js';
import { baseFrom } from '#server/framework/context/candidate.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import { rootFrom, type Section } from '#server/framework/declaration.js';
import { javascript } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { minus } from '#server/selection/combinators.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import { inProjects, versions } from './projects.js';

export const DEFAULT_INCLUDE = ['**/*.{test,spec}.?(c|m)[jt]s?(x)'];

export function defaultExclude({ context: { version } }: Section): string[] {
  if (version! > 3) return ['**/node_modules/**', '**/.git/**'];
  return [
    '**/{node_modules,dist,cypress}/**',
    '**/.{idea,git,cache,output,temp}/**',
    '**/{karma,rollup,webpack,vite,vitest,jest,ava,babel,nyc,cypress,tsup,build,eslint,prettier}.config.*',
  ];
}

/** Vitest hands its lists to tinyglobby, with hidden files on. */
export function searchOptions(takes: Effect): TinyglobbyOptions {
  const skips = excluding('Skips', 'skipped', 'skipped');
  return { tool: 'Vitest', dot: true, expandDirectories: false, takes, skips };
}

const options = searchOptions(including('Looks for tests in', 'run as a test', 'run'));

export const vitestTool = defineTool({
  name: 'Vitest',
  decides: 'tests',
  sources: [javascript('{vite.config,vitest.config,vitest.config.*,vitest.*.config}', 'test')],
  sections: ['', 'projects.*.test'],
  context: fromWorkingFolder(baseFrom('dir', 'root')),
  inherits: inProjects,
  versions,
  about: 'any',
  confidence: 'exact',
  lists: {
    include: {
      format: tinyglobby(options),
      default: DEFAULT_INCLUDE,
      defaultNames: ['configDefaults.include', 'defaultInclude'],
      anyMatch: true,
      everything: '**/*.test.*',
      ifEmpty: 'Vitest finds no test here',
    },
    exclude: {
      format: tinyglobbyIgnore(options),
      default: defaultExclude,
      defaultNames: ['configDefaults.exclude', 'defaultExclude'],
      unwanted: { kinds: ['dependencies'], where: 'Vitest’s search for tests' },
      adjust: (entries, _section, _value, { include = [] }) =>
        ignoredBeside(entries, include, options),
    },
  },
  select: ({ include, exclude }) => minus(include, exclude),
  root: rootFrom('include'),
  followsLinks: true,
  example: { 'vite.config.ts': "export default { test: { include: ['**'], exclude: ['src'] } };" },
  manual: {
    checkedAgainst: 'Vitest 4.1, 1,000 configs; 4.1 and 5.1 for inheritance; 3.2 for its defaults',
    differences:
      'A `vite.config` is read even where a `vitest.config` takes its place. The `workspace` of version 3 is not read, and versions before 3 are read as that one.',
  },
});
