import type { HostRow } from '../host.js';

export const shellRows: readonly HostRow[] = [{ files: ['**/*.glob'], languages: ['glob'], dialects: ['posix'], load: () => import('./glob-file.js') }];
