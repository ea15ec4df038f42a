// Compiles the AssemblyScript kernels into modules of bytes, which bundle like any other source.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const root = new URL('../', import.meta.url);

async function compile(name, entry, ...options) {
  const baseDir = fileURLToPath(new URL('core/assembly/', root));
  const common = [
    '--optimizeLevel',
    '3',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--disableWarning',
    '112',
    '--outFile',
    'kernel.wasm',
  ];
  let binary;
  const { error, stderr } = await asc.main([entry, '--baseDir', baseDir, ...common, ...options], {
    writeFile: (_, bytes) => void (binary = bytes),
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  const folder = new URL('core/src/numerics/kernels/generated/', root);
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(`${name}.ts`, folder), `export const WASM_BYTES = new Uint8Array([${binary.join(',')}]);\n`);
}

export async function buildKernels() {
  await compile('multiply', 'multiply.ts', '--importMemory');
  await compile('pivot', 'pivot.ts', '--importMemory');
  await compile(
    'sweep',
    'sweep.ts',
    '--importMemory',
    '--sharedMemory',
    '--maximumMemory',
    '32768',
    '--enable',
    'threads',
  );
  await compile('residual', 'residual.ts', '--importMemory');
  await compile('surface', 'surface/index.ts');
}
