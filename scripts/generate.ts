/** The second half of the package build: writes into dist/ what is prepared ahead of time. */
export {};
