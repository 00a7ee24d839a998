import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Catalogue } from "../../shared/protocol/api.ts";
import { fetchCatalogue } from "../net/api.ts";
import { ROOT } from "./navigation.ts";

const catalogue = signal<Catalogue | "loading" | "failed">("loading");

/** The server's models and presets, fetched once. After a failure, the next component to ask tries again. */
export function useCatalogue(): Catalogue | "loading" | "failed" {
  useEffect(() => {
    if (typeof catalogue.peek() === "object") return;
    fetchCatalogue(ROOT)
      .catch(() => "failed" as const)
      .then((result) => {
        catalogue.value = result;
      });
  }, []);
  return catalogue.value;
}
