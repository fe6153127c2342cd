/** What a pass is. */
export interface Pass {
  readonly name: string;
  readonly summary: string;
}
