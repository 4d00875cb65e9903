import type { Flag } from "../frontend.ts";

export const SHOW_PRELUDE: Flag = { name: "prelude", help: "also show what happens inside a language's library" };
