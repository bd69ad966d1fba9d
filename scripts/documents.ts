// The documents that the client sends to the server. The build writes this to dist/documents.json.
import { tools } from '#server/tools/registry.js';

const sources = tools.flatMap((tool) => tool.sources);

export const documents = {
  files: [...new Set(sources.flatMap(({ files }) => files))],
  languages: [...new Set(sources.flatMap(({ languages = [] }) => languages))],
};
