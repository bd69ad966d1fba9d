import { asInstalled } from '#server/formats/installed-git.js';
import { textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { symlinkedFile } from '#server/rules/document/symlinked-file.js';
import { shadowedPattern } from '#server/rules/order/shadowed-pattern.js';
import { asHarmless, inspection, type Rule } from '#server/rules/rule.js';
import type { OrderContext } from '#server/rules/stages.js';
import { committed } from '#server/selection/committed.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import type { Selection } from '#server/selection/selection.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { unreadFile } from '../git/place.js';
import { blockedExport } from './blocked-export.js';
import { allAttributes, attributesContext } from './cascade.js';
import { droppedAttributes } from './dropped-attributes.js';
import { attributesFormat, EXPORT_IGNORE, type Macros } from './entries.js';
import { filteredAttributes } from './filtered-attributes.js';
import { attributesLines, onAttributesLine } from './lines.js';
import { unquotedSpace } from './unquoted-space.js';

/** The attributes that hold in a file's folder, for a rule of another tool. */
export async function readAttributes(
  file: SourceFile,
  view: WorkspaceView,
): Promise<{ attributes: Selection }> {
  return { attributes: allAttributes(await attributesContext(file, view)) };
}

/**
 * Whether the last line to set an attribute has the last word on it. That fails where a line unsets
 * a macro, which brings back what the macro overrode, or has `-export-ignore`, which on a folder
 * does not reach its files.
 */
function keepsOrder(file: SourceFile, macros: Macros): boolean {
  return attributesLines(file)
    .now()
    .every(({ assignments }) =>
      assignments.every(({ name, bare }) => bare || (name !== EXPORT_IGNORE && !macros.has(name))),
    );
}

/** A line that only names a diff driver changes no more than the headers of a diff's hunks. */
const shadowedAttributes: Rule<OrderContext> = {
  ...shadowedPattern,
  check(result) {
    const isCosmetic = result.entry.effect.values?.every((value) => value.startsWith('diff='));
    return Array.from(shadowedPattern.check(result), (report) =>
      isCosmetic ? asHarmless(report) : report,
    );
  },
};

export const gitattributesTool = defineTool({
  name: 'git’s attributes',
  sources: [
    textFile(
      [
        '*.gitattributes',
        '.gitattributes',
        '.git/info/attributes',
        '.config/git/attributes',
        '.gitattributes{_,-,.}global',
      ],
      { languages: ['gitattributes'] },
    ),
  ],
  dialects: { gitattributes: attributesFormat },
  asInstalled: (format, view) => asInstalled(format, view, false),
  rules: [
    shadowedAttributes,
    symlinkedFile,
    unquotedSpace,
    droppedAttributes,
    filteredAttributes,
    blockedExport,
  ],
  context: ({ file, view }) => attributesContext(file, view),
  ...PLAIN,
  lists: {
    lines: {
      lines: true,
      format: attributesFormat,
      entries: ({ file, base, view, context }) => view.run(context.read(file, base).wait()),
      select: (_own, { file, entries, context }) =>
        committed(allAttributes(context, keepsOrder(file, context.macros) ? [entries] : [])),
      facts: ({ context }) => (context.standsIn ? { about: 'others' } : {}),
    },
  },
  inspections(section) {
    const { file, base: folder, view, context } = section;
    const { root, folders } = context.repository;
    // Without a repository, the top is only a guess.
    const nested = folder !== root && folders !== undefined && !context.standsIn;
    const lines = attributesLines(file)
      .now()
      .map((line) => inspection(onAttributesLine, { line, folder, nested, view }));
    return [...unreadFile(section), ...lines];
  },
  example: { '.gitattributes': '*.txt text\n"a b" -diff\n[attr]mine a\n' },
  manual: {
    checkedAgainst: 'git 2.39 and 2.52, 600 lists',
    differences:
      "Only files that git does not ignore are counted. A folder's contents count only for `export-ignore`. A line is called overridden where it has lost every attribute.",
  },
});
