// Put in by webpack.

/** `id` changes with every change of the source, and is part of each bundle's address. */
declare const BUILD: { id: string; version: string };

declare const FUNCTION_REFERENCE: import("./build/metadata").FunctionEntry[];

declare module "*.css";
