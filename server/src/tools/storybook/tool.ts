import { hasAnswer } from '#server/formats/entries.js';
import { fastGlob } from '#server/formats/fast-glob.js';
import { matchingAs } from '#server/formats/handed-over.js';
import { builtPaths } from '#server/formats/library.js';
import { rereadEntry } from '#server/formats/read-entry.js';
import { fixedFolder } from '#server/formats/walk-root.js';
import { baseFrom } from '#server/framework/context/candidate.js';
import { rootFrom, type Section } from '#server/framework/declaration.js';
import { javascript } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { get } from '#server/readers/value.js';
import { skipping } from '#server/selection/filters.js';
import { ANY_FOLDERS, ANYTHING, exactly, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { difference, NO_PATHS } from '#shared/syntax/path-set.js';
import { literalText } from '#shared/syntax/tree.js';
import { isWithin, namesBetween, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const DEFAULT_FILES = '**/*.@(mdx|stories.@(js|jsx|mjs|ts|tsx))';

const library = fastGlob({
  tool: 'Storybook',
  takes: including('Looks for stories in', 'loaded as a story file', 'loaded'),
});

/**
 * Storybook searches for each entry by itself, so a `!` takes nothing from the others. The search
 * starts in the folder `startOf`, and enters `node_modules` only if the rest names it.
 */
function storiesFormat(startOf: (entry: Entry) => string): ListFormat {
  return {
    ...library,
    negation: 'none',
    negatedEffect: undefined,
    adjustList: undefined,
    adjust(entry) {
      const { text } = entry.source;
      if (/^!(?!\()/.test(text)) return { ...entry, paths: NO_PATHS };
      const read = library.adjustList!([library.adjust!(entry)])[0]!;
      const start = startOf(entry);
      if (!hasAnswer(read) || !isWithin(entry.base, start)) return read;
      const names = namesBetween(entry.base, start);
      if (text.replace(names.join('/'), '').includes('node_modules')) return read;
      const installed = [
        ...names.flatMap((name) => [exactly(name), SEPARATOR]),
        ANY_FOLDERS,
        exactly('node_modules'),
        SEPARATOR,
        ANYTHING,
      ];
      return { ...read, paths: difference(read.paths, builtPaths(entry, installed)) };
    },
  };
}

/** The path of a folder stands for the `files` in it. */
function withFolders(entries: Entry[], { view }: Section, files: string): Entry[] {
  return entries.map((entry) => {
    const path = literalText(entry.pattern.nodes);
    if (path === undefined || view.kindOf(resolvePath(entry.base, path)) !== 'folder') return entry;
    const inside = rereadEntry(entry, `${entry.source.text.replace(/\/$/, '')}/${files}`);
    return {
      ...matchingAs(entry, inside),
      covers: files === DEFAULT_FILES,
      notes: [sentence(`A folder stands for \`${files}\` in it.`)],
    };
  });
}

export const storybookTool = defineTool({
  name: 'Storybook',
  sources: [javascript('.storybook/main')],
  sections: ['', 'stories.*'],
  context: baseFrom('directory'),
  about: 'any',
  confidence: 'exact',
  lists: {
    stories: {
      format: storiesFormat(fixedFolder),
      ifEmpty: 'Storybook finds no story',
      anyMatch: true,
      adjust: (entries, section) => withFolders(entries, section, DEFAULT_FILES),
    },
    files: {
      format: storiesFormat(({ base }) => base),
      adjust: (entries, section) => withFolders(entries, section, '**'),
      when: ({ settings }) => get(settings, 'directory') !== undefined,
    },
  },
  root: rootFrom(),
  select({ stories, files }, { entriesOf }) {
    const named = Object.values(entriesOf)
      .flat()
      .some(({ source }) => source.text.includes('node_modules'));
    return skipping(named ? [] : ['node_modules'], entriesOf.files.length > 0 ? files : stories);
  },
  followsLinks: true,
  example: {
    '.storybook/main.ts':
      "export default { stories: ['../src/**/*.@(ts|mdx)', { directory: '../src', files: '*.ts' }] };",
  },
  manual: {
    fields: '`stories`, and `files` of its objects',
    checkedAgainst: 'Storybook 11.0, 200 lists',
    differences:
      'A config folder that is not named `.storybook` is not read, nor is a function in `stories`. The corners of `fast-glob` apply.',
  },
});
