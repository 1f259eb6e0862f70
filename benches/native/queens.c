/* The C twin of queens.4th. */
#include <string.h>
#include "print.h"

#define N 8
static unsigned char files[N], rising[2 * N], falling[2 * N], queens[N];
static unsigned solutions, hash;

static int safe(int row, int col) {
  return !files[col] && !rising[row + col] && !falling[row - col + N];
}

static void mark(int row, int col, unsigned char flag) {
  files[col] = rising[row + col] = falling[row - col + N] = flag;
}

static void record(void) {
  unsigned h = hash;
  solutions++;
  for (int i = 0; i < N; i++) h = h * 5 + queens[i];
  hash = h;
}

static void try(int row) {
  if (row == N) {
    record();
    return;
  }
  for (int col = 0; col < N; col++)
    if (safe(row, col)) {
      queens[row] = col;
      mark(row, col, 1);
      try(row + 1);
      mark(row, col, 0);
    }
}

void bench(void) {
  memset(files, 0, sizeof files);
  memset(rising, 0, sizeof rising);
  memset(falling, 0, sizeof falling);
  solutions = hash = 0;
  try(0);
  print(solutions);
  print(hash);
}
