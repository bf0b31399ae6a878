import type { AddressInfo } from 'node:net';
import express from 'express';
import { storefrontEnvironment, storefrontFmt } from './contenders';
import { pageData } from './storefront';

const fmt = storefrontFmt();
const env = storefrontEnvironment(fmt);
// Tomcat computes no ETag for a page either.
const app = express().disable('etag').use(fmt.middleware());
let pages = 0;

app.get('/', (req, res) => {
  res.send(env.render('page', { ...pageData(pages++), fmt: req.fmt }));
});

const server = app.listen(0, '127.0.0.1', () => process.send!((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
