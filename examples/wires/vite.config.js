export default {
  // Browsers give shared memory only to pages that are cross-origin isolated.
  server: { headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" } },
};
