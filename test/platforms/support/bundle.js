import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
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

/** The same with webpack, in production mode. */
export async function bundleWithWebpack() {
  const folder = join(app, "built/webpack");
  const report = await promisify(requireFromApp("webpack"))({
    mode: "production",
    context: app,
    entry: { page: "./web/page.js" },
    output: { path: folder, publicPath: "/" },
    // The page has the library twice, as `worker-stm` and as its parts.
    performance: false,
  });
  cpSync(join(app, "web/index.html"), join(folder, "index.html"));
  return { folder, ...report.toJson("errors-warnings") };
}
