declare module 'lz4js' {
  const lz4: {
    /** Returns where in `target` it stopped writing. */
    decompressBlock(source: Uint8Array, target: Uint8Array, from: number, length: number, to: number): number;
  };
  export default lz4;
}
