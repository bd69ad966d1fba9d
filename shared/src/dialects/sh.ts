import { defineDialect, noGlobstar } from '../syntax/dialect.js';
import { noExpansion } from './shell-options.js';

/** dash, which is Debian's /bin/sh. It knows no locale, and `^` is a member like any other. */
export const sh = defineDialect({
  name: 'sh',
  tool: 'dash',
  unit: 'byte',
  wildcardsMatchLeadingDot: false,
  globstar: noGlobstar,
  brackets: { negation: ['!'], slash: 'splits', classes: 'ascii', unknownClass: 'members' },
  expansion: { noMatch: 'keeps', findsDotEntries: true, tilde: true },
  options: { noglob: noExpansion },
});
