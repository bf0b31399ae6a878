import type { TimeZone } from '../date/time-zone';
import type { Locale } from '../locale/locale';

export const SCOPES = ['page', 'request', 'session', 'application'] as const;
export type Scope = (typeof SCOPES)[number];

/** What the application has set in one scope, as in JSTL's class of this name. */
export interface Config {
  locale?: Locale;
  timeZone?: TimeZone;
  basename?: string;
}
