import type { CustomFormats } from './arguments/custom-format';
import type { Call } from './call';
import type { Slot } from './html/layout';
import type { Apostrophes, MessagePart, NestedMessage, ValueArgument } from './syntax/tree';

/** How a message's text is read. */
export interface TextSyntax {
  /** How apostrophes quote. Absent where they are only text. */
  readonly apostrophes?: Apostrophes;
  /** The application's own formats. */
  readonly formats: CustomFormats;
  /** Throws a `FmtError` for a text that is not well formed. A default may be a visitor's, and so takes in no other key. */
  parse(text: string, isDefault?: boolean): MessagePart[];
  /** What prints a placeholder that `parse` gave. */
  slotFor(part: ValueArgument | NestedMessage, currency: string | undefined): Slot<Call>;
}
