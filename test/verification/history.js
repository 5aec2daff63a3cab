// Decides whether a history is strictly serializable and opaque, by searching for a serial order.
//
// A history is a list of attempts for each thread, in the order they were made:
//   { begin, end, outcome, accesses: [{ cell, value, writes }] }
// An attempt takes effect at one instant from `begin` to `end`. Its `outcome` is "committed", "aborted", or
// "unknown" if its thread died while committing. Aborted attempts must fit the order too, which is opacity.

/** What the attempt needs of the state and what it leaves there, or null if it contradicts itself. */
function summarize({ begin, end, outcome, accesses }) {
  const [reads, writes] = [new Map(), new Map()];
  for (const access of accesses) {
    const { cell, value } = access;
    const known = writes.has(cell) ? writes : reads;
    if (access.writes) writes.set(cell, value);
    else if (!known.has(cell)) reads.set(cell, value);
    else if (!Object.is(known.get(cell), value)) return null;
  }
  if (outcome === "aborted") writes.clear();
  return { begin, end, reads, writes, optional: outcome === "unknown" };
}

function fits({ reads }, state) {
  for (const [cell, value] of reads) if (!Object.is(state.get(cell), value)) return false;
  return true;
}

/** The states that can follow: each takes the next attempt of one thread, if no other ended before it began. */
function successors(threads, { positions, state }) {
  const heads = threads.map((attempts, thread) => attempts[positions[thread]]);
  const horizon = Math.min(...heads.map((head) => head?.end ?? Infinity));
  const next = [];
  for (const [thread, head] of heads.entries()) {
    if (head === undefined || head.begin > horizon) continue;
    const unchanged = { positions: positions.with(thread, positions[thread] + 1), state };
    if (head.optional) next.push(unchanged);
    if (!fits(head, state)) continue;
    // Taking a reader as early as it fits never rules an order out.
    if (head.writes.size === 0) return [unchanged];
    const written = new Map(state);
    for (const [cell, value] of head.writes) written.set(cell, value);
    next.push({ positions: unchanged.positions, state: written });
  }
  return next;
}

const keyOf = ({ positions, state }) => `${positions} ${[...state].sort().join(" ")}`;

function describeAttempt({ begin, end, outcome, accesses }) {
  const steps = accesses.map(({ cell, value, writes }) => `${writes ? "write" : "read"} ${cell}=${value}`);
  return `${begin}..${end} ${outcome}: ${steps.join(", ")}`;
}

/** Null if the history is correct. Otherwise it says where the search got stuck. `initial` maps cells to values. */
export function findAnomaly(initial, history) {
  const threads = history.map((attempts) => attempts.map(summarize));
  for (const [thread, attempts] of threads.entries()) {
    if (attempts.includes(null))
      return `a read did not repeat in ${describeAttempt(history[thread][attempts.indexOf(null)])}`;
  }
  const total = threads.reduce((sum, attempts) => sum + attempts.length, 0);
  const pending = [{ positions: threads.map(() => 0), state: initial, depth: 0 }];
  const seen = new Set();
  let furthest = pending[0];
  while (pending.length > 0) {
    const node = pending.pop();
    if (node.depth === total) return null;
    if (node.depth > furthest.depth) furthest = node;
    const next = successors(threads, node);
    // Only forks are remembered, which is enough to explore none twice.
    if (next.length > 1 && seen.size === seen.add(keyOf(node)).size) continue;
    for (const { positions, state } of next) pending.push({ positions, state, depth: node.depth + 1 });
  }
  const stuck = history.flatMap((attempts, thread) => attempts[furthest.positions[thread]] ?? []).map(describeAttempt);
  const state = [...furthest.state].map(([cell, value]) => `${cell}=${value}`).join(", ");
  return `no order fits. With ${state}, none of these can come next:\n  ${stuck.join("\n  ")}`;
}
