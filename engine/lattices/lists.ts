/** Adds an item to a list that is usually short. `push` would reserve room for 17 items, in millions of lists. */
export function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0], item];
  list.push(item);
  return list;
}
