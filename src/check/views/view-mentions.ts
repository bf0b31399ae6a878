import type { KeyPattern } from './key-pattern';
import { descendantsOf, keyPatternsOf } from './parse-view';
import type { View } from './view-walker';

/** Every text in a view's expressions that may be a key, such as one that is passed to a macro or kept in a variable. */
export function mentionsIn({ root }: View): KeyPattern[] {
  return descendantsOf(root)
    .filter(
      ({ typename, value }) =>
        typename === 'Concat' || typename === 'Add' || (typename === 'Literal' && typeof value === 'string'),
    )
    .flatMap(keyPatternsOf)
    .filter((pattern) => pattern.length === 1 || pattern.some((piece) => /\w[._:]|\.\w/.test(piece)));
}
