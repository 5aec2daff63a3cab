// Turns on immer's array plugin after the first recipe. Its production build has other names for its fields.

process.env.NODE_ENV = process.argv[2];
const { TransactionalRef } = require("@worker-stm/core");
const { enableArrayMethods, isDraft, produce } = require("immer");

const ref = new TransactionalRef({ list: [{ count: 1 }, { count: 2 }] });
ref.update((draft) => void draft.list.push({ count: 3 }));
enableArrayMethods();

const { list: updated } = ref.update(({ list }) => {
  const taken = [list.pop(), ...list.splice(1, 1), ...list.concat()];
  for (const item of taken) item.count += 10;
  list.splice(0, 1, ...taken);
});
let userGetsDraft;
produce([{}], (list) => void (userGetsDraft = isDraft(list.pop())));
console.log(JSON.stringify({ updated, userGetsDraft }));
