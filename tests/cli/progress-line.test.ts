import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/progress-line.js';

function drawnAfter(milliseconds: number, isTTY: boolean) {
  const written: string[] = [];
  const stderr = { isTTY, columns: 21, write: (text: string) => written.push(text) };
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
  vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr as never);
  const line = new ProgressLine(true);
  line.show('sweep: 3 of 20 outputs proved');
  vi.advanceTimersByTime(milliseconds);
  line.stop();
  return written;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test('long work on a terminal shows a line that fits, and erases it', () => {
  expect(drawnAfter(2100, true).slice(-2)).toEqual(['\r\x1b[K2 s  sweep: 3 of 20 ', '\r\x1b[K']);
});

test('short work shows nothing', () => {
  expect(drawnAfter(300, true)).toEqual([]);
});

test('a file or pipe gets nothing', () => {
  expect(drawnAfter(2100, false)).toEqual([]);
});
