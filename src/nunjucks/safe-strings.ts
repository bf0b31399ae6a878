import { Markup } from '../message/escape';
import type { Environment } from './internals';

/** Converts between Nunjucks' safe strings and the core's `Markup`. */
export class SafeStrings {
  readonly mark: (html: string) => unknown;
  private readonly prototype: unknown;

  /** The class comes from the environment, since an application may have loaded another copy of Nunjucks. */
  constructor(env: Environment) {
    this.mark = env.getFilter('safe');
    this.prototype = Object.getPrototypeOf(this.mark(''));
  }

  readonly toCore = (value: unknown): unknown =>
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === this.prototype
      ? new Markup((value as { val: string }).val, true)
      : value;

  fromCore(value: unknown): unknown {
    return value instanceof Markup ? this.mark(value.html) : value;
  }
}
