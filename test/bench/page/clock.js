// The page's first script. Libraries put work off with zero timeouts, animation frames and setImmediate
// (React). It is collected here and run at once, so that a time includes the work but not the wait for it.
{
  const MICROTASK_TURNS = 50;
  const native = Object.fromEntries(
    ['setTimeout', 'clearTimeout', 'requestAnimationFrame', 'cancelAnimationFrame'].map((name) => [
      name,
      window[name].bind(window),
    ]),
  );
  const pending = new Map();
  // Negative, so that no id is also that of a real timer.
  let lastId = 0;
  let isTiming = false;
  let longestSkippedMs = 1;
  let skippedMs = 0;

  async function settle() {
    do {
      for (const [id, job] of pending) {
        pending.delete(id);
        job();
        await undefined;
      }
      for (let turn = 0; turn < MICROTASK_TURNS; turn += 1) await undefined;
    } while (pending.size > 0);
  }

  function defer(job) {
    if (!isTiming) native.setTimeout(settle);
    lastId -= 1;
    pending.set(lastId, job);
    return lastId;
  }

  const cancel = (id) => (id < 0 ? pending.delete(id) : native.clearTimeout(id));

  // A message posted during a frame arrives once that frame's style, layout and paint are done.
  const endOfFrame = () =>
    new Promise((resolve) => {
      const channel = new MessageChannel();
      channel.port2.onmessage = resolve;
      channel.port1.postMessage(null);
    });

  /** Milliseconds from the start of a frame, through `action` and all that it puts off, to the end of paint. */
  async function timeWithPaint(action) {
    await settle();
    await new Promise(native.requestAnimationFrame);
    isTiming = true;
    const start = performance.now();
    action();
    await settle();
    await endOfFrame();
    // Observers that ran during layout may have put off more.
    await settle();
    isTiming = false;
    return performance.now() - start;
  }

  /** From here on the page's timers are the browser's. Times the first frame, then the longest task until `isDone`. */
  async function timeFirstFrame(action, onFrame, isDone) {
    Object.assign(window, native);
    await new Promise(native.requestAnimationFrame);
    const start = performance.now();
    action();
    await endOfFrame();
    const firstFrame = performance.now() - start;
    onFrame();
    let longestTask = 0;
    while (!isDone()) {
      const asked = performance.now();
      await endOfFrame();
      longestTask = Math.max(longestTask, performance.now() - asked);
    }
    return { firstFrame, longestTask: longestTask || undefined, render: performance.now() - start };
  }

  /** For a library that debounces its work: such waits are skipped too, and its clock is put forward by them. */
  function skipWaitsUpTo(milliseconds) {
    const { now } = Date;
    longestSkippedMs = milliseconds;
    Date.now = () => now() + skippedMs;
  }

  function setTimeout(job, delay = 0, ...args) {
    if (delay > longestSkippedMs) return native.setTimeout(job, delay, ...args);
    return defer(() => {
      skippedMs += delay;
      job(...args);
    });
  }

  Object.assign(window, {
    timeWithPaint,
    timeFirstFrame,
    skipWaitsUpTo,
    setTimeout,
    setImmediate: defer,
    requestAnimationFrame: (job) => defer(() => job(performance.now())),
    clearTimeout: cancel,
    clearImmediate: cancel,
    cancelAnimationFrame: cancel,
  });
}
