import { invalidOption } from '../../common/attributes';
import { LocalizableMessage } from './localizable-message';

/**
 * An error whose text is meant for the visitor. `req.fmt.errorMessage(error)` translates it. Its own `message` is for
 * logs.
 *
 * @example
 * throw new LocalizedError(msg('order.soldOut', product.name));
 */
export class LocalizedError extends Error {
  /** `'LocalizedError'`, unless a subclass sets another. */
  override name = 'LocalizedError';
  /** The message to show to the visitor. */
  readonly localizableMessage: LocalizableMessage;

  /**
   * Takes a message value, and optionally the error that caused this one.
   *
   * @throws FmtError if the message was not made by `msg`.
   */
  constructor(message: LocalizableMessage, options?: { cause?: unknown }) {
    super(String(message), options);
    if (!(message instanceof LocalizableMessage))
      throw invalidOption("a LocalizedError's message", message, 'made by msg()');
    this.localizableMessage = message;
  }
}
