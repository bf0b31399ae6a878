import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Express, Request, RequestHandler } from 'express';
import { createEditor } from 'fmt-tags/editor';
import { sqlSource } from 'fmt-tags/sql';
import { listen } from './listen';
import { createShop, shopFmt } from './shop';

const password = randomBytes(12).toString('base64url');
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Any name will do with the password, and goes into the history. */
function translatorOf(req: Request): string | undefined {
  const encoded = /^Basic (.+)$/i.exec(req.get('Authorization') ?? '')?.[1] ?? '';
  const [, name, given = ''] = /^([^:]{0,100}):(.*)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
  return timingSafeEqual(digest(given), digest(password)) ? name?.trim() || 'translator' : undefined;
}

const askForPassword: RequestHandler = (req, res, next) => {
  if (translatorOf(req) !== undefined) return next();
  res.set('WWW-Authenticate', 'Basic realm="Translations", charset="UTF-8"').sendStatus(401);
};

function createShopWithEditor(origin: string): Express {
  const source = sqlSource({ url: process.env.FMT_DATABASE_URL || 'sqlite:shop.sqlite' });
  const fmt = shopFmt([source], origin);
  return createShop(fmt, { '/translations': [askForPassword, createEditor({ fmt, source, authorize: translatorOf })] });
}

void listen(createShopWithEditor).then((address) => {
  console.log(`The shop is open at ${address}`);
  console.log(`Edit its texts at ${address}/translations/ with any name and the password ${password}`);
});
