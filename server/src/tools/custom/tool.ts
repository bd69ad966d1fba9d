// A file that the user has mapped to a dialect.
import { readEntry } from '#server/formats/read-entry.js';
import { readFields } from '#server/hosts/fields.js';
import { gitLine, patternLines } from '#server/readers/lines.js';
import type { Value } from '#server/readers/value.js';
import { simpleList } from '#server/selection/list.js';
import type { Host, Reading } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { formatNamed } from '../catalog.js';
import { mappingsFor, type Mapping } from './mapping.js';

/** A name that says nothing, such as `.toolrc`, is JSON if it starts like that, and otherwise YAML. */
async function documentOf(file: SourceFile): Promise<Value> {
  if (/\.toml$/i.test(file.path)) return (await import('../../readers/toml.js')).readToml(file);
  const isJson = /\.json[c5]?$/i.test(file.path) || (!/\.ya?ml$/i.test(file.path) && /^\s*(?:\{|\/[/*])/.test(file.text));
  return isJson ? (await import('../../readers/json.js')).readJson(file) : (await import('../../readers/yaml.js')).readYaml(file);
}

async function readMapped(file: SourceFile, { dialect, field, keys, base }: Mapping, view: WorkspaceView): Promise<Reading> {
  const format = await formatNamed(dialect, view);
  if (!format) return { lists: [] };
  const folder = base === 'workspace' ? view.rootOf(file.path) : parentOf(file.path);
  if (field !== undefined) return readFields(await documentOf(file), [{ path: field, format, keys }], folder);
  const entries = patternLines(file, gitLine).map((text) => readEntry(text, format, folder));
  return { lists: [simpleList(nameOf(file.path), entries, format, folder)] };
}

export const host: Host = {
  async read(file, view) {
    // Of two items for one field, the later counts.
    const mappings = new Map(mappingsFor(file.path, view).map((mapping) => [`${mapping.keys} ${mapping.field}`, mapping]));
    const readings = await Promise.all([...mappings.values()].map((mapping) => readMapped(file, mapping, view)));
    return { lists: readings.flatMap(({ lists }) => lists), findings: readings.flatMap(({ findings = [] }) => findings) };
  },
};
