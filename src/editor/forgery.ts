import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Request, Response } from 'express';
import { readCookie } from '../express/cookies';

const COOKIE = 'fmt-editor-token';
const TOKEN = /^[\w-]{43}$/;

function sentToken(req: Request): string | undefined {
  return TOKEN.exec(readCookie(req.headers.cookie, COOKIE) ?? '')?.[0];
}

/** The token for a form. It is held against a cookie, so that any server can check it without a shared secret. */
export function formToken(req: Request, res: Response): string {
  const known = sentToken(req);
  if (known !== undefined) return known;
  const token = randomBytes(32).toString('base64url');
  res.cookie(COOKIE, token, { httpOnly: true, sameSite: 'lax', secure: req.secure });
  return token;
}

export function hasValidToken(req: Request, token: string): boolean {
  const known = sentToken(req);
  return known !== undefined && TOKEN.test(token) && timingSafeEqual(Buffer.from(known), Buffer.from(token));
}

/** A sibling subdomain can plant a cookie, so the browser's own word on the sender counts too. */
export function isCrossSite(req: Request): boolean {
  const site = req.get('Sec-Fetch-Site');
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  const origin = req.get('Origin');
  if (origin === undefined) return false;
  return !URL.canParse(origin) || ![req.get('Host'), req.get('X-Forwarded-Host')].includes(new URL(origin).host);
}
