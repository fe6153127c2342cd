/** The files under runtime/scheme, already read: see scripts/generate-libraries.ts. */

/** Each library's `define-library` form, as the JSON text of an `Encoded`, by its name. */
export declare const encodedLibraries: Readonly<Record<string, string>>;
