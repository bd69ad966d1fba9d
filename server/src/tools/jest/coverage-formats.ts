// Unlike `testMatch`, `collectCoverageFrom` is tried on the path from the root folder.
import { hasAnswer, notEvaluated, parsedFrom, wholeBase } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { nodeGlobDialect, withNamedFile } from '#server/formats/node-glob.js';
import { compiles, picomatchNotes } from '#server/formats/picomatch-entry.js';
import { orOwnText, picomatchNodes } from '#server/formats/picomatch-nodes.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { coverageEffects } from '#server/formats/test-exclude.js';
import { jest } from '#shared/dialects/picomatch.js';
import { ANYTHING, either, exactly } from '#shared/syntax/built-nodes.js';
import { including } from '#shared/syntax/effect.js';
import { parse } from '#shared/syntax/parse.js';
import { union } from '#shared/syntax/path-set.js';
import { literalText } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';
import { posix } from 'node:path';

const ROOT_PREFIX = /^!?<rootDir>\//;

export const collectFormat = defineFormat({
  dialect: jest,
  role: 'selects',
  negation: 'toggles',
  dotSegments: 'leading',
  effect: coverageEffects.takes,
  negatedEffect: coverageEffects.skips,
  adjust(written) {
    const prefix = ROOT_PREFIX.exec(written.source.text)?.[0];
    const entry = prefix ? parsedFrom(written, prefix.length) : written;
    const { pattern, source } = entry;
    if (!hasAnswer(entry)) return entry;
    if (/^(?:!!|(?:\.\/)?!\(|!?<rootDir>\/(?:!|\.\/)|!<rootDir>\/\(|!?\.\/\.\/)/.test(source.text))
      return notEvaluated(
        entry,
        'Jest takes a `!(`, a further `!` or a second prefix at the start in a way of its own.',
      );
    if (!compiles(entry))
      return { ...entry, paths: builtPaths(entry, entry.negated ? [ANYTHING] : [either()]) };
    // picomatch has shortcuts for a whole pattern, and gets this one without its prefix.
    const handed =
      prefix && !entry.negated ? parse(source.text.slice(prefix.length), pattern.dialect) : pattern;
    const nodes = picomatchNodes(handed);
    return {
      ...entry,
      paths: builtPaths(entry, handed.start === 0 ? orOwnText(handed, nodes) : nodes),
      notes: picomatchNotes(pattern),
    };
  },
});

const PREFIX = sentence(
  'A path stands for every file whose path starts with it, and their coverage is taken together.',
);
const EACH = sentence('Each file that it matches must meet the thresholds by itself.');

/** A key of `coverageThreshold` is resolved as a path, and is a prefix or a pattern for `glob`. */
export const thresholdFormat = defineFormat({
  dialect: nodeGlobDialect('Jest'),
  role: 'describes',
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  effect: {
    ...including('Sets thresholds for', 'held to these thresholds'),
    predicate: 'has to meet these thresholds',
  },
  adjust(entry) {
    const { source, pattern } = entry;
    if (!hasAnswer(entry)) return entry;
    if (pattern.nodes.length === 0) return wholeBase(entry);
    const isPath = literalText(pattern.nodes) !== undefined;
    const slash = source.text.endsWith('/') ? '/' : '';
    const path = posix.normalize(source.text.slice(pattern.start)).replace(/\/$/, '');
    const prefix = builtPaths(entry, [exactly(path + slash), ANYTHING]);
    return {
      ...entry,
      covers: isPath,
      paths: union(withNamedFile(entry).paths, prefix),
      notes: [isPath ? PREFIX : EACH],
    };
  },
});
