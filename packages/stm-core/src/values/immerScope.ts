// Two settings that immer has for each running recipe, in its scope, but does not offer. Each field is found by
// what it does, and one that is not found is left alone.

import { Immer } from "immer";
import { type Fields, immer, stateOf } from "./drafts.js";

/** The field of a draft's state that holds the scope. */
let scopeField: string | undefined;
let arrayPluginField: string | undefined;
let mayFreezeField: string | undefined;

function holdsArrayPlugin(draft: unknown[], scope: Fields, field: string): boolean {
  const kept = scope[field];
  scope[field] = { isArrayOperationMethod: () => true, createMethodInterceptor: () => undefined };
  const intercepts = draft.push === undefined;
  scope[field] = kept;
  return intercepts;
}

function allowsFreezing(scopeField: string, field: string): boolean {
  const result = new Immer({ autoFreeze: true }).produce<number[]>([], (draft) => {
    (stateOf(draft)[scopeField] as Fields)[field] = false;
    draft[0] = 0;
  });
  return !Object.isFrozen(result);
}

/** Call it once, before `adjustScope`. */
export function findScopeFields(): void {
  const draft = immer.createDraft<unknown[]>([]);
  const state = stateOf(draft);
  const found = Object.keys(state).find((field) => Object.values(state[field] ?? {}).includes(immer));
  if (found === undefined) return;
  const scope = state[found] as Fields;
  scopeField = found;
  arrayPluginField = Object.keys(scope).find((field) => holdsArrayPlugin(draft, scope, field));
  mayFreezeField = Object.keys(scope).find((field) => scope[field] === true && allowsFreezing(found, field));
  // An immer that never freezes stops finishing drafts once it has met as many as it made, even if it met
  // some twice, as in two unions of one set. So freezing is turned off in each scope instead.
  if (mayFreezeField !== undefined) immer.setAutoFreeze(true);
}

/** Every recipe of our immer must begin with this. */
export function adjustScope(root: unknown): void {
  if (scopeField === undefined) return;
  const scope = stateOf(root)[scopeField] as Fields;
  if (mayFreezeField !== undefined) scope[mayFreezeField] = false;
  // Anyone's `enableArrayMethods` would make `pop` and the like give the stored, frozen items in place of drafts.
  if (arrayPluginField !== undefined) scope[arrayPluginField] = undefined;
}
