import { defineDialect, isWholeSegment } from './dialect.js';

/** Ruby's `File.fnmatch?` with FNM_PATHNAME and FNM_DOTMATCH. Two stars cross folders only when a slash follows. */
export const ruby = defineDialect({
  name: 'ruby',
  tool: 'Ruby',
  globstar: (run) => (run.count === 2 && isWholeSegment(run) && run.after !== '' ? 'folders' : 'star'),
  brackets: { closingFirst: 'never-matches', unclosed: 'never-matches' },
});
