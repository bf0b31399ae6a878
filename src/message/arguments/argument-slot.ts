import { BoundedCache } from '../../common/bounded-cache';
import type { Call, Formatter } from '../call';
import { Markup } from '../html/escape';
import type { Slot, SlotValue } from '../html/layout';
import { argumentValue } from '../message-arguments';
import type { ArgumentName, ValueArgument } from '../syntax/tree';
import { dateFormatter, relativeFormatter } from './date-arguments';
import { listFormatter } from './list-argument';
import { numberFormatter } from './number-arguments';
import { PLAIN } from './plain-argument';

/** Messages that write an argument alike share its slot. */
const slots = new BoundedCache<string, ArgumentSlot>(1000);
const LONGEST_SHARED_SOURCE = 100;

export class ArgumentSlot implements Slot<Call> {
  constructor(
    private readonly name: ArgumentName,
    readonly formatter: Formatter,
    /** What it prints if nothing was passed. */
    private readonly asWritten: SlotValue,
  ) {}

  valueFrom(call: Call, isRead: boolean): SlotValue {
    const value = argumentValue(call.args, this.name);
    if (value === undefined) return unfilled(call, this.name, this.asWritten);
    return value === null || value === '' ? '' : this.formatter.format(value, call, isRead);
  }
}

/** What a placeholder without a value prints: its own source. */
export function unfilled<Source extends SlotValue>(call: Call, name: ArgumentName, source: Source): Source {
  call.onUnfilled?.(name, String(source));
  return source;
}

export function argumentSlot(argument: ValueArgument, currency: string | undefined): ArgumentSlot {
  const { type, name, source } = argument;
  // A plain placeholder has no character that matters to markup, so it is harmless anywhere.
  const create = (): ArgumentSlot =>
    new ArgumentSlot(name, formatterOf(argument, currency), type === 'plain' ? new Markup(source, 'code') : source);
  return source.length > LONGEST_SHARED_SOURCE ? create() : slots.getOrCreate(`${currency} ${source}`, create);
}

function formatterOf({ type, style }: ValueArgument, currency: string | undefined): Formatter {
  if (type === 'plain') return PLAIN;
  if (type === 'number') return numberFormatter(style, currency);
  if (type === 'list') return listFormatter({ type: style.trim() });
  return type === 'relative' ? relativeFormatter(style) : dateFormatter(type, style);
}
