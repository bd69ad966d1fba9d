import { collationOf } from '../syntax/collation.js';
import { vary, type Dialect } from '../syntax/dialect.js';

/**
 * Shells differ on case, underscores and hyphens in an option's name, and zsh disregards the first
 * two.
 */
function findOption(
  { options = {} }: Dialect,
  written: string,
): NonNullable<Dialect['options']>[string] | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');
  return Object.entries(options).find(([name]) => plain(name) === plain(written))?.[1];
}

export function optionNames({ options = {} }: Dialect): string[] {
  return Object.keys(options);
}

export function hasOption(dialect: Dialect, name: string): boolean {
  return findOption(dialect, name) !== undefined;
}

/** Options that the dialect does not have are passed over. */
export function withOptions(dialect: Dialect, names: Iterable<string>): Dialect {
  return [...names].reduce(
    (current, name) => ({ ...current, ...findOption(dialect, name)?.(current) }),
    dialect,
  );
}

/**
 * Takes a name as in LANG. `undefined` means that there is no such locale. A tool that heeds no
 * locale stays as it is.
 */
export function withLocale(dialect: Dialect, written: string): Dialect | undefined {
  const locale = written.replace(/\.utf-?8$/i, '');
  const bytes = written === 'C' || written === 'POSIX';
  if (!bytes && locale !== '' && locale !== 'C' && !collationOf(locale)) return undefined;
  if (typeof dialect.brackets === 'string' || !dialect.followsLocale || locale === '')
    return dialect;
  if (bytes) return vary(dialect, { unit: 'byte' });
  return locale === 'C' ? dialect : vary(dialect, { locale });
}
