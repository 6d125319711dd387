// The JSON files are written by `npm run fit:fpl`.
import type { Fitted } from '../../fitted-before.ts';
import type { FormParameters } from '../types.ts';
import through22 from './2021-22.json' with { type: 'json' };
import through23 from './2022-23.json' with { type: 'json' };
import through24 from './2023-24.json' with { type: 'json' };
import through25 from './2024-25.json' with { type: 'json' };
import through26 from './2025-26.json' with { type: 'json' };

export const FITTED: readonly Fitted<FormParameters>[] = [through22, through23, through24, through25, through26];
