/** HTML that needs no escaping. */
export class Markup {
  constructor(
    readonly html: string,
    /** A template's author marked it safe. Only then may it stand in a script or between a tag's attributes. */
    readonly isVouchedFor: boolean,
  ) {}

  toString(): string {
    return this.html;
  }
}

const ENTITIES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const SPECIAL = /[&<>"'\\]/;

export function toEntity(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** Escapes what a template engine would, the backslash included. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>"'\\]/g, toEntity) : text;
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
