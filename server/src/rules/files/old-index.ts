import type { Analysis } from '#server/features/analysis.js';
import type { Standing } from '#server/scan/order.js';
import { damagedFile } from '../document/damaged-file.js';
import { fileTooLarge } from '../document/file-too-large.js';
import { blockedNegation } from '../order/blocked-negation.js';
import { redundantPattern } from '../order/redundant-pattern.js';
import { shadowedPattern } from '../order/shadowed-pattern.js';
import type { Rule } from '../rule.js';
import { alreadyTracked } from './already-tracked.js';
import { bracketsInName } from './brackets-in-name.js';
import { folderWithoutContents } from './folder-without-contents.js';
import { matchesNothing } from './matches-nothing.js';
import { missedNestedCopies } from './missed-nested-copies.js';
import type { FilesRule } from './rule-context.js';
import { slashMissesSymlink } from './slash-misses-symlink.js';
import { wrongBase } from './wrong-base.js';
import { wrongCase } from './wrong-case.js';

/** The rules about a document as a whole. */
export const documentRules: readonly Rule<Analysis>[] = [fileTooLarge, damagedFile];

/** The rules about an entry's place in its list. */
export const orderRules: readonly Rule<Standing>[] = [blockedNegation, shadowedPattern, redundantPattern];

/** The rules that need the files. The first to report on an entry wins, so the vaguest comes last. */
export const treeRules: readonly FilesRule[] = [
  bracketsInName,
  wrongBase,
  folderWithoutContents,
  wrongCase,
  slashMissesSymlink,
  missedNestedCopies,
  alreadyTracked,
  matchesNothing,
];
