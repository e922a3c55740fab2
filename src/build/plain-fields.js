// A webpack loader for Univer's formula engine, which makes several objects for each cell that a formula reads.
// Its build sets every class field through one helper, and that took half the time of a long table's recalculation.

/**
 * No class of the engine has a setter, so an assignment does the same.
 * @param {string} source
 * @returns {string}
 */
module.exports = (source) =>
  /^\s*set \w+\(/m.test(source) ? source : source.replace(/\b_defineProperty\(this, "(\w+)", /g, "(this.$1 = ");
