import { quote } from '../../common/fmt-error';
import { type ChoiceBranch, syntaxError } from './tree';

export interface ChoiceText {
  readonly limit: string;
  readonly relation: string;
  readonly text: string;
}

const LIMIT = /^(?:-?∞|[+-]?(?:Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?))$/;

/** Reads the `1<` that starts a branch, which must come after `previous`. */
export function readChoiceLimit(
  written: string,
  relation: string,
  previous?: ChoiceBranch,
): Omit<ChoiceBranch, 'parts'> {
  const text = written.trim();
  if (!LIMIT.test(text)) throw syntaxError(`each choice must start with a number and #, not with ${quote(text)}`);
  const limit = parseFloat(text.replace('∞', 'Infinity'));
  const exclusive = relation === '<' && Number.isFinite(limit);
  const ascends = !previous || limit > previous.limit || (limit === previous.limit && exclusive && !previous.exclusive);
  if (!ascends) throw syntaxError(`the choices must be in ascending order, and ${text}${relation} is not`);
  return { limit, exclusive };
}

/** Splits a choice as `java.text.ChoiceFormat` does, which takes one layer of quotes off. */
export function splitJavaChoice(style: string): ChoiceText[] {
  const choices: ChoiceText[] = [];
  let current = { limit: '', relation: '', text: '' };
  let quoted = false;
  for (const [token] of style.matchAll(/''|[^]/g)) {
    if (token === "'") {
      quoted = !quoted;
    } else if (!quoted && token === '|') {
      choices.push(current);
      current = { limit: '', relation: '', text: '' };
    } else if (current.relation !== '') {
      // Java refuses a second # or <, which would rule out markup.
      current.text += token[0]!;
    } else if (!quoted && '#<≤'.includes(token)) {
      current.relation = token;
    } else {
      current.limit += token[0]!;
    }
  }
  return current.relation === '' ? choices : [...choices, current];
}
