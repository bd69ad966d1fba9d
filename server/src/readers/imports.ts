// Reads one line of a program that imports another file. Every language's import becomes the same
// thing: a path of names, from the importer's folder or from a root that has a name.

export interface Import {
  /** As it is written: `./lib/api`, `app.models.user`. */
  readonly text: string;
  /** What stands for the first folder: `@`, `app`, a Go module. A relative import has none. */
  readonly root: string | undefined;
  readonly names: readonly string[];
  readonly language: Language;
}

export interface Language {
  /** Those of its files, which an import may leave out. */
  readonly extensions: readonly string[];
  /** The first group that matches is the import's text. */
  readonly statement: RegExp;
  /** The root, or `.` for the importer's folder, and then the names. */
  readonly split: (text: string, line: string) => readonly string[] | undefined;
  /** Set if a name need not be a folder's or a file's, so that a missing one proves nothing. */
  readonly isLoose?: boolean;
  /** Set if a root is always a folder of that name, as a Python package is. */
  readonly namesRoots?: boolean;
}

const relative = (text: string): string[] => ['.', ...text.split('/')];

const LANGUAGES: readonly Language[] = [
  {
    extensions: 'ts tsx js jsx mjs cjs mts cts vue svelte astro'.split(' '),
    statement: /(?:\bfrom|\bimport ?\(|\bimport|\brequire\s*\()\s*['"]([^'"?]+)['"?]/,
    split(text) {
      // SvelteKit's `$lib` is `src/lib`. Any other plain name is a package's.
      const path = text.replace(/^\$lib\b/, 'src/lib');
      if (path.startsWith('.')) return relative(path);
      return /^(?:[@~#]|src)\//.test(path) ? path.split('/') : undefined;
    },
  },
  {
    extensions: ['py', 'pyi', 'pyx'],
    namesRoots: true,
    statement: /^\s*(?:from\s+([\w.]+)\s+import\b|import\s+([\w.]+))/,
    split(text) {
      const names = text.replace(/^\.+/, '');
      const dots = text.length - names.length;
      const start = dots > 0 ? ['.', ...Array<string>(dots - 1).fill('..')] : [];
      return [...start, ...names.split('.')];
    },
  },
  {
    extensions: ['java', 'kt', 'scala', 'groovy'],
    namesRoots: true,
    statement: /^import\s+(?:static\s+)?(\w+(?:\.\w+){2,})/,
    split(text) {
      // All of `org.` or `com.` is nobody's own, so a root has two names.
      const [first, second, ...names] = text.split('.');
      return [`${first}/${second}`, ...names];
    },
  },
  {
    extensions: ['go'],
    statement: /^(?:import\s+|\t)(?:[\w.]+\s+)?"([\w.~-]+\/[\w./~-]+)"\s*(?:$|\/\/)/,
    split(text) {
      const [module] = /^(?:[^/.]*\.[^/]*\/[^/]+\/[^/]+|[^/]+)(?:\/v\d+)?/.exec(text)!;
      return [module, ...text.slice(module.length).split('/')];
    },
  },
  { extensions: ['rs'], statement: /^(?:pub(?:\(\w+\))? )?mod (\w+);/, split: relative },
  {
    extensions: ['rb'],
    namesRoots: true,
    statement: /^\s*require(?:_relative)?[ (]['"]([\w./-]+)['"]/,
    split: (text, line) => (line.includes('require_relative') ? relative(text) : text.split('/')),
  },
  {
    extensions: ['php'],
    statement:
      /^use \\?(\w+(?:\\\w+)+)|\b(?:require|include)(?:_once)?\W+__DIR__[\s.'"]+\/([\w./-]+)/,
    split: (text) => (text.includes('\\') ? text.split('\\') : relative(text)),
  },
  {
    extensions: ['dart'],
    statement: /^(?:import|export) ['"]((?!dart:)[^'"]+)['"]/,
    split: (text) => (text.startsWith('package:') ? text.split('/') : relative(text)),
  },
  {
    extensions: 'c h cc cpp hpp m mm'.split(' '),
    statement: /^#\s*(?:include|import)\s*"([^"]+)"/,
    split: relative,
    isLoose: true,
  },
  {
    extensions: ['cs'],
    statement: /^(?:global )?using (\w+(?:\.\w+)+);/,
    split: (text) => text.split('.'),
    isLoose: true,
  },
];

const BY_EXTENSION = new Map(
  LANGUAGES.flatMap((language) => language.extensions.map((one) => [one, language] as const)),
);

export const IMPORTING_EXTENSIONS: readonly string[] = [...BY_EXTENSION.keys()];

/** A POSIX regex for the lines that may hold an import. Git is far slower with several. */
export const IMPORT_LINE: string = [
  'import|require|include',
  'from [\'"]',
  '^(use|using|export) [\'"\\A-Z]',
  'mod [a-z_0-9]+;',
  '^\t([a-z_.0-9]+ )?"[^" ]+/[^" ]+"',
].join('|');

const COMMENT = /^\s*(?:\/\/|\/?\*|# )/;

/** The import on a line of the file at `path`, if it may be of the project's own code. */
export function importIn(path: string, line: string): Import | undefined {
  const language = BY_EXTENSION.get(path.slice(path.lastIndexOf('.') + 1));
  const found = language?.statement.exec(line);
  // Code in a comment or a string imports nothing.
  if (!language || !found || COMMENT.test(line) || /['"`]/.test(line.slice(0, found.index)))
    return undefined;
  const text = (found[1] ?? found[2])!;
  const [root, ...names] = language.split(text, line)?.filter((name) => name !== '') ?? [];
  if (root === undefined) return undefined;
  return { text, root: root === '.' ? undefined : root, names, language };
}
