export const readText = (_u: string, r: Response): Promise<string> => r.text();
export const moveBinder = (_a: unknown, _b: unknown): void => {};
