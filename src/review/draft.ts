import { LINE_END } from '../bundle/formats/decode-text';
import type { Locale } from '../locale/locale';
import type { TextSyntax } from '../message/text-syntax';
import { fieldsFor, holdsTogether, joinPlural, type Plural, type PluralField, splitPlural } from './plural-fields';
import type { Wording } from './workspace';

export const FIELD_PREFIX = 'form.';

/** What a message's form holds: one text, or a text for each plural form. */
export class Draft {
  private constructor(
    readonly text: string,
    /** Absent where the form has one field. */
    private readonly plural: Plural | undefined,
    readonly fields: readonly (PluralField & { name: string; text: string })[],
    /** The saved text that the form was opened with. */
    readonly opened = text,
  ) {}

  /** Gives fields where the source is one plural, and `text` is one too or has none. */
  static of(text: string, language: Locale, source: Wording, syntax: TextSyntax, wantsOneField: boolean): Draft {
    const model = wantsOneField ? undefined : splitPlural(source, syntax);
    const own = splitPlural({ text, language }, syntax);
    if (wantsOneField || (!own && (!model || text !== ''))) return new Draft(text, undefined, []);
    const plural = own ?? { ...model!, texts: new Map<string, string>() };
    return Draft.withTexts(
      plural,
      fieldsFor(model ?? plural, own, language),
      (selector) => plural.texts.get(selector) ?? '',
      text,
      text,
    );
  }

  private static withTexts(
    plural: Plural,
    fields: readonly PluralField[],
    textOf: (selector: string) => string,
    opened: string,
    whole?: string,
  ): Draft {
    const filled = fields.map((field) => ({
      ...field,
      name: FIELD_PREFIX + field.selector,
      text: textOf(field.selector),
    }));
    // A form that is left empty falls to `other`, unless it was empty on purpose.
    const kept = filled.filter(({ selector, text }) => text.trim() !== '' || plural.texts.get(selector) === text);
    const joined = { ...plural, texts: new Map(kept.map(({ selector, text }) => [selector, text])) };
    return new Draft(whole ?? (kept.length === 0 ? '' : joinPlural(joined)), joined, filled, opened);
  }

  /** This form as it was sent back. */
  withSent(body: Readonly<Record<string, string>>): Draft {
    const { plural, fields } = this;
    if (!plural || 'text' in body) return new Draft(body.text ?? '', undefined, [], this.opened);
    const sent = Draft.withTexts(plural, fields, (selector) => body[FIELD_PREFIX + selector] ?? '', this.opened);
    // A text that nobody changed stays as it was written.
    return sent.fields.every(({ text }, index) => text === fields[index]!.text) ? this : sent;
  }

  /** Whether a field holds something that is not saved. */
  get isChanged(): boolean {
    return withPlainLineEnds(this.text) !== withPlainLineEnds(this.opened);
  }

  /**
   * This form with another text in it, after whatever was typed. In a plural's fields, a form that the other text lacks
   * starts from its `other`.
   */
  withAdded(added: Wording, syntax: TextSyntax): Draft {
    const after = (typed: string, text: string): string => (typed.includes(text) ? typed : `${typed} ${text}`);
    const { plural, fields, opened, isChanged } = this;
    const model = splitPlural(added, syntax);
    if (!plural || !model)
      return new Draft(
        isChanged && this.text !== '' ? after(this.text, added.text) : added.text,
        undefined,
        [],
        opened,
      );
    const textOf = (selector: string): string => {
      const typed = isChanged ? fields.find((field) => field.selector === selector)!.text : '';
      const text = model.texts.get(selector) ?? (selector.startsWith('=') ? '' : model.texts.get('other')!);
      return typed === '' ? text : after(typed, text);
    };
    return Draft.withTexts(model, fields, textOf, opened);
  }

  /** The same text in one field, or in a field for each form if it is a plural. */
  laidOut(language: Locale, source: Wording, syntax: TextSyntax, wantsOneField: boolean): Draft {
    const { text, plural, fields } = Draft.of(this.text, language, source, syntax, wantsOneField);
    return new Draft(text, plural, fields, this.opened);
  }

  /** Why the fields make no message. Each is a key of the editor's own bundle. */
  errorIn(language: Locale, syntax: TextSyntax): 'noOther' | 'braces' | undefined {
    if (!this.plural || this.text === '') return undefined;
    if (!this.plural.texts.has('other')) return 'noOther';
    return holdsTogether(this.plural, language, syntax) ? undefined : 'braces';
  }
}

/** Browsers and spreadsheets write line breaks in their own way. */
export function withPlainLineEnds(text: string): string {
  return text.replace(LINE_END, '\n');
}
