import type { Attributes } from '../common/attributes';
import type { TagName } from './tag-syntax';

/**
 * What is known of a tag when its template compiles. It goes into the compiled code as one JSON string,
 * so it survives precompiling, and finding what was prepared for it takes a single lookup.
 */
export interface CallSite {
  readonly tag: TagName;
  readonly template?: string;
  readonly line: number;
  readonly column: number;
  readonly literals: Attributes;
  /** The attributes whose values come with each call, before a message's arguments. */
  readonly computed: readonly string[];
  readonly variable?: string;
  readonly hasSubject: boolean;
  /** Its body was rendered just before the call. */
  readonly hasCapturedBody: boolean;
  /** That body prints only what the template's author wrote. */
  readonly isBodyLiteral: boolean;
  readonly hasStatus: boolean;
}

export const EXTENSION_NAME = 'fmt-tags';
/** The filter through which a tag gives a value and prints nothing. No template can spell its name. */
export const VALUE_FILTER = 'fmt:value';
/** Hidden properties of a loop's status: all items, and the status of the next one. */
export const STATUS_ITEMS = 'fmt:items';
export const STATUS_NEXT = 'fmt:next';
