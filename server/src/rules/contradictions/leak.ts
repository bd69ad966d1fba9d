import type { Unwanted } from '#server/selection/pattern-list.js';
import type { Entry } from '#shared/syntax/entry.js';
import { relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import { stage, type Fix, type Report, type Rule } from '../rule.js';

/** Files of one kind that git ignores and that a list takes, for one reason. */
export interface Leak {
  readonly kind: Unwanted;
  /** Says what the tool does with them: "in the Docker build context". */
  readonly where: string;
  /** The folder that messages give paths from. */
  readonly root: string;
  /** Secret files, or folders of any other kind. */
  readonly paths: readonly string[];
  /** The entry that lets them in, if it is not that none keeps them out. */
  readonly entry: Entry | undefined;
  readonly span: Span;
  readonly fix: Fix | undefined;
  /** The path of the ignore file that would keep them out, if there is none. */
  readonly ignoreFile: string | undefined;
  /** Whether they are still to come. */
  readonly isExpected: boolean;
  /** The file that says that the first of them will come. */
  readonly announcedBy: string | undefined;
}

export const onLeak = stage<Leak>();

/** `why` is a sentence that says why they do not belong there. */
function reportOn(leak: Leak, why: string): Report {
  const { kind, where, root, paths, entry, span, fix, ignoreFile, isExpected, announcedBy } = leak;
  const shown = (path: string, ending: string = ''): string =>
    quote(relativePath(root, path) + ending);
  const named =
    paths
      .slice(0, 3)
      .map((path) => shown(path, kind === 'secrets' ? '' : '/'))
      .join(', ') + (paths.length > 3 ? ` and ${paths.length - 3} more` : '');
  const cause = entry ? `${quote(entry.source.text)} lets` : 'Nothing here keeps';
  const missing = ignoreFile ? `, since there is no ${shown(ignoreFile)}` : '';
  const later = isExpected ? ` ${stillToCome(paths.length, shown(announcedBy!))}` : '';
  return {
    ...(isExpected && { evidence: 'suspect' }),
    span,
    paths,
    message: `${cause} ${named} ${entry ? 'into' : 'out of'} ${where}${missing}. ${why}${later}`,
    fixes: [fix],
  };
}

/** A sentence for paths that are not here. `source` is the quoted file that announces the first. */
export function stillToCome(count: number, source: string): string {
  return count > 1
    ? `They are not here yet, but files such as ${source} show that they will be.`
    : `It is not here yet, but ${source} shows that it will be.`;
}

function gitIgnores({ paths }: Leak): string {
  return `Git ignores ${paths.length > 1 ? 'them' : 'it'}`;
}

export const secretShips: Rule<Leak> = {
  code: 'secret-ships',
  evidence: 'leak',
  on: onLeak,
  tools: 'all that pack or upload files, and Turborepo’s `outputs`',
  description:
    'A file that looks like a secret (`.env`, a private key) is ignored by git, but goes into a package, a build context, an upload or a shared cache. These tools do not read `.gitignore`, or stop doing so once they have a list of their own. Where there is no `.dockerignore`, it is reported on the `COPY` that takes the file into the image. A secret that is not here yet, but has a tracked model such as `.env.example`, gets a note.',
  example: { '.dockerignore': 'node_modules\n', '.gitignore': '.env\n', '.env': 'A=1\n' },
  check: (leak) =>
    leak.kind === 'secrets'
      ? [
          reportOn(
            leak,
            `${gitIgnores(leak)}, and ${leak.paths.length > 1 ? 'they' : 'it'} may be secret.`,
          ),
        ]
      : [],
};

export const takesDependencies: Rule<Leak> = {
  code: 'takes-dependencies',
  evidence: 'witness',
  on: onLeak,
  tools: 'Docker, gcloud, Helm, npm, Cargo, MANIFEST.in, Tailwind, Turborepo and Vitest',
  description:
    'A list ships, caches or tests installed packages, such as `node_modules` or `.venv`, that git ignores. It is not reported where the list or the Dockerfile names that folder, or where the folder is part of a build’s output. A folder that is not here yet, but that a tracked `package.json` or `uv.lock` will bring, gets a note.',
  example: {
    'vitest.config.ts': "export default { test: { exclude: ['e2e/**'] } };\n",
    '.gitignore': 'node_modules\n',
    'node_modules/a/a.test.js': '',
  },
  check: (leak) =>
    leak.kind === 'dependencies'
      ? [reportOn(leak, `${gitIgnores(leak)} as installed packages.`)]
      : [],
};

export const takesOwnOutput: Rule<Leak> = {
  code: 'takes-own-output',
  evidence: 'witness',
  on: onLeak,
  tools: 'TypeScript',
  description:
    'The folder that a tool writes to is among its inputs, so a second build reads what the first one wrote. TypeScript leaves out `outDir` only while there is no `exclude`, and a config’s own `exclude` replaces the one that it inherits. It is reported once the folder is there.',
  example: {
    'tsconfig.json':
      '{ "compilerOptions": { "outDir": "out", "declaration": true }, "exclude": ["*.test.ts"] }\n',
    '.gitignore': 'out\n',
    'a.ts': '',
    'a.test.ts': '',
    'out/a.d.ts': '',
  },
  check: (leak) =>
    leak.kind === 'output'
      ? [reportOn(leak, 'The build writes there, so the next one reads its own output.')]
      : [],
};
