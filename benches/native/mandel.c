/* The C twin of mandel.4th. */
#include "print.h"

#define ONE 256
#define DEEPEST 12

/* (long)a * b >> 8, which SDCC 4.2 gets wrong for some signs. It rounds down, as Forth does. */
static int times(int a, int b) {
  unsigned product = (unsigned long)(unsigned)a * (unsigned)b >> 8;
  if (a < 0) product -= (unsigned)b << 8;
  if (b < 0) product -= (unsigned)a << 8;
  return product;
}

static int escape(int cx, int cy) {
  int x = 0, y = 0;
  for (int i = 0; i < DEEPEST; i++) {
    int xx = times(x, x), yy = times(y, y);
    if (xx + yy > 4 * ONE) return i;
    y = times(x, y) * 2 + cy;
    x = xx - yy + cx;
  }
  return DEEPEST;
}

void bench(void) {
  unsigned total = 0, hash = 0;
  for (int cy = -256; cy < 257; cy += 64)
    for (int cx = -512; cx < 160; cx += 48) {
      int iterations = escape(cx, cy);
      total += iterations;
      hash = hash * 31 + iterations;
    }
  print(total);
  print(hash);
}
