/** The program's record types, and how each stands to its descendants. */
import type { Trait } from '../../runtime/values.js';
import type { RecordShape } from '../expander/core.js';
import { StaticRecordType } from '../primitives/records.js';
import { remember } from '../remember.js';
import type { Census } from './census.js';
import type { Family } from './inheritance.js';

export class RecordTypes {
  /** Whether the program can make a simple condition. */
  readonly hasConditions: boolean;
  private readonly types = new Map<RecordShape, StaticRecordType>();
  /** For each of R6RS's types, those among itself and its descendants that can be constructed. */
  private readonly members = new Map<RecordShape, RecordShape[]>();
  private readonly isOpen: boolean;

  constructor({ constructed, primitives }: Census) {
    this.isOpen = primitives.has('%make-record');
    for (const shape of constructed) {
      for (let each: RecordShape | undefined = shape; each?.lineage; each = each.lineage.parent) {
        remember(this.members, each, () => []).push(shape);
      }
    }
    this.hasConditions = [...this.members.keys()].some(
      ({ lineage }) => lineage!.uid === 'rnrs:&condition',
    );
  }

  of(shape: RecordShape): StaticRecordType {
    const missing: RecordShape[] = [];
    let next: RecordShape | undefined = shape;
    for (; next !== undefined && !this.types.has(next); next = next.lineage?.parent)
      missing.push(next);
    for (const each of missing.reverse()) this.types.set(each, this.make(each));
    return this.types.get(shape)!;
  }

  /** Nothing if the type's own class is all that there is to test for. */
  familyOf(shape: RecordShape): Family | undefined {
    if (shape.lineage === undefined || this.isFinal(shape)) return undefined;
    const members = (this.members.get(shape) ?? []).map((member) => this.of(member));
    return { members, isOpen: this.isOpen };
  }

  private isFinal(shape: RecordShape): boolean {
    if (this.isOpen || shape.lineage!.traits.includes('template')) return false;
    return (this.members.get(shape) ?? []).every((member) => member === shape);
  }

  private make(shape: RecordShape): StaticRecordType {
    const { fieldNames, fieldCount, lineage } = shape;
    const name = shape.name.replace(/^<(.+)>$/, '$1');
    const type = new StaticRecordType(`${name}#${this.types.size}`, name, fieldNames, fieldCount);
    if (lineage !== undefined) {
      const final: Trait[] = this.isFinal(shape) ? ['final'] : [];
      const parent = lineage.parent && this.types.get(lineage.parent);
      type.lineage = { ...lineage, parent, traits: [...lineage.traits, ...final] };
    }
    return type;
  }
}
