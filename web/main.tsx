import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { MINUTE } from '../src/time.ts';
import { App } from './shell/app.tsx';
import './styles/base.css';
import './styles/shell.css';
import './styles/parts.css';
import './styles/hero.css';
import './styles/sheet.css';
import './styles/forms.css';
import './styles/tables.css';
import './styles/decision.css';
import './styles/players.css';
import './styles/pitch.css';

// The server is on this machine, so it is asked even when the browser thinks that it is offline.
const client = new QueryClient({
  defaultOptions: {
    queries: { retry: false, staleTime: 5 * MINUTE, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={client}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
