/**
 * Where markup may stand: only as `html`; also in a `string` of a script, for which it was escaped;
 * or also as `code` and between a tag's attributes, since a template's author wrote it or marked it safe.
 */
export type Trust = 'html' | 'string' | 'code';

/** HTML that needs no escaping. */
export class Markup {
  constructor(
    readonly html: string,
    readonly trust: Trust,
  ) {}

  toString(): string {
    return this.html;
  }
}

const SPECIAL = /[&<>"'\\]/;
const EACH_SPECIAL = new RegExp(SPECIAL, 'g');
const ENTITIES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function toEntity(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** Escapes what a template engine would, the backslash included. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EACH_SPECIAL, toEntity) : text;
}

/** Keeps HTML within an attribute's value, whether that has quotes or not. */
export function confineToAttribute(html: string): string {
  return html.replace(/[ \t\n\f\r"'`=<>]/g, toEntity);
}

export function escapeJs(text: string): string {
  return text.replace(
    /["'`\\$<>&\n\r\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

export function unescapeJs(escaped: string): string {
  return escaped.replace(/\\u([\dA-F]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
