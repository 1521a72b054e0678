// Light or dark, as the device prefers until the user says otherwise. Paper is always light.
import { iconButton } from './dom.js';

export function themeButton() {
  const root = document.documentElement;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => (root.dataset.theme = localStorage.getItem('theme') ?? (prefersDark.matches ? 'dark' : 'light'));
  prefersDark.addEventListener('change', apply);
  addEventListener('beforeprint', () => (root.dataset.theme = 'light'));
  addEventListener('afterprint', apply);
  apply();
  return iconButton('theme', 'Light or dark', () => {
    localStorage.setItem('theme', root.dataset.theme === 'dark' ? 'light' : 'dark');
    apply();
  });
}
