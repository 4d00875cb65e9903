import type { Page } from "../../pages/page.ts";
import type { AskedRow } from "../worker/protocol.ts";

/** What the views of one page share. */
export interface ViewProps {
  readonly page: Page;
  /** An index into the page's places. */
  readonly selected: number | undefined;
  readonly select: (place: number | undefined) => void;
  /** Selects a place, and turns to the source. */
  readonly visit: (place: number | undefined) => void;
  /** Opens the derivation of a fact. */
  readonly ask: (question: AskedRow) => void;
}
