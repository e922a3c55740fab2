import { CONTRAST } from "./contrast";
import { SCREEN } from "./screen";
import { SUMMARY } from "./summary";

export const PROGRAMME_QUESTIONS = { screen: SCREEN, contrast: CONTRAST, summary: SUMMARY };
