// A .gitignore that npm reads for want of an .npmignore. Git's host has its lines; this adds npm's outcome.
import { joinPath, parentOf } from '../../../../../shared/src/paths.js';
import { findingsOf } from '../../../../../shared/src/rules/rule.js';
import type { Host } from '../../host.js';

export const host: Host = {
  async read(file, view) {
    const folder = parentOf(file.path);
    if (view.kindOf(joinPath(folder, 'package.json')) !== 'file' || view.file(joinPath(folder, '.npmignore'))) return { lists: [] };
    // Most .gitignore files never get here, and so never load npm's rules.
    const [{ manifestIn }, { NpmPackage }, { outcomeList }, { entryPointLeftOut }] = await Promise.all([
      import('../manifest.js'),
      import('./package.js'),
      import('../packing.js'),
      import('../rules/entry-point-left-out.js'),
    ]);
    const manifest = manifestIn(folder, view);
    if (!manifest?.isPublished || manifest.hasFiles) return { lists: [] };
    const npm = new NpmPackage(manifest, view);
    return { lists: [outcomeList(npm.outcome())], findings: findingsOf([entryPointLeftOut], { file, npm, view }) };
  },
};
