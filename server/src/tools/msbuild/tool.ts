import { hasAnswer } from '#server/formats/entries.js';
import { builtInEntries } from '#server/formats/read-entry.js';
import {
  rootFrom,
  type Facts,
  type ListContext,
  type Section,
} from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { get } from '#server/readers/value.js';
import { among, hiddenBy, minus } from '#server/selection/combinators.js';
import { anyMatch } from '#server/selection/list.js';
import type { Selection } from '#server/selection/selection.js';
import { sentence } from '#shared/text/phrase.js';
import { formats, isProject, quieted, quietedMatches } from './format.js';
import { splitItemSpec } from './item-spec.js';
import { CONDITIONAL, parseProject } from './project.js';

const FILES =
  '*.{csproj,fsproj,vbproj,vcxproj,sqlproj,wixproj,esproj,proj,projitems,vcxitems,props,targets}';
const AMONG_ALL = sentence(
  'The count includes all matching files, even those that are not in this item list.',
);

/** What a target or a condition names is often made by the build. */
function isBuilt({ settings }: Section): boolean {
  return get(settings, CONDITIONAL) !== undefined;
}

/** The SDK makes no items of a project's output, so only a line that names it is about it. */
function outsideOutput(own: Selection, { entries, base }: ListContext): Selection {
  if (entries.some(({ source }) => /(?:^|[/\\)])(?:bin|obj)(?:[/\\]|$)/i.test(source.text)))
    return own;
  return hiddenBy(
    anyMatch(builtInEntries(['bin/**', 'obj/**'], formats.import, base, 'build output')),
    own,
  );
}

const itemSpec = {
  split: splitItemSpec,
  anyMatch: true,
  adjust: quieted,
  facts: (section: Section): Facts => ({ about: isBuilt(section) ? 'built' : 'any' }),
};

export const msbuildTool = defineTool({
  name: 'MSBuild',
  sources: [
    configFile(FILES, '', {
      parse: parseProject,
      comment: '<!--',
      readsUtf16: true,
      readsLoneCr: true,
    }),
  ],
  sections: ['*.*'],
  about: 'any',
  confidence: 'exact',
  lists: {
    Include: {
      ...itemSpec,
      format: formats.include,
      select: (own, { entriesOf }) => minus(own, anyMatch(entriesOf.Exclude)),
      // A plain name is an item whether or not there is such a file.
      facts: (list) =>
        !isBuilt(list) &&
        isProject(list.file.path) &&
        list.entries.every(({ source }) => /[*?]/.test(source.text))
          ? { about: 'existing' }
          : itemSpec.facts(list),
    },
    Exclude: {
      ...itemSpec,
      format: formats.exclude,
      select: (own, { entriesOf: { Include } }) =>
        Include.every(hasAnswer) ? among(anyMatch(Include), own) : own,
    },
    Remove: {
      ...itemSpec,
      format: formats.remove,
      adjust: quietedMatches,
      select: outsideOutput,
      notes: [AMONG_ALL],
    },
    Update: {
      ...itemSpec,
      format: formats.update,
      adjust: quietedMatches,
      select: outsideOutput,
      notes: [AMONG_ALL],
    },
    DefaultItemExcludes: { ...itemSpec, format: formats.defaults, select: outsideOutput },
    Project: { ...itemSpec, format: formats.import },
  },
  root: rootFrom(),
  followsLinks: true,
  example: {
    'a.csproj':
      '<Project>\n<PropertyGroup><DefaultItemExcludes>out/**</DefaultItemExcludes></PropertyGroup>\n<ItemGroup>\n<Compile Include="src\\**\\*.cs;a&amp;b.cs" Exclude="src\\old\\**" />\n<None Remove="*.md" /><None Update="a%20b.json" />\n</ItemGroup>\n<Import Project="*.props" />\n</Project>\n',
  },
  manual: {
    fields:
      '`Include`, `Exclude`, `Remove` and `Update` of items, `DefaultItemExcludes`, `Project` of an import',
    checkedAgainst: 'The source of MSBuild’s `FileMatcher`, August 2026. It was not run.',
    differences:
      'Letter case is ignored, as on Windows and macOS. Properties, item lists and metadata are not evaluated, but for a leading `$(MSBuildThisFileDirectory)` or `$(MSBuildProjectDirectory)`. Nor is a relative item in a file that projects import. Conditions are taken to hold, and each element is counted alone, without the SDK’s default items. `Remove`, `Update` and `DefaultItemExcludes` are not counted in `bin` and `obj` unless they name them. An item of an unknown type is read only if it has a wildcard.',
  },
});
