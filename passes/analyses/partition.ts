/** Union-find: sorts things into classes as they are found to belong together. */
import { remember } from '../../compiler/pass-api.js';

export class Partition<Thing> {
  private readonly parents = new Map<Thing, Thing>();

  /** The one thing that stands for its class. */
  find(thing: Thing): Thing {
    let root = remember(this.parents, thing, () => thing);
    for (let next = this.parents.get(root); next !== root; next = this.parents.get(root)) {
      const further = this.parents.get(next as Thing) as Thing;
      this.parents.set(root, further);
      root = further;
    }
    this.parents.set(thing, root);
    return root;
  }

  join(a: Thing, b: Thing): void {
    this.parents.set(this.find(b), this.find(a));
  }

  /** The members of each class, in the order in which they were first met. */
  classes(): Map<Thing, Thing[]> {
    const classes = new Map<Thing, Thing[]>();
    for (const thing of this.parents.keys())
      remember(classes, this.find(thing), () => []).push(thing);
    return classes;
  }
}
