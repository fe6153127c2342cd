/**
 * A vector is packed where it is made, if it then holds only flonums, and says so itself. Every
 * access that analysis finds such a vector may reach asks it.
 */
import {
  observeFlow,
  primitiveNamed,
  Type,
  type Operand,
  type Operation,
  type PassContext,
} from '../../../compiler/pass-api.js';
import type { Survey } from './survey.js';

export function packVectors(survey: Survey, context: PassContext): void {
  const { flow, operations } = survey;
  const [load, store] = ['vector-ref', 'vector-set!'].map(primitiveNamed);
  const sitesOf = (operand: Operand): readonly number[] | undefined => flow.valuesOf(operand).sites;
  const written = new Set(
    operations
      .filter(({ primitive, args }) => primitive === store && survey.isComputed(args[2]))
      .flatMap(({ args }) => sitesOf(args[0]) ?? []),
  );

  const packed = new Set<number>();
  for (const operation of written.size === 0 ? [] : operations.filter(makesVector)) {
    const sites = sitesOf(operation.result) ?? [];
    if (!sites.some((site) => written.has(site))) continue;
    if (!context.apply(operation, 'packs this vector if it holds only flonums')) continue;
    for (const site of sites) packed.add(site);
    survey.convertResult(operation, '%pack-vector');
  }
  if (packed.size === 0) return;

  for (const operation of operations) {
    const { primitive, args } = operation;
    if (primitive !== load && primitive !== store) continue;
    if (sitesOf(args[0])?.some((site) => packed.has(site)) === false) continue;
    operation.primitive = primitiveNamed(primitive === load ? '%packed-ref' : '%packed-set!');
  }
}

function makesVector({ primitive }: Operation): boolean {
  return primitive.result === Type.vector && observeFlow(primitive).allocates;
}
