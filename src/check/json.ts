/** JSON on one line. A bigint, which a custom type can give, becomes its digits as text. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? String(item) : item));
}
