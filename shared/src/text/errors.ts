/** An unexpected error, for a log or a bug report. */
export function errorDetail(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error);
}
