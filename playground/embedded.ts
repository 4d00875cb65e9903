/** What pages/document.ts put in the page under that id. */
export function embedded<Data>(id: "data" | "engine"): Data {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}
