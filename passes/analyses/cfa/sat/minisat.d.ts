/** The C interface of the MiniSat that logic-solver ships, compiled by Emscripten. */
declare module 'logic-solver/minisat.js' {
  export interface MiniSat {
    readonly HEAP8: Int8Array;
    readonly HEAP32: Int32Array;
    _malloc(bytes: number): number;
    _free(address: number): void;
    _createTheSolver(): void;
    _ensureVar(variable: number): void;
    /** Takes the address of literals that end in zero. Gives 0 if there can be no model. */
    _addClause(address: number): number;
    _solve(): number;
    /** The address of one byte for each variable from 1 on, which is 0 for true. */
    _getSolution(): number;
  }
  export default function instantiate(): MiniSat;
}
