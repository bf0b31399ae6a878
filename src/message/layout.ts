import { FmtError } from '../common/fmt-error';
import { decodeEntities } from './decode-entities';
import { confineToAttribute, escapeHtml, Markup, toEntity } from './escape';
import {
  holdsCode,
  holdsUrl,
  type HtmlAttribute,
  type HtmlTag,
  htmlTokens,
  type HtmlToken,
  schemeOf,
  SLOT,
} from './html-tokens';

/** `raw` is the bundle's text as written, `html` is escaped once, and `text` has no markup. */
export type Output = 'raw' | 'html' | 'text';

/** An argument, already formatted. */
export type SlotValue = string | Markup;

type Piece = string | ((values: readonly SlotValue[]) => string);

export const ENTITY = /&(?:[a-z][a-z\d]{1,31}|#\d{1,7}|#x[\da-f]{1,6});/gi;
const ENTITY_OR_SPECIAL = new RegExp(`${ENTITY.source}|[&<>"']`, 'gi');
const SAFE_SCHEMES = new Set(['http', 'https', 'mailto', 'tel']);

/** Keeps a text from being taken for a slot. */
export function withoutSlots(text: string): string {
  return text.replaceAll(SLOT, '\uFFFD');
}

export function textOfHtml(html: string): string {
  return new Layout(withoutSlots(html)).fill([], 'text');
}

/** A message's text with a `SLOT` for each argument, and how each slot's place in the markup has it escaped. */
export class Layout {
  private raw: Piece[] | undefined;
  private html: Piece[] | undefined;
  private text: Piece[] | undefined;

  constructor(private readonly skeleton: string) {}

  fill(values: readonly SlotValue[], output: Output): string {
    let result = '';
    for (const piece of this.piecesFor(output)) result += typeof piece === 'string' ? piece : piece(values);
    return result;
  }

  private piecesFor(output: Output): Piece[] {
    if (output === 'html') return (this.html ??= this.plan((plan, token) => plan.addHtml(token)));
    if (output === 'text') return (this.text ??= this.plan((plan, token) => plan.addText(token)));
    return (this.raw ??= this.plan((plan, { source }) => plan.add(source, String, String)));
  }

  private plan(add: (plan: Plan, token: HtmlToken) => void): Piece[] {
    const plan = new Plan();
    for (const token of htmlTokens(this.skeleton)) add(plan, token);
    // A copy has no spare room, which counts with 200,000 messages.
    return plan.pieces.slice();
  }
}

class Plan {
  readonly pieces: Piece[] = [];
  private slots = 0;

  add(source: string, writeLiteral: (text: string) => string, writeValue: (value: SlotValue) => string): void {
    source.split(SLOT).forEach((literal, index) => {
      if (index > 0) {
        const slot = this.slots++;
        this.pieces.push((values) => writeValue(values[slot]!));
      }
      if (literal !== '') this.pieces.push(writeLiteral(literal));
    });
  }

  addText({ kind, source }: HtmlToken): void {
    if (kind === 'text') this.add(source, decodeEntities, asText);
    else this.slots += source.split(SLOT).length - 1;
  }

  addHtml(token: HtmlToken): void {
    if (token.kind === 'tag') this.addTag(token);
    else if (token.kind === 'code') this.add(token.source, String, asCode);
    else this.add(token.source, escapeOutsideEntities, asHtml);
  }

  private addTag(tag: HtmlTag): void {
    let at = 0;
    for (const attribute of tag.attributes.filter(({ value }) => value.includes(SLOT))) {
      this.add(tag.source.slice(at, attribute.start), String, asCode);
      this.addAttribute(tag, attribute);
      at = attribute.start + attribute.value.length;
    }
    this.add(tag.source.slice(at), String, asCode);
  }

  private addAttribute(tag: HtmlTag, attribute: HtmlAttribute): void {
    const start = this.pieces.length;
    const write = holdsCode(tag, attribute) ? asCode : asHtml;
    this.add(attribute.value, String, (value) => confineToAttribute(write(value)));
    const pieces = this.pieces.splice(start);
    const argumentsGiveScheme = holdsUrl(attribute) && schemeOf(attribute.value) === undefined;
    this.pieces.push((values) => {
      const value = pieces.map((piece) => (typeof piece === 'string' ? piece : piece(values))).join('');
      if (argumentsGiveScheme && !SAFE_SCHEMES.has(schemeOf(value) ?? 'http')) return 'about:invalid';
      if (attribute.isQuoted) return value;
      // An empty value would take the next attribute for its own, and a leading quote would open a string.
      return value === '' ? '""' : value.replace(/^["']/, toEntity);
    });
  }
}

function escapeOutsideEntities(text: string): string {
  return text.replace(ENTITY_OR_SPECIAL, (found) => {
    if (found.length === 1) return toEntity(found);
    return decodeEntities(found) === found ? `&amp;${found.slice(1)}` : found;
  });
}

function asText(value: SlotValue): string {
  return typeof value === 'string' ? value : textOfHtml(value.html);
}

function asHtml(value: SlotValue): string {
  return typeof value === 'string' ? escapeHtml(value) : value.html;
}

function asCode(value: SlotValue): string {
  if (value instanceof Markup && value.isVouchedFor) return value.html;
  throw new FmtError(
    'broken-message',
    'an argument stands in a tag, a script, a style or a handler, where it is not safe',
  );
}
