import { addDestinations } from "../engine/ordered/destinations.ts";
import type { Program } from "../engine/program.ts";

/** Takes a checked program to one that needs no further checking. */
export type Pass = (program: Program) => Program;

/** Run in this order, after checking and before anything approximates the program. */
export const PASSES: readonly Pass[] = [addDestinations];
