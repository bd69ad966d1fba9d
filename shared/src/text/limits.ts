/** Bounds on input, set well above real use. Past one, the answer is a refusal that names it. */
export const limits = {
  /** Characters in one pattern. */
  patternLength: 4096,
  /**
   * Characters in a pattern that gets examples, proofs and guesses, which cost more than matching.
   */
  reasonedLength: 256,
  /** Levels of braces and groups inside one another. */
  nesting: 32,
  /** Nodes of a regex, once its counted repeats are written out. */
  regexSize: 4096,
  /** The highest count of a repeat, and the most assertions in a row. Each is a level of a term. */
  regexDepth: 256,
  /** Words that one pattern's braces expand to, where they have to be expanded. */
  braceWords: 10_000,
  /**
   * Paths that one shell word reaches again under another spelling, by `..`, symlinks or braces.
   */
  repeatedPaths: 250_000,
  /** Cached states of one automaton. Past it the cache starts over, and matching goes on. */
  automatonStates: 120_000,
  /** Bytes in a file that is read for patterns. */
  documentSize: 4 * 1024 * 1024,
  /** Findings that the editor gets for one document. */
  diagnostics: 5000,

  /** Commits of the main line whose removed files are known. */
  historyCommits: 3000,
  /** Of those, the commits in which git is asked which files were renamed, for one HEAD. */
  pairedCommits: 200,

  /** Files and folders in the index. */
  indexedFiles: 3_000_000,
  /**
   * Names that one walk reads again because several symlinks lead to their folder, beyond as many
   * as it reads once.
   */
  repeatedNames: 50_000,
  /** Names read for one pattern that leads outside the workspace. */
  outsideNames: 50_000,
} as const;
