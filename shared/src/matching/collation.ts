import type { Dialect } from '../dialects/dialect.js';

export type Order = (a: string, b: string) => number;

/** Code point order, which is also the order of UTF-8 bytes. */
export const codePointOrder: Order = (a, b) => {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return a.codePointAt(at)! - b.codePointAt(at)!;
  }
  return a.length - b.length;
};

export function rangeOrder(_dialect: Dialect): Order {
  return codePointOrder;
}

/** The characters that `[.name.]` stands for, if the locale has such an element. */
export function collatingElement(name: string, _dialect: Dialect): string | undefined {
  return [...name].length === 1 ? name : undefined;
}
