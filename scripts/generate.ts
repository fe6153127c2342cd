/** The second half of the package build: writes into dist/ what is prepared ahead of time. */
import { generateRuntimeIndex } from '../compiler/link/generate-runtime-index.js';

generateRuntimeIndex();
