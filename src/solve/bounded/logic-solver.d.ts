/** The MiniSat inside logic-solver. Variables count from 1, and a negative term is an inverted variable. */
declare module 'logic-solver/minisat_wrapper.js' {
  export default class MiniSat {
    ensureVar(variable: number): void;
    addClause(terms: number[]): boolean;
    solveAssuming(variable: number): boolean;
    /** By variable. */
    getSolution(): boolean[];
  }
}
