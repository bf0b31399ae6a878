/** Empty, until the file that `fmt-tags types` writes adds `messages` (the default bundle's) and `bundles`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be augmented
export interface MessageTypes {}

/** Any key, with any arguments. */
export type UntypedMessages = Record<string, unknown[]>;

export type DefaultMessages = MessageTypes extends { messages: infer Messages } ? Messages : UntypedMessages;

export type MessagesOf<Basename> = MessageTypes extends { bundles: infer Bundles }
  ? Basename extends keyof Bundles
    ? Bundles[Basename]
    : UntypedMessages
  : UntypedMessages;

export type KeyOf<Messages> = keyof Messages & string;

export type ArgumentsOf<Messages, Key extends keyof Messages> = Extract<Messages[Key], unknown[]>;
