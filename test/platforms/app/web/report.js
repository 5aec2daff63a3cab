// For a browser that nothing drives: runs the scenarios that the address names, and posts what they gave.

export async function reportIfAsked(scenarios) {
  const names = new URLSearchParams(location.search).getAll("run");
  if (names.length === 0) return;
  const post = (results) => fetch("/results", { method: "POST", body: JSON.stringify(results) });
  const results = {};
  addEventListener("error", ({ message }) => post({ ...results, uncaught: message }));
  addEventListener("unhandledrejection", ({ reason }) => post({ ...results, uncaught: `${reason}` }));
  for (const name of names) results[name] = await scenarios[name]();
  await post(results);
}
