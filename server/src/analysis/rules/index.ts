import type { Rule } from '../../../../shared/src/rules/rule.js';
import type { Analysis } from '../analysis.js';
import { damagedFile } from './damaged-file.js';

/** The rules about a document as a whole. */
export const documentRules: readonly Rule<Analysis>[] = [damagedFile];
