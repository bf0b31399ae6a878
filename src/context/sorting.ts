import type { Locale } from '../locale/locale';

const RADIX_BITS = 7;
const RADIX = 2 ** RADIX_BITS;

/** One step along a dotted path. Returns undefined if the item is missing. */
export function propertyOf(item: unknown, name: string): unknown {
  return (item as Record<string, unknown> | null | undefined)?.[name];
}

/** The order that a locale asks for, such as the phone book's in `de-u-co-phonebk`. */
export function collationOf({ tag }: Locale): Intl.CollatorOptions['collation'] {
  return tag.includes('-co-') ? (new Intl.Locale(tag).collation as Intl.CollatorOptions['collation']) : undefined;
}

/** The items' indexes by rank. A radix sort keeps ties in their order, and takes linear time. */
export function stableOrder(ranks: readonly number[], isDescending: boolean): number[] {
  const highest = ranks.reduce((one, other) => Math.max(one, other), 0);
  const keys = isDescending ? ranks.map((rank) => highest - rank) : ranks;
  let order = keys.map((_, index) => index);
  for (let shift = 0; highest >> shift > 0; shift += RADIX_BITS) {
    const digitOf = (index: number): number => (keys[index]! >> shift) & (RADIX - 1);
    const starts = new Array<number>(Math.min(RADIX, (highest >> shift) + 1) + 1).fill(0);
    for (const index of order) starts[digitOf(index) + 1]!++;
    for (let digit = 1; digit < starts.length; digit++) starts[digit]! += starts[digit - 1]!;
    const next = order.slice();
    for (const index of order) next[starts[digitOf(index)]!++] = index;
    order = next;
  }
  return order;
}
