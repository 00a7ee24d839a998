import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import type { Plugin } from "vite";

/** The best Brotli takes many times as long, for a few percent. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** Writes each script, style and drawing compressed too. Browsers take Brotli only over HTTPS, so gzip is needed as well. */
export function precompress(): Plugin {
  return {
    name: "precompress",
    async writeBundle({ dir = "" }, bundle) {
      const texts = Object.values(bundle).filter(({ fileName }) => /\.(js|css|svg)$/.test(fileName));
      await Promise.all(
        texts.map(async (file) => {
          const content = file.type === "chunk" ? file.code : file.source;
          await writeFile(join(dir, `${file.fileName}.gz`), await promisify(gzip)(content, { level: 9 }));
          await writeFile(join(dir, `${file.fileName}.br`), await promisify(brotliCompress)(content, BROTLI));
        }),
      );
    },
  };
}
