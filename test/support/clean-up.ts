const tasks = [];

/** Runs after the current test, last registered first. */
export function afterTest(task) {
  tasks.push(task);
}

afterEach(async () => {
  for (const task of tasks.splice(0).reverse()) await task();
});
