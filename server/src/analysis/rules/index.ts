import type { Rule } from '../../../../shared/src/rules/rule.js';
import type { Analysis } from '../analysis.js';
import type { Standing } from '../order.js';
import { alreadyTracked } from './already-tracked.js';
import { blockedNegation } from './blocked-negation.js';
import { bracketsInName } from './brackets-in-name.js';
import { damagedFile } from './damaged-file.js';
import { fileTooLarge } from './file-too-large.js';
import { folderWithoutContents } from './folder-without-contents.js';
import { matchesNothing } from './matches-nothing.js';
import { missedNestedCopies } from './missed-nested-copies.js';
import { redundantPattern } from './redundant-pattern.js';
import type { TreeRule } from './scene.js';
import { shadowedPattern } from './shadowed-pattern.js';
import { slashMissesSymlink } from './slash-misses-symlink.js';
import { wrongBase } from './wrong-base.js';
import { wrongCase } from './wrong-case.js';

/** The rules about a document as a whole. */
export const documentRules: readonly Rule<Analysis>[] = [fileTooLarge, damagedFile];

/** The rules about an entry's place in its list. */
export const orderRules: readonly Rule<Standing>[] = [blockedNegation, shadowedPattern, redundantPattern];

/** The rules that need the files. The first to report on an entry wins, so the vaguest comes last. */
export const treeRules: readonly TreeRule[] = [
  bracketsInName,
  wrongBase,
  folderWithoutContents,
  wrongCase,
  slashMissesSymlink,
  missedNestedCopies,
  alreadyTracked,
  matchesNothing,
];
