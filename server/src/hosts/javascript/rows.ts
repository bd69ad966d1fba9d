import type { HostRow } from '../host.js';

export const javascriptRows: readonly HostRow[] = [];
