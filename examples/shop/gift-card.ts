import { type LocalizableMessage, type LocalizationContext, msg } from 'fmt-tags';
import { CARD_AMOUNTS, COUNTRIES, CURRENCY, DAY } from './catalogue';

export interface GiftCardForm {
  recipient: string;
  amount: string;
  date: string;
  country: string;
}

export interface GiftCard {
  recipient: string;
  amount: number;
  date: Date;
  country: string;
}

export type Errors = Partial<Record<keyof GiftCardForm, LocalizableMessage>>;

const LONGEST_NAME = 80;

export function readForm(body: unknown): GiftCardForm {
  const field = (name: string): string => {
    const value = (body as Record<string, unknown> | undefined)?.[name];
    return typeof value === 'string' ? value.trim() : '';
  };
  return { recipient: field('recipient'), amount: field('amount'), date: field('date'), country: field('country') };
}

/** How the visitor writes an amount and a date. Nobody can take the 31st for a month, so the date shows the order. */
export function examples(fmt: LocalizationContext): { amount: string; date: string } {
  return {
    amount: fmt.formatNumber(1250.5, { minFractionDigits: 2 }),
    date: fmt.formatDate(`${new Date().getFullYear() + 1}-12-31`, { dateStyle: 'short' }),
  };
}

/** The errors are values, which the view puts into words. */
export function checkGiftCard(form: GiftCardForm, fmt: LocalizationContext): { card?: GiftCard; errors: Errors } {
  const { recipient, country } = form;
  const amount = fmt.parseNumber(form.amount, { type: 'currency', default: null });
  const date = fmt.parseDate(form.date, { dateStyle: 'short', default: null });
  const price = (value: number): string => fmt.formatNumber(value, { type: 'currency', currencyCode: CURRENCY });
  const { least, most } = CARD_AMOUNTS;

  const errors: Errors = {};
  if (recipient === '' || recipient.length > LONGEST_NAME) errors.recipient = msg('invalid.recipient', LONGEST_NAME);
  if (amount === null) errors.amount = msg('invalid.amount', form.amount, examples(fmt).amount);
  else if (amount < least || amount > most) errors.amount = msg('invalid.range', price(least), price(most));
  if (date === null) errors.date = msg('invalid.date', form.date, examples(fmt).date);
  else if (date.getTime() + DAY < Date.now()) errors.date = msg('invalid.past', date);
  if (!COUNTRIES.includes(country)) errors.country = msg('invalid.country');

  const isValid = amount !== null && date !== null && Object.keys(errors).length === 0;
  return { card: isValid ? { recipient, amount, date, country } : undefined, errors };
}
