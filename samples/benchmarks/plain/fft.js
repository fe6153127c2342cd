/** The plain JavaScript twin of ../fft.scm, for run.js. */
function swap(items, i, j) {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

function reverseBits(real, imaginary) {
  for (let i = 0, j = 0; i < real.length - 1; i++) {
    if (i < j) {
      swap(real, i, j);
      swap(imaginary, i, j);
    }
    let bit = real.length >> 1;
    for (; j >= bit; bit >>= 1) j -= bit;
    j += bit;
  }
}

function transform(real, imaginary, direction) {
  reverseBits(real, imaginary);
  for (let half = 1; half < real.length; half *= 2) {
    for (let k = 0; k < half; k++) {
      const angle = (direction * Math.PI * k) / half;
      const c = Math.cos(angle);
      const s = Math.sin(angle);
      for (let i = k; i < real.length; i += 2 * half) {
        const j = i + half;
        const x = c * real[j] - s * imaginary[j];
        const y = s * real[j] + c * imaginary[j];
        real[j] = real[i] - x;
        imaginary[j] = imaginary[i] - y;
        real[i] += x;
        imaginary[i] += y;
      }
    }
  }
}

function squarePolynomial(coefficients) {
  const real = Float64Array.from(coefficients);
  const imaginary = new Float64Array(real.length);
  transform(real, imaginary, -1);
  for (let i = 0; i < real.length; i++) {
    const x = real[i];
    const y = imaginary[i];
    real[i] = x * x - y * y;
    imaginary[i] = 2 * x * y;
  }
  transform(real, imaginary, 1);
  return real.map((x) => Math.round(x / real.length));
}

function makePolynomial(size, seed) {
  const coefficients = new Array(size).fill(0);
  for (let i = 0; i < size / 2; i++, seed = (seed * 75 + 74) % 65537) coefficients[i] = seed % 10;
  return coefficients;
}

export default function main(size, rounds) {
  let sum = 0;
  for (let seed = 0; seed < rounds; seed++) {
    for (const coefficient of squarePolynomial(makePolynomial(size, seed))) {
      sum = (sum * 31 + coefficient) % 1000003;
    }
  }
  return sum;
}
