/** The values that a verdict of `.gitattributes` or `.editorconfig` gives a file. */
export function settingsOf(verdict): Record<string, string> {
  return Object.fromEntries(Array.from(verdict.settings, ([key, { value }]) => [key, value]));
}
