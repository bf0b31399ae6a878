// Makes Nunjucks' own filters, such as `upper` and `truncate`, work on a message. A message is escaped HTML, so they
// would otherwise change its tags or cut its entities. Each wrapper handles only a message's result, and passes any
// other value to the original filter.

import { type Attributes, isPlainObject } from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { changeCase, type LetterCase, truncateHtml } from '../message/html/change-html-text';
import { escapeHtml, escapeJs, Markup, unescapeJs } from '../message/html/escape';
import { asHtml, type SlotValue, textOfHtml } from '../message/html/layout';
import { replaceInHtml } from '../message/html/replace-in-html';
import { NO_ARGUMENTS } from '../message/message-arguments';
import { LocalizableMessage } from '../message/values/localizable-message';
import type { Installation } from './installation';
import type { Filter } from './internals';
import type { Render } from './render';
import { type SafeStrings, textOfMarkup } from './safe-strings';
import { renderFor } from './waits';

/** What a built-in filter does to a message's result. Its arguments are in the core's terms. */
type TextFilter = (message: Markup, args: readonly unknown[], render: Render) => Markup;

/** Nunjucks' own default. */
const TRUNCATED_LENGTH = 255;

const inCase =
  (letterCase: LetterCase): TextFilter =>
  ({ html, trust }, _args, { state }) =>
    new Markup(changeCase(html, letterCase, state.languageOf()), trust);

const TEXT_FILTERS: Record<string, TextFilter> = {
  upper: inCase('upper'),
  lower: inCase('lower'),
  capitalize: inCase('capitalize'),
  title: inCase('title'),

  truncate(message, [length, cutsWords, end], render) {
    const ending = valueOf(end ?? '...', render);
    const html = truncateHtml(
      message.html,
      Math.trunc(Number(length)) || TRUNCATED_LENGTH,
      Boolean(cutsWords),
      asHtml(ending),
      render.state.languageOf(),
    );
    return joined(html, message, end === undefined ? message : ending);
  },

  replace(message, [search, replacement, most = -1], render) {
    const isPattern = Object.prototype.toString.call(search) === '[object RegExp]';
    if (replacement === undefined || search === undefined || search === null) return message;
    const value = valueOf(replacement, render);
    try {
      const html = replaceInHtml(message.html, isPattern ? (search as RegExp) : stringOf(search), value, Number(most));
      return html === message.html ? message : joined(html, message, value);
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      render.state.engine.reporter.error({
        code: error.code,
        message: `replace left ${quote(search)} as it is: ${error.message}`,
      });
      return message;
    }
  },
};

/** These keep a safe string safe, and must not make of a message one that the author has marked as trusted. */
const KEEPING_FILTERS = ['center', 'indent', 'nl2br', 'string', 'striptags', 'trim'];

/** These would take a safe string for an object with the members `val` and `length`. */
const TEXT_TAKING_FILTERS = ['first', 'last', 'list', 'reverse', 'urlencode'];

/** What `messageJs` gave is changed as the text that it stands for, and is then escaped for a script again. */
function inScript(change: TextFilter): TextFilter {
  return ({ html }, args, render) => {
    const changed = change(new Markup(escapeHtml(unescapeJs(html)), 'html'), args, render);
    return new Markup(escapeJs(textOfHtml(changed.html)), 'string');
  };
}

function valueOf(value: unknown, { translator }: Render): SlotValue {
  if (value instanceof Markup) return value;
  return value instanceof LocalizableMessage
    ? translator.translateNested(value, NO_ARGUMENTS, 'html')
    : stringOf(value ?? '');
}

function joined(html: string, message: Markup, added: SlotValue): Markup {
  return new Markup(html, added instanceof Markup && added.trust === 'code' ? message.trust : 'html');
}

/** Has Nunjucks' own filters keep a message's text text. They treat any other value as before, and an application's own are left alone. */
export function wrapTextFilters(installation: Installation, builtIn: Readonly<Record<string, Filter>>): void {
  const { env, safeStrings } = installation;
  for (const name of [...Object.keys(TEXT_FILTERS), ...KEEPING_FILTERS]) {
    const original = builtIn[name]!;
    const change = TEXT_FILTERS[name];
    if (env.filters[name] !== original) continue;
    env.addFilter(name, function (value, ...args) {
      const message = safeStrings.markupOf(value);
      if (message && change) {
        const apply = message.trust === 'string' ? inScript(change) : change;
        return safeStrings.fromCore(apply(message, args.map(safeStrings.toCore), renderFor(this, installation)));
      }
      const result = original.call(this, value, ...args);
      return message && safeStrings.isSafe(result) ? safeStrings.mark(result.val, message.trust) : result;
    });
  }
  for (const name of TEXT_TAKING_FILTERS.filter((each) => env.filters[each] === builtIn[each])) {
    // `urlencode` also takes an object, or an array of pairs.
    const depth = name === 'urlencode' ? 2 : 0;
    env.addFilter(name, function (value, ...args) {
      return builtIn[name]!.call(this, withTexts(value, depth, safeStrings), ...args);
    });
  }
  if (env.filters.dump === builtIn.dump) env.addFilter('dump', (value, spaces) => dump(value, spaces, safeStrings));
}

/** A message's arguments are text again in JSON, where a `</script>` among them would end the page's script. */
function dump(value: unknown, spaces: unknown, { htmlOf }: SafeStrings): string | undefined {
  let hasMessage = false;
  function noteMessage(this: Attributes, key: string, converted: unknown): unknown {
    hasMessage ||= htmlOf(this[key]) !== undefined || this[key] instanceof LocalizableMessage;
    return converted;
  }
  const json = JSON.stringify(value, noteMessage, spaces as number);
  return hasMessage ? json.replaceAll('<', '\\u003C') : json;
}

/** The value with each message's result as its text, down to a depth. */
function withTexts(value: unknown, depth: number, safeStrings: SafeStrings): unknown {
  const message = safeStrings.markupOf(value);
  if (message) return textOfMarkup(message);
  if (depth === 0) return value;
  const inner = (each: unknown): unknown => withTexts(each, depth - 1, safeStrings);
  if (Array.isArray(value)) return value.map(inner);
  return depth > 1 && isPlainObject(value) ? Object.entries(value).map(inner) : value;
}
