export const RELATIONS_QUESTIONS = {};
