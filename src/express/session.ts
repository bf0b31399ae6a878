import type { Request, Response } from 'express';
import { isPlainObject } from '../common/attributes';
import { FmtError, quote } from '../common/fmt-error';
import { Markup } from '../message/html/escape';

/** `req.session.fmt`. */
export interface SessionConfig {
  locale?: string;
  timeZone?: string;
  basename?: string;
  /** The session's properties that tags have set, each with its HTML if it was a message. */
  variables?: Record<string, string | null>;
}

type Session = Record<string, unknown> & { fmt?: SessionConfig };

/** What express-session and cookie-session keep on the session themselves. */
const RESERVED_NAMES = new Set(['fmt', 'id', 'cookie', 'req', 'isNew', 'isChanged', 'isPopulated']);

/** Run before the session is read or written, so that the query's choice cannot later replace a view's. */
const pendingChecks = new WeakMap<Request, () => void>();

export function sessionOf(req: Request): Session | undefined {
  return (req as { session?: Session | null }).session ?? undefined;
}

/**
 * Calls `act` once, as soon as there is a session. If its middleware comes later, that must still be before the
 * response ends: express-session assigns the property, and cookie-session is noticed when a header is set.
 */
export function whenSessionArrives(req: Request, res: Response, act: () => void): void {
  if (sessionOf(req)) return act();
  let isDone = false;
  const check = (): void => {
    if (isDone || !sessionOf(req)) return;
    isDone = true;
    act();
  };
  const setHeader = res.setHeader.bind(res);
  res.setHeader = (name, value) => (check(), setHeader(name, value));
  pendingChecks.set(req, check);
  if ('session' in req) return;
  Object.defineProperty(req, 'session', {
    configurable: true,
    set(value: unknown) {
      Object.defineProperty(req, 'session', { value, configurable: true, enumerable: true, writable: true });
      check();
    },
  });
}

export function sessionConfig(req: Request): SessionConfig | undefined {
  pendingChecks.get(req)?.();
  const kept = sessionOf(req)?.fmt;
  return isPlainObject(kept) ? kept : undefined;
}

export function keep(req: Request, config: SessionConfig): Session {
  const session = sessionOf(req);
  if (!session)
    throw new FmtError(
      'no-session',
      'scope="session" needs req.session; add a session middleware such as express-session',
    );
  session.fmt = { ...sessionConfig(req), ...config };
  return session;
}

export function keepVariable(req: Request, name: string, value: unknown): void {
  if (RESERVED_NAMES.has(name) || typeof sessionOf(req)?.[name] === 'function') {
    throw new FmtError('invalid-option', `the session uses the name ${quote(name)} itself; choose another var`, {
      input: name,
    });
  }
  const html = value instanceof Markup ? value.html : null;
  keep(req, { variables: { ...sessionConfig(req)?.variables, [name]: html } })[name] = html ?? value;
}

export function keptVariables(req: Request): [string, unknown][] {
  return Object.entries(sessionConfig(req)?.variables ?? {}).map(([name, html]) => {
    const value = sessionOf(req)?.[name];
    // Another text that a route has since put under the name is not HTML.
    return [name, html !== null && value === html ? new Markup(html, 'html') : value];
  });
}
