/** The examples that close a command's `--help`. */

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  schemec ${command}`).join('\n')}`;
}
