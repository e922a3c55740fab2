import { SUMMARY } from "../summary";

export const PROGRAMME_FORMULAS = { "CENS.SUMMARY": SUMMARY };
