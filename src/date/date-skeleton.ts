import { FmtError, quote } from '../common/fmt-error';
import { checkLength } from '../common/limits';

type Options = Intl.DateTimeFormatOptions;

const NUMBER = ['numeric', '2-digit'] as const;
const NAME = ['short', 'short', 'short', 'long', 'narrow'] as const;
const MONTH = [...NUMBER, 'short', 'long', 'narrow'] as const;
const LOCAL_WEEKDAY = [undefined, undefined, 'short', 'long', 'narrow'] as const;

/** For each of ICU's letters: `Intl`'s option, its value by the letter's count, and the clock that it asks for. */
const FIELDS: Partial<Record<string, readonly [keyof Options, readonly unknown[], Options['hourCycle']?]>> = {
  G: ['era', NAME],
  y: ['year', [...NUMBER, 'numeric', 'numeric']],
  M: ['month', MONTH],
  L: ['month', MONTH],
  d: ['day', NUMBER],
  E: ['weekday', NAME],
  e: ['weekday', LOCAL_WEEKDAY],
  c: ['weekday', LOCAL_WEEKDAY],
  B: ['dayPeriod', NAME],
  j: ['hour', NUMBER],
  h: ['hour', NUMBER, 'h12'],
  H: ['hour', NUMBER, 'h23'],
  K: ['hour', NUMBER, 'h11'],
  k: ['hour', NUMBER, 'h24'],
  m: ['minute', NUMBER],
  s: ['second', NUMBER],
  S: ['fractionalSecondDigits', [1, 2, 3]],
  z: ['timeZoneName', ['short', 'short', 'short', 'long']],
  O: ['timeZoneName', ['shortOffset', undefined, undefined, 'longOffset']],
  v: ['timeZoneName', ['shortGeneric', undefined, undefined, 'longGeneric']],
};

/** Reads an ICU skeleton such as `yMMMd`. A field that `Intl` cannot show is refused, and never dropped. */
export function parseDateSkeleton(skeleton: string): Options {
  checkLength(skeleton, 'the skeleton');
  const refuse = (reason: string): never => {
    throw new FmtError('invalid-pattern', `the date skeleton ${quote(skeleton)} ${reason}`, { input: skeleton });
  };
  const options: Record<string, unknown> = {};
  // A twelve-hour clock shows AM or PM whether `a` asks for it or not.
  for (const [run, letter] of skeleton.replace(/[a\s]/g, '').matchAll(/(.)\1*/g)) {
    const [option, values, hourCycle] =
      FIELDS[letter!] ?? refuse(`has ${quote(run)}, which is no field that Intl shows`);
    if (option in options) refuse(`has the ${option} twice`);
    options[option] = values[run.length - 1] ?? refuse(`has ${quote(run)}, which is no width that Intl shows`);
    if (hourCycle) options.hourCycle = hourCycle;
  }
  return Object.keys(options).length > 0 ? options : refuse('has no field');
}
