import { expect, test } from "@jest/globals";
import { Clone, derive, Eq } from "derive.macro";

test("a clone shares a timer, so that either value can cancel it", () => {
  type Job = { tries: number[]; timer: ReturnType<typeof setTimeout> };
  const Job = derive(Clone, Eq).for<Job>();
  const job: Job = { tries: [1], timer: setTimeout(() => job.tries.push(2), 60_000) };
  const copy = Job.clone(job);
  const results = [copy.timer === job.timer, copy.tries === job.tries, Job.equals(job, copy)];
  clearTimeout(job.timer);
  expect(results).toEqual([true, false, true]);
});

test("a class that only shares a method's name with a timer is copied", () => {
  class Repository {
    refs = ["main"];
    hasRef(name: string) {
      return this.refs.includes(name);
    }
  }
  const held = new Repository();
  const copy = derive(Clone).for<{ held: unknown }>().clone({ held });
  expect(copy.held).toStrictEqual(held);
  expect(copy.held).not.toBe(held);
});
