import type { Locale } from '../locale/locale';
import type { DateToken } from './date-fields';
import type { Moment } from './moment';
import type { OtherCalendar } from './other-calendar';

/** A pattern or a style, in one locale. */
export interface DateFormat {
  readonly locale: Locale;
  /** Set where the year, month and day are not Gregorian. */
  readonly calendar: OtherCalendar | undefined;
  /** The locale chose the fields and their order, and not a pattern. */
  readonly isStyle: boolean;
  format(moment: Moment): string;
  /** What a text in this format consists of. */
  tokens(): DateToken[];
}
