/** What the operations are made of. It is one module, so that one line can put off loading it. */
export { DateSpec } from '../date/date-spec';
export { parseDate } from '../date/parse-date';
export { RelativeTimeSpec } from '../date/relative-time';
export { displayName, NAME_TYPES } from '../locale/display-name';
export { listFormatter } from '../message/list-argument';
export { NumberSpec } from '../number/number-spec';
export { parseDecimal, toNumber } from '../number/parse-number';
