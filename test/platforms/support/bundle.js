import { cpSync } from "node:fs";
import { join } from "node:path";
import { app, requireFromApp } from "./app.js";

/** Bundles app/web with esbuild, and gives the folder with esbuild's report. */
export async function bundleWithEsbuild() {
  const folder = join(app, "built/esbuild");
  const report = await requireFromApp("esbuild").build({
    entryPoints: [join(app, "web/page.js"), join(app, "web/workers/*.js")],
    outdir: folder,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
  });
  cpSync(join(app, "web/index.html"), join(folder, "index.html"));
  return { folder, ...report };
}
