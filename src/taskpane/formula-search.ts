type Searchable = Pick<(typeof FUNCTION_REFERENCE)[number], "name" | "description" | "category" | "searchWords">;

function plain(text: string): string {
  return text.toLowerCase().replace(/[-–']/g, " ");
}

/** The formulas that have the query as a phrase, or else those that have all its words. */
export function searchFormulas<Entry extends Searchable>(entries: readonly Entry[], query: string): Entry[] {
  const words = plain(query).trim().split(/\s+/);
  const having = (parts: string[]): Entry[] =>
    entries.filter(({ name, description, category, searchWords }) => {
      const text = plain(`${name} ${description} ${searchWords} ${category}`);
      return parts.every((part) => text.includes(part));
    });
  const exact = having([words.join(" ")]);
  return exact.length > 0 ? exact : having(words);
}
