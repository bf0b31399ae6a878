import { normalizeKey } from '../bundle/bundle-set';
import { type Modifiers, referencedKeys } from '../bundle/references';

/** Knows which keys take a key in by `${…}`, in any bundle or language. */
export class Referrers {
  private readonly byTarget = new Map<string, Set<string>>();

  constructor(private readonly modifiers: Modifiers) {}

  /** Notes the references of one of a key's texts. */
  add(key: string, text: string): void {
    if (!text.includes('${')) return;
    for (const target of referencedKeys(text, this.modifiers).map(normalizeKey))
      this.byTarget.set(target, (this.byTarget.get(target) ?? new Set<string>()).add(key));
  }

  /** The keys that take this one in, directly or through others. */
  of(key: string): string[] {
    const found = new Set([key]);
    for (const target of found) for (const referrer of this.byTarget.get(target) ?? []) found.add(referrer);
    return [...found].slice(1);
  }
}
