import { type FormulaName, runAnalysis } from "../analyses";
import type { Calculate } from "./formula-tree";

export const calculateInPlace: Calculate = async (name, args) => runAnalysis(name as FormulaName, args);
