/**
 * Most of the bundle's bytes are generated data, little of which any one build needs. Long strings
 * go to a file of their own, from which each is read when the code comes to it.
 */
import { parse, type Node, type Property } from 'acorn';

const shortest = 1000;

export class LongTexts {
  private readonly parts: Buffer[] = [];
  private size = 0;

  get bytes(): Buffer {
    return Buffer.concat(this.parts);
  }

  /** The module with calls of `longText` in their place. A property gets a getter, to put that off. */
  takeFrom(module: string): string {
    let [result, copied] = ['', 0];
    for (const [literal, parent] of longStringsIn(
      parse(module, { ecmaVersion: 'latest', sourceType: 'module' }),
    )) {
      const call = this.add(literal.value);
      const { key } = parent as Property;
      const isProperty = parent.type === 'Property' && !(parent as Property).computed;
      const { start, end } = isProperty ? parent : literal;
      result += module.slice(copied, start);
      result += isProperty
        ? `get ${module.slice(key.start, key.end)}() { return ${call}; }`
        : ` ${call}`;
      copied = end;
    }
    return result + module.slice(copied);
  }

  private add(text: string): string {
    const part = Buffer.from(text);
    this.parts.push(part);
    this.size += part.length;
    return `longText(${this.size - part.length}, ${part.length})`;
  }
}

type Found = [literal: Node & { value: string }, parent: Node];

/** In the order of the text. */
function longStringsIn(tree: Node): Found[] {
  const found: Found[] = [];
  const pending = [tree];
  for (let parent = pending.pop(); parent !== undefined; parent = pending.pop()) {
    for (const child of Object.values(parent).flat() as (Found[0] | null)[]) {
      if (typeof child?.type !== 'string' || child.end - child.start < shortest) continue;
      if (child.type !== 'Literal') pending.push(child);
      else if (typeof child.value === 'string' && !/\p{Cs}/u.test(child.value))
        found.push([child, parent]);
    }
  }
  return found.sort(([a], [b]) => a.start - b.start);
}
