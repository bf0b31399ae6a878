/** The sentences that tell a developer how to fix a call. They name no values, which may be a visitor's. */
import type { Catalog } from '../catalog/catalog';
import type { Syntax } from '../catalog/syntax';
import { quote } from '../common/fmt-error';
import type { MessageArguments } from '../message/message-arguments';
import type { ArgumentName } from '../message/syntax/tree';

const SHOWN_NAMES = 10;
/** What `title`, `cart` and `page-title` come to in a template that meant them as keys. */
const UNQUOTED_KEYS = ['', '[object Object]', 'NaN'];

/** What to add to the report of a missing key. It is empty if there is nothing to suggest. */
export function adviceOnMissing(key: string, catalog: Catalog): string {
  if (UNQUOTED_KEYS.includes(key))
    return '; a key without quotes is read as a variable, so write "cart.title" and not cart.title';
  const nearest = catalog.nearestKey(key);
  return nearest === undefined ? '' : `; the nearest is ${quote(nearest)}`;
}

/** Says what a call passed, and what it should. Returns undefined for a call without arguments, which asks for the text as it is. */
export function adviceOnUnfilled(name: ArgumentName, args: MessageArguments, syntax: Syntax): string | undefined {
  const names = Object.keys(args.named ?? {}).filter((each) => syntax.isArgument(each));
  const [first] = args.positional;
  const isDefaultText = typeof first === 'string' && syntax.optionsOf(args)?.substitute === first;
  const count = args.positional.length - Number(isDefaultText);
  if (count === 0 && names.length === 0) return undefined;
  if (names.includes(String(name)) || Number(name) < count) return 'the value that was passed for it is undefined';
  const passed = names.slice(0, SHOWN_NAMES).map(quote);
  if (count > 0) passed.unshift(`${count} ${count === 1 ? 'value' : 'values'} without a name`);
  const fix =
    typeof name === 'number' ? `pass ${name + 1} ${name === 0 ? 'value' : 'values'} in order` : `pass ${name}=…`;
  return `the call passed only ${passed.join(', ')}; ${fix}`;
}
