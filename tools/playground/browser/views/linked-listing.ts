/** A listing whose lines know where in the source they come from. */
import type { Link, Span } from '../../../report/page/data.js';
import { Listing, type ListingContent } from '../../../report/page/listing.js';
import { isWithin } from './view.js';

export class LinkedListing {
  private readonly listing = new Listing();
  readonly view = this.listing.view;
  private links: readonly Link[] = [];

  constructor(
    name: string,
    private readonly choose: (offset: number) => void,
  ) {
    this.view.ariaLabel = name;
  }

  /** `links` are in the order of the text. */
  show(content: ListingContent, links: readonly Link[]): void {
    this.links = links;
    this.listing.show({ ...content, onChoose: (line, column) => this.chooseLine(line, column) });
  }

  highlight(span: Span | undefined): void {
    const within = this.links.filter(([, offset]) => isWithin(offset, span));
    this.listing.select(within.map(([line]) => line));
  }

  private chooseLine(line: number, column = 0): void {
    const own = this.links.filter((link) => link[0] === line);
    const link = own.findLast((each) => each[2] <= column) ?? own.at(0);
    this.listing.select([line]);
    if (link !== undefined) this.choose(link[1]);
  }
}
