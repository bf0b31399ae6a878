/** Drivers give a BIGINT as a number, a string or a bigint. */
type BigInteger = number | string | bigint;

/** docs/database.md describes these. */
export interface Tables {
  fmt_state: { id: number; schema_version: number; revision: BigInteger };
  fmt_messages: {
    id: string;
    basename: string;
    locale: string;
    message_key: string;
    value: string | null;
    version: number;
    revision: BigInteger;
  };
  fmt_history: {
    revision: BigInteger;
    message_id: string;
    version: number;
    value: string | null;
    author: string;
    changed_at: string;
  };
  /** The texts that an edit was made against. A database need not have this table. */
  fmt_basis: { revision: BigInteger; message_id: string; source_text: string | null; file_text: string | null };
}
