import { defineDialect, noGlobstar, segmentGlobstar } from '../syntax/dialect.js';
import { expanding, ignoringCase, matchingDots, noExpansion } from './shell-options.js';

/** bash 5.2, in which `globasciiranges` and `globskipdots` are on. */
export const bash = defineDialect({
  name: 'bash',
  followsLocale: true,
  wildcardsMatchLeadingDot: false,
  globstar: noGlobstar,
  brackets: {
    slash: 'splits',
    classes: 'locale',
    extraClasses: ['ascii', 'word'],
    unknownClass: 'empty',
    collating: 'characters',
    characterNames: 'portable',
    unknownElement: 'empty',
    unfolded: ['class'],
  },
  braces: { expandedFirst: true, single: 'open', sequences: 'bash' },
  expansion: {
    noMatch: 'keeps',
    findsDotEntries: false,
    tilde: true,
    stillPattern: 'empty-brackets',
    globstarEndsAtLinks: true,
  },
  options: {
    extglob: () => ({ groups: ['extglob'] }),
    globstar: () => ({ globstar: segmentGlobstar }),
    dotglob: matchingDots,
    nocaseglob: ignoringCase,
    nocasematch: () => ({ foldsStrings: true }),
    nullglob: (dialect) =>
      dialect.expansion?.noMatch === 'fails' ? {} : expanding({ noMatch: 'drops' })(dialect),
    failglob: expanding({ noMatch: 'fails' }),
    noglob: noExpansion,
  },
});
