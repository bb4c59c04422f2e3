/** Letters and digits from the system's secure source, five bits for each. */
export function randomId(length: number): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => (byte % 32).toString(32)).join(
    '',
  );
}
