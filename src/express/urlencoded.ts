import type Express from 'express';
import type { RequestHandler } from 'express';
import { FmtError, quote } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { checkOptions } from '../common/options';
import { charsetLabelOf, decodeFields, findCharset, sentForms } from './form-encoding';

/** The options of `fmt.urlencoded`. */
export interface UrlencodedOptions {
  /** The largest form to accept, in bytes or as a text such as `'1mb'`. Default: `'100kb'`. */
  limit?: number | string;
}

const isSize = (value: unknown): boolean => /^\d+(?:\.\d+)? *(?:[kmg]?b)?$/i.test(String(value));

/** Stands in for `express.urlencoded`, which refuses legacy charsets and does not keep the bytes. */
export function urlencoded(options: UrlencodedOptions = {}): RequestHandler {
  checkOptions(options, { limit: ['a number of bytes, or a size such as "1mb"', isSize] });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- other hosts must not need Express
  const { raw } = require('express') as typeof Express;
  const readBytes = raw({ type: 'application/x-www-form-urlencoded', limit: options.limit ?? '100kb' });
  return (req, res, next) => {
    const earlier: unknown = req.body;
    readBytes(req, res, (error?: unknown) => {
      const body: unknown = req.body;
      if (error || body === earlier || !Buffer.isBuffer(body)) return next(error);
      const label = charsetLabelOf(req.headers['content-type']) ?? 'utf-8';
      const charset = findCharset(label);
      const form = body.toString('latin1');
      if (charset === undefined) {
        return next(
          withStatus(
            415,
            new FmtError('invalid-value', `the form's charset ${quote(label)} is unknown`, { input: label }),
          ),
        );
      }
      if (form.split('&', LIMITS.formFields + 1).length > LIMITS.formFields) {
        return next(
          withStatus(413, new FmtError('limit-exceeded', `the form has more than ${LIMITS.formFields} fields`)),
        );
      }
      sentForms.set(req, form);
      req.body = groupByName(decodeFields(form, charset));
      next();
    });
  };
}

function withStatus(status: number, error: FmtError): FmtError {
  return Object.assign(error, { status });
}

/** A repeated name gives an array. The object has no prototype, so `__proto__` is a name like any other. */
function groupByName(fields: readonly [string, string][]): Record<string, string | string[]> {
  const body = Object.create(null) as Record<string, string | string[]>;
  for (const [name, value] of fields) {
    const earlier = body[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else body[name] = earlier === undefined ? value : [earlier, value];
  }
  return body;
}
