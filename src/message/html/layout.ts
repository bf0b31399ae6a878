// Escapes each argument for its place in a message's markup. `layOut` reads the markup once, and notes for each slot
// whether it is in running text, an attribute, a URL or code. `fill` then puts the values in. No escaping makes text
// safe in code, so there a value must be trusted, or the message is broken.

import { FmtError } from '../../common/fmt-error';
import { decodeAsAttribute, decodeEntities } from './decode-entities';
import { confineToAttribute, escapeHtml, Markup, toEntity } from './escape';
import {
  ENTITY,
  holdsCode,
  holdsUrl,
  holdsWords,
  type HtmlAttribute,
  type HtmlTag,
  type HtmlToken,
  htmlTokens,
  schemeOf,
  SLOT,
  withoutSlots,
} from './html-tokens';

/** `raw` is the bundle's text as written, `html` is escaped once, and `text` has no markup. */
export type Output = 'raw' | 'html' | 'text';

/** An argument, already formatted. */
export type SlotValue = string | Markup;

/** A gap in a text. `Input` is what one call fills it from. */
export interface Slot<Input> {
  /** `isRead` is false where the value is for a program: in a URL, an id or a script. */
  valueFrom(input: Input, isRead: boolean): SlotValue;
}

/** A text, ready for one output. A bare slot stands in running text. It is only data, since there is one for every message. */
export type Layout<Input> = readonly (string | Slot<Input> | Enclosed<Input>)[];

type Escape = (value: SlotValue) => string;

const ENTITY_OR_SPECIAL = new RegExp(`${ENTITY.source}|[&<>"']`, 'gi');
const SAFE_SCHEMES = new Set(['http', 'https', 'mailto', 'tel']);
/** The elements that part the words on either side of their tags. */
const PARTING_ELEMENTS = new Set(
  (
    'address article aside blockquote br caption dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 ' +
    'header hr legend li main menu nav ol option p pre section summary table td th tr ul'
  ).split(' '),
);
/** In the output `text`, this marks where such a tag stood, until the text around it is known. */
const GAP = SLOT;
const GAPS = new RegExp(`${GAP}+`, 'g');

/** Works out from the markup around each slot how its value must be escaped. */
export function layOut<Input>(
  pieces: readonly (string | Slot<Input>)[],
  output: Output,
  rewrite?: (textWithSlots: string) => string,
): Layout<Input> {
  const textWithSlots = pieces.map((piece) => (typeof piece === 'string' ? withoutSlots(piece) : SLOT)).join('');
  const planner = new Planner(
    pieces.filter((piece) => typeof piece !== 'string'),
    output,
  );
  for (const token of htmlTokens(rewrite?.(textWithSlots) ?? textWithSlots)) planner.add(token);
  const { layout } = planner;
  // Most texts need no change, and then take no more memory. A copy has no spare room.
  return layout.length === pieces.length && layout.every((piece, index) => piece === pieces[index])
    ? pieces
    : layout.slice();
}

export function fill<Input>(layout: Layout<Input>, input: Input, output: Output): string {
  const text = fillPieces(layout, input, output);
  return output === 'text' ? closeGaps(text) : text;
}

export function textOfHtml(html: string): string {
  return fill(layOut([html], 'text'), undefined, 'text');
}

function fillPieces<Input>(layout: Layout<Input>, input: Input, output: Output): string {
  const escape = output === 'html' ? asHtml : output === 'text' ? asText : String;
  let text = '';
  for (const piece of layout) {
    if (typeof piece === 'string') text += piece;
    else text += piece instanceof Enclosed ? piece.write(input) : escape(piece.valueFrom(input, true));
  }
  return text;
}

function closeGaps(text: string): string {
  return text.replace(GAPS, (gap, at: number) =>
    /^\S\S$/.test(text.charAt(at - 1) + text.charAt(at + gap.length)) ? ' ' : '',
  );
}

/** What stands within a tag or in code. */
abstract class Enclosed<Input> {
  abstract write(input: Input): string;
}

class EnclosedSlot<Input> extends Enclosed<Input> {
  constructor(
    private readonly slot: Slot<Input>,
    private readonly isRead: boolean,
    private readonly escape: Escape,
  ) {
    super();
  }

  write(input: Input): string {
    return this.escape(this.slot.valueFrom(input, this.isRead));
  }
}

class AttributeValue<Input> extends Enclosed<Input> {
  constructor(
    private readonly pieces: Layout<Input>,
    private readonly isQuoted: boolean,
    private readonly slotsGiveScheme: boolean,
  ) {
    super();
  }

