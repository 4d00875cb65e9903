import type { Program } from "../engine/core/program.ts";
import { addDestinations } from "../engine/desugar/destinations.ts";

/** Takes a checked program to one that needs no further checking. */
export type Pass = (program: Program) => Program;

/** Run in this order, after checking and before anything approximates the program. */
export const PASSES: readonly Pass[] = [addDestinations];
