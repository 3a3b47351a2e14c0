// How a typed answer is read. The product's own reader says, so no script knows a unit or a decimal mark.

// Null if there was no reply. The text is read again when it is sent.
export async function readingOf(asked) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(asked) };
  const response = await fetch("/api/v1/readings", request).catch(() => null);
  return response?.ok ? response.json() : null;
}
