/** The runtime's link index: see scripts/generate-runtime-index.ts. */
import type { LinkIndex } from './link-index.js';

declare const index: LinkIndex;
export default index;
