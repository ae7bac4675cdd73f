import { setFlagsFromString } from "node:v8";

/**
 * Two large packages keep hundreds of megabytes alive, and V8 would let that grow up to four times before it collects.
 * Call this after loading the command: a changed flag makes Node compile its own modules anew.
 */
export function keepHeapTight(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
