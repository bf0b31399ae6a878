/**
 * PostgreSQL cannot store U+0000, and UTF-8 cannot hold half a surrogate pair. Each is
 * written as the noncharacter U+FFFF and four hex digits, and so is U+FFFF itself.
 */
export function toColumn(text: string): string {
  return text.replace(
    /[\0\uFFFF\p{Cs}]/gu,
    (character) => `\uFFFF${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function fromColumn(text: string): string {
  return text.replace(/\uFFFF([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
