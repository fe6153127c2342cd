/** A Scheme string. */
export class SchemeString {
  constructor(private readonly native: string) {}

  toString(): string {
    return this.native;
  }
}

export function stringOf(text: string): SchemeString {
  return new SchemeString(text);
}
