/** IEEE floats of four or eight bytes in a bytevector. A view of each bytevector would be slow to make. */

const floatScratch = new DataView(new ArrayBuffer(8));

export function floatAt(bytes: Uint8Array, index: number, size: number, isLittle: boolean): number {
  for (let i = 0; i < size; i++) floatScratch.setUint8(i, bytes[index + i]);
  return size === 4 ? floatScratch.getFloat32(0, isLittle) : floatScratch.getFloat64(0, isLittle);
}

export function putFloat(
  bytes: Uint8Array,
  index: number,
  size: number,
  isLittle: boolean,
  value: number,
): void {
  if (size === 4) floatScratch.setFloat32(0, value, isLittle);
  else floatScratch.setFloat64(0, value, isLittle);
  for (let i = 0; i < size; i++) bytes[index + i] = floatScratch.getUint8(i);
}
