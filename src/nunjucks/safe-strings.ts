import { Markup, type Trust, unescapeJs } from '../message/html/escape';
import { textOfHtml } from '../message/html/layout';
import type { SafeString } from './internals';

/** Converts between Nunjucks' safe strings and the core's `Markup`. */
export interface SafeStrings {
  /** Safe HTML that is known to hold text, so that filters and messages can keep it text. */
  readonly mark: (html: string, trust: Trust) => SafeString;
  /** Returns undefined for a value that `mark` did not make. */
  readonly markupOf: (value: unknown) => Markup | undefined;
  /** As `markupOf`, but only the HTML. */
  readonly htmlOf: (value: unknown) => string | undefined;
  readonly isSafe: (value: unknown) => value is SafeString;
  readonly toCore: (value: unknown) => unknown;
  readonly fromCore: (value: unknown) => unknown;
}

/** `prototype` is that of Nunjucks' safe strings, which does not lead to their constructor. */
export function safeStringsOf(prototype: object): SafeStrings {
  function construct(this: { val: string; length: number }, html: string): void {
    this.val = html;
    this.length = html.length;
  }
  construct.prototype = prototype;
  const SafeStringClass = construct as unknown as new (html: string) => SafeString;

  class MessageHtml extends SafeStringClass {
    readonly #trust: Trust;

    constructor(html: string, trust: Trust) {
      super(html);
      this.#trust = trust;
    }

    /** What `dump` and `JSON.stringify` give. */
    toJSON(): string {
      return textOfMarkup(new Markup(this.val, this.#trust));
    }

    static markupOf(this: void, value: unknown): Markup | undefined {
      return value instanceof MessageHtml ? new Markup(value.val, value.#trust) : undefined;
    }
  }

  const itemToCore = (value: unknown): unknown =>
    value instanceof SafeStringClass ? (MessageHtml.markupOf(value) ?? new Markup(value.val, 'code')) : value;
  return {
    mark: (html, trust) => new MessageHtml(html, trust),
    markupOf: MessageHtml.markupOf,
    htmlOf: (value) => (value instanceof MessageHtml ? value.val : undefined),
    isSafe: (value) => value instanceof SafeStringClass,
    toCore: (value) =>
      Array.isArray(value)
        ? value.map(itemToCore)
        : value instanceof Set
          ? new Set(Array.from(value, itemToCore))
          : itemToCore(value),
    fromCore: (value) => (value instanceof Markup ? new MessageHtml(value.html, value.trust) : value),
  };
}

/** What `messageText` would have given in place of this result. */
export function textOfMarkup({ html, trust }: Markup): string {
  return trust === 'string' ? unescapeJs(html) : textOfHtml(html);
}