  write(input: Input): string {
    const value = fillPieces(this.pieces, input, 'html');
    if (this.slotsGiveScheme && !SAFE_SCHEMES.has(schemeOf(value) ?? 'http')) return 'about:invalid';
    if (this.isQuoted) return value;
    // An empty value would take the next attribute for its own, and a leading quote would open a string.
    return value === '' ? '""' : value.replace(/^["']/, toEntity);
  }
}

class Planner<Input> {
  readonly layout: Layout<Input>[number][] = [];
  private nextSlot = 0;

  constructor(
    private readonly slots: readonly Slot<Input>[],
    private readonly output: Output,
  ) {}

  add(token: HtmlToken): void {
    const { output } = this;
    if (token.kind === 'text') {
      this.addPieces(
        token.source,
        output === 'html' ? escapeOutsideEntities : output === 'text' ? decodeEntities : String,
        (slot) => slot,
      );
    } else if (output === 'text') {
      this.nextSlot += token.source.split(SLOT).length - 1;
      if (token.kind === 'tag' && PARTING_ELEMENTS.has(token.name)) this.layout.push(GAP);
    } else if (token.kind === 'tag') {
      this.addTag(token);
    } else {
      const quotes = new QuoteTracker(String);
      this.addEnclosed(token.source, false, (before) => (quotes.isOpenAfter(before) ? asCodeString : asCode));
    }
  }

  private addTag(tag: HtmlTag): void {
    let at = 0;
    for (const attribute of tag.attributes.filter(({ value }) => value.includes(SLOT))) {
      this.addEnclosed(tag.source.slice(at, attribute.start), false, () => asCode);
      this.addAttribute(tag, attribute);
      at = attribute.start + attribute.value.length;
    }
    this.addEnclosed(tag.source.slice(at), false, () => asCode);
  }

  private addAttribute(tag: HtmlTag, attribute: HtmlAttribute): void {
    const start = this.layout.length;
    const isCode = holdsCode(tag, attribute);
    const quotes = attribute.name.startsWith('on') ? new QuoteTracker(decodeAsAttribute) : undefined;
    this.addEnclosed(attribute.value, holdsWords(attribute), (before) => {
      if (!isCode) return htmlInAttribute;
      return quotes?.isOpenAfter(before) ? codeStringInAttribute : codeInAttribute;
    });
    if (this.output !== 'html') return;
    const slotsGiveScheme = holdsUrl(attribute) && schemeOf(attribute.value) === undefined;
    this.layout.push(new AttributeValue(this.layout.splice(start), attribute.isQuoted, slotsGiveScheme));
  }

  private addEnclosed(source: string, isRead: boolean, escapeAfter: (before: string) => Escape): void {
    this.addPieces(
      source,
      String,
      (slot, before) => new EnclosedSlot(slot, isRead, this.output === 'html' ? escapeAfter(before) : String),
    );
  }

  private addPieces(
    source: string,
    writeLiteral: (text: string) => string,
    place: (slot: Slot<Input>, before: string) => Layout<Input>[number],
  ): void {
    source.split(SLOT).forEach((literal, index, literals) => {
      if (index > 0) this.layout.push(place(this.slots[this.nextSlot++]!, literals[index - 1]!));
      if (literal !== '') this.layout.push(writeLiteral(literal));
    });
  }
}

/** Follows a script, piece by piece, to tell whether it is within a string. */
class QuoteTracker {
  private quote: string | undefined;

  constructor(private readonly decode: (code: string) => string) {}

  isOpenAfter(code: string): boolean {
    for (const [token] of this.decode(code).matchAll(/\\[^]|["']/g)) {
      if (token === this.quote) this.quote = undefined;
      else if (token.length === 1) this.quote ??= token;
    }
    return this.quote !== undefined;
  }
}

function escapeOutsideEntities(text: string): string {
  return text.replace(ENTITY_OR_SPECIAL, (found) => {
    if (found.length === 1) return toEntity(found);
    return decodeEntities(found) === found ? `&amp;${found.slice(1)}` : found;
  });
}

function asText(value: SlotValue): string {
  return typeof value === 'string' ? withoutSlots(value) : fillPieces(layOut([value.html], 'text'), undefined, 'text');
}

export function asHtml(value: SlotValue): string {
  return typeof value === 'string' ? escapeHtml(value) : value.html;
}

function asCode(value: SlotValue): string {
  if (value instanceof Markup && value.trust === 'code') return value.html;
  throw new FmtError(
    'broken-message',
    'an argument is inside a tag, a script, a style or an event handler, where it is not safe; move it into the text, or mark a value that you trust as safe',
  );
}

const asCodeString: Escape = (value) =>
  value instanceof Markup && value.trust === 'string' ? value.html : asCode(value);
const htmlInAttribute: Escape = (value) => confineToAttribute(asHtml(value));
const codeInAttribute: Escape = (value) => confineToAttribute(asCode(value));
const codeStringInAttribute: Escape = (value) => confineToAttribute(asCodeString(value));
