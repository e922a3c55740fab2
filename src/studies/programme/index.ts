import { SUMMARY } from "./summary";

export const PROGRAMME_QUESTIONS = { summary: SUMMARY };
