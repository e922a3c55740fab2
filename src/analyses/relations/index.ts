export const RELATIONS_FORMULAS = {};
