import assert from "node:assert/strict";
import { test } from "node:test";
import { Refresher } from "../../src/refresher.ts";

test("requests during a run become one more run", async () => {
  const started = Promise.withResolvers<undefined>();
  const gate = Promise.withResolvers<undefined>();
  let runs = 0;
  const refresher = new Refresher(() => {
    runs += 1;
    started.resolve(undefined);
    return gate.promise;
  }, 0);
  const first = refresher.request();
  await started.promise;
  const later = [refresher.request(), refresher.request(), refresher.request()];
  assert.equal(runs, 1);
  gate.resolve(undefined);
  await Promise.all([first, ...later]);
  assert.equal(runs, 2);
});

test("a failed run does not block the next", async () => {
  let runs = 0;
  const refresher = new Refresher(
    () => (runs++ === 0 ? Promise.reject(new Error("first")) : Promise.resolve()),
    0,
  );
  await assert.rejects(refresher.request(), /first/);
  await refresher.request();
});
