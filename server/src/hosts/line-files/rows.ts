import type { HostRow } from '../host.js';

export const lineFileRows: readonly HostRow[] = [];
