import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'tests',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: { locale: 'en-GB', launchOptions: { executablePath: process.env.CHROME_PATH } },
});
