/** The generator of the source-map package, with no need of Node: see scripts/generate-source-map.ts. */
export { SourceMapGenerator } from 'source-map';
