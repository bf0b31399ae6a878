import type { Locale } from '../locale/locale';
import type { TextSyntax } from '../message/text-syntax';
import { fieldsFor, holdsTogether, joinPlural, type Plural, type PluralField, splitPlural } from './plural-fields';
import type { Wording } from './workspace';

const FIELD_PREFIX = 'form.';

/** What a message's form holds: one text, or a text for each plural form. */
export class Draft {
  private constructor(
    readonly text: string,
    /** Absent where the form has one field. */
    private readonly plural: Plural | undefined,
    readonly fields: readonly (PluralField & { name: string; text: string })[],
    /** The text that the fields were made from. */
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
    if (!plural || 'text' in body) return new Draft(body.text ?? '', undefined, []);
    const sent = Draft.withTexts(plural, fields, (selector) => body[FIELD_PREFIX + selector] ?? '', this.opened);
    // A text that nobody changed stays as it was written.
    return sent.fields.every(({ text }, index) => text === fields[index]!.text) ? this : sent;
  }

  /** This form with the source text in it. A form that the source lacks starts from its `other`. */
  withSource(source: Wording, syntax: TextSyntax): Draft {
    const model = splitPlural(source, syntax);
    if (!this.plural || !model) return new Draft(source.text, undefined, []);
    return Draft.withTexts(
      model,
      this.fields,
      (selector) => model.texts.get(selector) ?? (selector.startsWith('=') ? '' : model.texts.get('other')!),
      this.opened,
    );
  }

  /** Why the fields make no message. Each is a key of the editor's own bundle. */
  faultIn(language: Locale, syntax: TextSyntax): 'noOther' | 'braces' | undefined {
    if (!this.plural || this.text === '') return undefined;
    if (!this.plural.texts.has('other')) return 'noOther';
    return holdsTogether(this.plural, language, syntax) ? undefined : 'braces';
  }
}
