export const RELATIONS_CAUTIONS = {};
