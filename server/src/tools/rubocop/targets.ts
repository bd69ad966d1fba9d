// The files that RuboCop inspects, among which each of its lists is counted.
import { builtInEntries, readEntries } from '#server/formats/read-entry.js';
import type { ListContext, Section } from '#server/framework/declaration.js';
import { get, stringsOf } from '#server/readers/value.js';
import { among, hiddenBy, minus } from '#server/selection/combinators.js';
import { refine } from '#server/selection/filters.js';
import { anyMatch } from '#server/selection/list.js';
import { custom, type Selection } from '#server/selection/selection.js';
import type { Verdict } from '#server/selection/verdict.js';
import { readStart } from '#server/workspace/disk.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import { joinPath } from '#shared/text/paths.js';
import { configsFor, merges, withoutCode, type Config } from './config.js';
import { allExclude, allInclude } from './formats.js';

const EXTENSIONS =
  'rb,arb,axlsx,builder,fcgi,gemfile,gemspec,god,jb,jbuilder,mspec,opal,pluginspec,podspec,rabl,rake,rbuild,rbw,rbx,ru,ruby,spec,thor,watchr';
const NAMES =
  '.irbrc,.pryrc,.simplecov,buildfile,Appraisals,Berksfile,Brewfile,Buildfile,Capfile,Cheffile,Dangerfile,Deliverfile,*Fastfile,Gemfile,Guardfile,Jarfile,Mavenfile,Podfile,Puppetfile,Rakefile,rakefile,Snapfile,Steepfile,Thorfile,Vagabondfile,Vagrantfile';

const ALL_COPS = {
  Include: { format: allInclude, defaults: [`**/*.{${EXTENSIONS}}`, `**/{${NAMES}}`, '**/.irbrc'] },
  Exclude: {
    format: allExclude,
    defaults: ['node_modules/**/*', 'tmp/**/*', 'vendor/**/*', '.git/**/*'],
  },
};
const SCRIPT: Verdict = { selected: true, reason: 'inspected as a Ruby script' };

type Key = keyof typeof ALL_COPS;

/** A list of `AllCops` as it comes out of the inherited configs and the defaults. */
function resolved(configs: readonly Config[], key: Key, base: string): Entry[] {
  const { format, defaults } = ALL_COPS[key];
  const lists: Entry[][] = [];
  let merging = false;
  for (const config of configs) {
    merging ||= merges(config, key);
    const value = get(config.root, 'AllCops', key);
    if (!value) continue;
    lists.push(withoutCode(readEntries(stringsOf(value), format, config.base)));
    if (!merging) break;
  }
  // `inherit_mode` is itself inherited, and holds for the defaults too.
  if (lists.length === 0 || configs.some((config) => merges(config, key)))
    lists.push(builtInEntries(defaults, format, base, `${format.effect.state} by default`));
  return lists.flat();
}

async function allCopsOf(section: Section): Promise<Record<Key, Entry[]>> {
  const configs = await configsFor(section);
  return {
    Include: resolved(configs, 'Include', section.base),
    Exclude: resolved(configs, 'Exclude', section.base),
  };
}

/** Each reading of a document has a view of its own, and its hundreds of cops share these lists. */
const byView = new WeakMap<WorkspaceView, Promise<Record<Key, Entry[]>>>();

function inherited(section: Section, key: Key): Selection {
  return custom(async (scope) => {
    const lists = await getOrCreate(byView, section.view, () => allCopsOf(section));
    return anyMatch(lists[key]).start(scope);
  });
}

/** What `Include` takes, and the scripts without an extension whose first line names Ruby. */
function rubyFiles(section: Section): Selection {
  const { view, base } = section;
  return refine(inherited(section, 'Include'), (verdict, name, _kind, folder) => {
    if (verdict.selected || name.includes('.') || folder.path.includes('/.', base.length))
      return verdict;
    const path = joinPath(folder.path, name);
    const start = view.fact(path, 'start', () => readStart(path));
    return /^#!.*(?:ruby|rake|rbx)/.test(start ?? '') ? SCRIPT : verdict;
  });
}

export function isAllCops({ config, settings }: Section): boolean {
  return settings === get(config, 'AllCops');
}

export function selectInclude(own: Selection, list: ListContext<'Include' | 'Exclude'>): Selection {
  if (isAllCops(list)) return minus(own, inherited(list, 'Exclude'));
  return among(inspected(list), minus(own, anyMatch(list.entriesOf.Exclude)));
}

export function selectExclude(own: Selection, list: Section): Selection {
  return among(isAllCops(list) ? rubyFiles(list) : inspected(list), own);
}

function inspected(section: Section): Selection {
  return hiddenBy(inherited(section, 'Exclude'), rubyFiles(section));
}
