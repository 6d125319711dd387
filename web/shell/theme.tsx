import { type ReactNode, useLayoutEffect, useState } from 'react';
import { Icon } from '../ui/icon.tsx';

const THEMES = { auto: 'Auto', light: 'Light', dark: 'Dark' };

export function ThemeSwitch(): ReactNode {
  const [theme, setTheme] = useState(() => localStorage.getItem('theme') ?? 'auto');
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    localStorage.setItem('theme', theme);
  }, [theme]);
  return (
    <span className="theme covered">
      <Icon name="theme" />
      <select aria-label="Theme" value={theme} onChange={({ target }) => setTheme(target.value)}>
        {Object.entries(THEMES).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
}
