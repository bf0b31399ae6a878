/**
 * Keeps at least the `size` entries used last, and at most twice as many.
 * Two generations approximate "least recently used" with no bookkeeping on a hit.
 */
export class BoundedCache<Key, Value extends NonNullable<unknown> | null> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();

  constructor(private readonly size: number) {}

  get(key: Key): Value | undefined {
    const value = this.young.get(key);
    if (value !== undefined) return value;
    const survivor = this.old.get(key);
    return survivor === undefined ? undefined : this.set(key, survivor);
  }

  set(key: Key, value: Value): Value {
    if (this.young.size >= this.size) {
      this.old = this.young;
      this.young = new Map();
    }
    this.young.set(key, value);
    return value;
  }

  getOrCreate(key: Key, create: (key: Key) => Value): Value {
    const value = this.get(key);
    return value === undefined ? this.set(key, create(key)) : value;
  }
}
