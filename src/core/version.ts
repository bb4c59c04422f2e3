// Written by `npm version`, from package.json.
export const VERSION: string = '0.2.0';
