import type { Request } from 'express';

/** Each is off unless it is named. */
export interface MiddlewareOptions {
  /** The query parameter that picks a language, such as `'lang'`. */
  query?: string;
  /** The cookie that remembers what the query picked. */
  cookie?: string;
  /** Takes a prefix such as `/de` off `req.url`. */
  path?: boolean;
  /** The language from a user's profile, say. It is asked when the context is first used. */
  locale?: (req: Request) => string | null | undefined;
  timeZone?: (req: Request) => string | null | undefined;
}
