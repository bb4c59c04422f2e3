// jqzk/vite/client: the types of the files that the Vite plugin imports.

declare module '*.zul' {
  /** For `zuml.mount` and `zuml.createComponents`. */
  const url: URL;
  export default url;
}

declare module '*.zhtml' {
  /** For `zuml.mount` and `zuml.createComponents`. */
  const url: URL;
  export default url;
}

declare module '*.properties' {
  /** For `labels.load`. */
  const url: URL;
  export default url;
}
