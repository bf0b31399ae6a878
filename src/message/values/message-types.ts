/** Empty, until the file that `fmt-tags types` writes adds `messages` (the default bundle's) and `bundles`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be augmented
export interface MessageTypes {}

/** Any key, with any arguments. */
export type UntypedMessages = Record<string, unknown[]>;

/**
 * The keys of the default bundle, each with the types of its arguments. Without generated types, any key is allowed.
 */
export type DefaultMessages = MessageTypes extends { messages: infer Messages } ? Messages : UntypedMessages;

/** The keys of a named bundle, each with the types of its arguments. */
export type MessagesOf<Basename> = MessageTypes extends { bundles: infer Bundles }
  ? Basename extends keyof Bundles
    ? Bundles[Basename]
    : UntypedMessages
  : UntypedMessages;

/** Any key of a bundle. */
export type KeyOf<Messages> = keyof Messages & string;

/** The arguments that a key's message takes. */
export type ArgumentsOf<Messages, Key extends keyof Messages> = Extract<Messages[Key], unknown[]>;
