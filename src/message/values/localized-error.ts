import { invalidOption } from '../../common/attributes';
import { LocalizableMessage } from './localizable-message';

/** An error that is meant for the visitor, in the visitor's language. Its `message` is for logs. */
export class LocalizedError extends Error {
  override name = 'LocalizedError';
  readonly localizableMessage: LocalizableMessage;

  constructor(message: LocalizableMessage, options?: { cause?: unknown }) {
    super(String(message), options);
    if (!(message instanceof LocalizableMessage))
      throw invalidOption("a LocalizedError's message", message, 'made by msg()');
    this.localizableMessage = message;
  }
}
