import type { HostRow } from '../host.js';

export const configRows: readonly HostRow[] = [];
