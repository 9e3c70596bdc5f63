/** Reads what qde/payload/packing.py writes. */

/** @type {Record<string, new (buffer: ArrayBuffer, offset: number, length: number) => unknown>} */
const ARRAY_TYPES = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint16: Uint16Array,
  uint8: Uint8Array,
};

/** @param {Uint8Array} bytes @returns {any} */
export function unpack(bytes) {
  // A copy starts on a multiple of eight bytes, as Float64Array needs.
  const { buffer } = new Uint8Array(bytes);
  const headerLength = new DataView(buffer).getUint32(0, true);
  const header = new TextDecoder().decode(new Uint8Array(buffer, 4, headerLength));
  return JSON.parse(header, (_, value) => {
    if (!value?.$array) return value;
    const [type, offset, length] = value.$array;
    return new ARRAY_TYPES[type](buffer, 4 + headerLength + offset, length);
  });
}
