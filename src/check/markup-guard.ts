import { listed, type Remark, remark } from './finding';
import { type MessageFacts, variantsOf, withPlaceholders } from './message-facts';
import { quote } from '../common/fmt-error';
import { decodeAsText } from '../message/decode-entities';
import { type HtmlAttribute, htmlTokens, type HtmlTag, schemeOf, SLOT } from '../message/html-tokens';
import { withoutSlots } from '../message/layout';

/** Attributes that hold words to translate. Any other must keep its value: a script may act on a `class` or a `data-…`. */
const WORDED_ATTRIBUTES = new Set(['title', 'alt', 'aria-label', 'aria-description', 'placeholder', 'lang', 'dir']);
const URL_IN_TEXT =
  /(?:(?<![a-z\d+.-])[a-z][a-z\d+.-]*:[/\\]{2}|(?<![^\s(])[/\\]{2}(?=\w)|\bwww\.|\b(?:mailto|tel|sms):(?=\S)|\bdata:(?=\s*\w+\/[\w+.-]+\s*[;,]))[^\s<>"、。，（）「」]*/gi;
const WHOLE_URL = /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:|tel:|\.{0,2}\/)\S*$/i;
const SHOWN_ADDITIONS = 5;

/** Refuses each element, attribute, script or URL of `edited` that none of `trusted` has. */
export function guardMarkup(edited: MessageFacts, trusted: readonly MessageFacts[]): Remark[] {
  const texts = renderingsOf(edited);
  if (!texts) return [remark('unsafe-addition', 'Its branches combine in too many ways to check.')];
  const allowed = new Set(trusted.flatMap((facts) => (renderingsOf(facts) ?? []).flatMap(featuresOf)));
  const added = new Set(texts.flatMap(featuresOf).filter((feature) => !allowed.has(feature)));
  // A message that is a URL goes into a link, where any text is a URL.
  const isUrl = trusted.some(({ text }) => WHOLE_URL.test(text.trim()));
  if (isUrl && !trusted.some(({ text }) => text === edited.text) && added.size === 0)
    added.add(`the URL ${quote(edited.text)}`);
  if (added.size === 0) return [];
  return [
    remark(
      'unsafe-addition',
      `A translation may not bring in what the source text lacks: ${listed([...added].slice(0, SHOWN_ADDITIONS))}.`,
    ),
  ];
}

/** All that a page can get: each variant, one for each choice of branches, and the text as written, which prints without arguments. */
function renderingsOf({ text, parts }: MessageFacts): string[] | undefined {
  const variants = variantsOf(parts);
  return variants && [...new Set([...variants, withoutSlots(text)])];
}

/** Each feature is its own description, and whole, so that no two that differ are taken for one. */
function featuresOf(variant: string): string[] {
  const tokens = htmlTokens(variant);
  const markup = tokens.flatMap((token, index) => {
    if (token.kind === 'tag') return featuresOfTag(token);
    // Tags print this escaped, but `context.message` leaves it as it is, and a browser would finish the tag.
    if (token.kind === 'text')
      return Array.from(token.source.matchAll(/<[a-z!?/][^<]*/gi), ([start]) => `the unfinished tag ${start}`);
    // A script that is not closed would take in the rest of the page.
    const isOpen = !token.source.startsWith('<!--') && tokens[index + 1]?.kind !== 'tag';
    return [`the code ${JSON.stringify(token.source)}${isOpen ? ', left open' : ''}`];
  });
  const words = decodeAsText(tokens.map(({ kind, source }) => (kind === 'text' ? source : ' ')).join(''));
  const joined = decodeAsText(tokens.map(({ kind, source }) => (kind === 'text' ? source : '')).join(''));
  // An argument may be empty, and then joins what stands around it.
  const scheme = schemeOf(withPlaceholders(joined, ''));
  return [
    ...markup,
    ...[words, withPlaceholders(words, '')].flatMap(urlsIn),
    ...(scheme === 'javascript' || scheme === 'vbscript' ? [`the URL ${JSON.stringify(joined)}`] : []),
    // Taken in after a `<`, another key's text would name an element.
    ...Array.from(variant.matchAll(/<\/?\$\{[^}]*\}?/g), ([reference]) => `the element ${reference}>`),
  ].map((feature) => withPlaceholders(feature));
}

function urlsIn(text: string): string[] {
  return Array.from(text.matchAll(URL_IN_TEXT), ([url]) => `the URL ${url.replace(/[.,;:!?)'»”]{1,5}$/, '')}`);
}

function featuresOfTag({ name, attributes }: HtmlTag): string[] {
  const describe = ({ name: attribute, value }: HtmlAttribute): string[] => {
    const isWords = WORDED_ATTRIBUTES.has(attribute) && !/[<>]|\$\{/.test(value) && !name.includes(SLOT);
    if (isWords) return [`the attribute ${attribute} of <${name}>`, ...urlsIn(decodeAsText(value))];
    return [`the attribute ${attribute}=${JSON.stringify(value)} of <${name}>`];
  };
  return [`the element <${name}>`, ...attributes.flatMap(describe)];
}
