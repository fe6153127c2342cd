/** The runtime's link index, which the package build writes into dist/. */
import type { LinkIndex } from './link-index.js';

declare const index: LinkIndex;
export default index;
