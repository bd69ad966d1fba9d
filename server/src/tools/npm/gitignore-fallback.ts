// A .gitignore that npm reads for want of an .npmignore. Git's host has its lines; this adds npm's outcome.
import { findingsOf } from '#server/rules/rule.js';
import type { Host } from '#server/selection/pattern-list.js';
import { joinPath, parentOf } from '#shared/text/paths.js';

export const host: Host = {
  async read(file, view) {
    const folder = parentOf(file.path);
    if (view.kindOf(joinPath(folder, 'package.json')) !== 'file' || view.file(joinPath(folder, '.npmignore'))) return { lists: [] };
    // Most .gitignore files never get here, and so never load npm's rules.
    const [{ manifestIn }, { NpmPackage }, { outcomeList }, { entryPointLeftOut }] = await Promise.all([
      import('../../readers/package-json.js'),
      import('./package.js'),
      import('../../selection/packing.js'),
      import('./entry-point-left-out.js'),
    ]);
    const manifest = manifestIn(folder, view);
    if (!manifest?.isPublished || manifest.hasFiles) return { lists: [] };
    const npm = new NpmPackage(manifest, view);
    return { lists: [outcomeList(npm.outcome())], findings: findingsOf([entryPointLeftOut], { file, npm, view }) };
  },
};
