// What the options that several shells share do to a dialect.
import type { Dialect, ExpansionRules } from '../syntax/dialect.js';

export type Option = (dialect: Dialect) => Partial<Dialect>;

export function expanding(facts: Partial<ExpansionRules>): Option {
  return ({ expansion }) => ({ expansion: expansion && { ...expansion, ...facts } });
}

export const matchingDots: Option = () => ({ wildcardsMatchLeadingDot: true });
export const ignoringCase: Option = () => ({ letterCase: 'insensitive' });
export const noExpansion = expanding({ off: true });
