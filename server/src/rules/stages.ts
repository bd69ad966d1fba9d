// The stages that every tool's documents go through, in this order. A tool may define more for its
// own rules.
import type { Entry } from '#shared/syntax/entry.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { StringValue } from '../readers/value.js';
import type { MatchSet } from '../scan/match-set.js';
import type { OrderResult } from '../scan/order.js';
import type { PatternList } from '../selection/pattern-list.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { RuleContext } from './files/rule-context.js';
import { stage } from './rule.js';

/** What the rules on a whole file can see. */
export interface DocumentContext {
  readonly file: SourceFile;
  /** How each of its tools takes the bytes. */
  readonly sources: readonly { readonly readsUtf16?: boolean; readonly readsLoneCr?: boolean }[];
}

/** A document's bytes. A finding here stands for all others. */
export const onDocument = stage<DocumentContext>();
/** Each string of a config file that holds a pattern. */
export const onString = stage<StringValue>();
export const onList = stage<PatternList>();
/** Each entry, by its text alone. */
export const onEntry = stage<Entry>();
/**
 * Each entry that matches nothing. A file with just such a name would prove these rules wrong. The
 * first to report wins.
 */
export const onUnmatched = stage<Entry>();
export type OrderContext = OrderResult & Pick<ListMatches, 'list' | 'matchSet'>;

/** What the order of its list makes of an entry. */
export const onOrder = stage<OrderContext>();
/** Each entry, with its list and its matches. */
export const onFiles = stage<RuleContext>();

/**
 * The same for all of a list's entries together, where no rule has said why one matches nothing.
 */
export const onEntries = stage<readonly RuleContext[]>();

/** A list with all its matches. */
export interface ListMatches {
  readonly list: PatternList;
  readonly matchSet: MatchSet;
  readonly view: WorkspaceView;
}

/** Each list of files as a whole, once it is counted. */
export const onMatches = stage<ListMatches>();
