// What `globsight ls` can list, by public names. Each tool is loaded alone, since all of them take
// longer to load than a small project takes to list.
import type { Listing } from '../framework/tool.js';

export const listings: Readonly<Record<string, () => Promise<Listing>>> = {
  'git-ignored': async () => (await import('./git/tool.js')).gitTool.listing!,
  'docker-context': async () => (await import('./docker/tool.js')).dockerTool.listing!,
  'vsce-package': async () => (await import('./vsce/tool.js')).vsceTool.listing!,
  'npm-package': async () => (await import('./npm/tool.js')).npmTool.listing!,
  'typescript-inputs': async () => (await import('./typescript/tool.js')).typescriptTool.listing!,
  unowned: async () => (await import('./codeowners/tool.js')).codeownersTool.listing!,
};
