// The differences from the real programs that docs/shells.md lists. Each is as narrow as its cause.
import { isDeepStrictEqual } from 'node:util';

const differences = {
  'glibc finds a file for a plain name with a slash after it': (
    pattern,
    { dialect },
    _ours,
    theirs,
  ) =>
    dialect === 'posix' &&
    /(^|\/)[^/*?]+\/+$/.test(pattern) &&
    theirs.some((word) => !word.endsWith('/')),
  'bash drops a doubled slash after a wildcard': (_pattern, { dialect }, ours, theirs) =>
    dialect === 'bash' &&
    isDeepStrictEqual(...[ours, theirs].map((words) => String(words).replace(/\/+/g, '/'))),
  'bash gives up on a [. or [= that is never closed': (pattern, { dialect }) =>
    dialect === 'bash' && /\[\[[.=]\]/.test(pattern),
  'yash refuses a range that starts where another ends': (pattern, { dialect }) =>
    dialect === 'yash' && /\[.-.-[^\]]/.test(pattern),
  'yash’s nocaseglob changes the case of a range’s ends': (pattern, { dialect, options }) =>
    dialect === 'yash' && options.includes('nocaseglob') && /\[[^a-z]-[a-z]/i.test(pattern),
  'a file is listed once for each way in which two ** reach it': (pattern, _setup, ours, theirs) =>
    /\*\*.*\*\*/.test(pattern) &&
    Array.isArray(ours) &&
    isDeepStrictEqual([...new Set(ours)], [...new Set(theirs)]),
  'tcsh’s ^ misbehaves with braces': (pattern, { dialect }) =>
    dialect === 'tcsh' && /^\^.*\{/.test(pattern),
};

export function knownDifference(pattern, setup, ours, theirs) {
  return Object.keys(differences).find((reason) =>
    differences[reason](pattern, setup, ours, theirs),
  );
}
