/* The C twin of matrix.4th. */
#include "print.h"

#define N 14
typedef unsigned Matrix[N][N];
static Matrix a, b, c;

static void product(Matrix left, Matrix right, Matrix result) {
  for (int row = 0; row < N; row++)
    for (int col = 0; col < N; col++) {
      unsigned sum = 0;
      for (int i = 0; i < N; i++) sum += left[row][i] * right[i][col];
      result[row][col] = sum;
    }
}

static void transpose(Matrix m) {
  for (int row = 1; row < N; row++)
    for (int col = 0; col < row; col++) {
      unsigned held = m[row][col];
      m[row][col] = m[col][row];
      m[col][row] = held;
    }
}

static unsigned trace(Matrix m) {
  unsigned sum = 0;
  for (int i = 0; i < N; i++) sum += m[i][i];
  return sum;
}

void bench(void) {
  unsigned hash = 0;
  for (int row = 0; row < N; row++)
    for (int col = 0; col < N; col++) {
      a[row][col] = row * 3 - col;
      b[row][col] = (row ^ col) - 5;
    }
  product(a, b, c);
  transpose(c);
  product(c, a, b);
  print(trace(b));
  for (int row = 0; row < N; row++)
    for (int col = 0; col < N; col++) hash = hash * 3 + b[row][col];
  print(hash);
}
