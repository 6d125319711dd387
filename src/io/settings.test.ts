import { expect, test, vi } from 'vitest';
import { resolveSettings } from './settings.ts';

test('a warning goes to its handler, or else to the process', () => {
  const emitted = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const onWarning = vi.fn();
  resolveSettings({ onWarning }).onWarning('heard');
  resolveSettings().onWarning('unheard');
  expect(onWarning.mock.calls).toEqual([['heard']]);
  expect(emitted.mock.calls).toEqual([['unheard', 'PitchwallWarning']]);
});
