/** A byte that is not valid UTF-8 is kept in a string as a lone surrogate, U+DC80 to U+DCFF. */
export const RAW_BYTE_BASE = 0xdc00;

export function isRawByte(codePoint: number): boolean {
  return codePoint >= RAW_BYTE_BASE + 0x80 && codePoint <= RAW_BYTE_BASE + 0xff;
}
