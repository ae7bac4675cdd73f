// Test runners rewrite `import()` in the modules that they transform. They leave alone a file that Node requires.
module.exports = (specifier: string): Promise<unknown> => import(specifier);
