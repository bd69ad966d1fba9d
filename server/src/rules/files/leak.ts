import type { Outcome } from '#server/selection/pattern-list.js';
import type { Span } from '#shared/text/span.js';
import type { Fix } from '../rule.js';

/** Secret-looking files that git ignores and an outcome holds, for one reason. */
export interface Leak {
  readonly outcome: Outcome;
  readonly paths: readonly string[];
  /** The entry that lets them in, or else the start of the list that fails to keep them out. */
  readonly span: Span;
  readonly fix: Fix | undefined;
}
