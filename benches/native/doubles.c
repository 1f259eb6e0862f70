/* The C twin of doubles.4th. */
#include "print.h"

static long peak;
static unsigned steps;

static void long_digits(unsigned long n) {
  if (n >= 10) long_digits(n / 10);
  putchar('0' + n % 10);
}

static long hail(long n) { return n & 1 ? (n << 1) + n + 1 : n >> 1; }

static void flight(long n) {
  peak = n;
  while (n != 1) {
    n = hail(n);
    if (n > peak) peak = n;
    steps++;
  }
}

static unsigned root_of(unsigned long n) {
  unsigned root = 0, bit = 0x8000;
  do {
    root |= bit;
    if (n < (unsigned long)root * root) root ^= bit;
  } while (bit >>= 1);
  return root;
}

void bench(void) {
  long peaks = 0;
  unsigned roots = 0;
  steps = 0;
  for (int i = 0; i < 40; i++) {
    flight(77000 + i);
    peaks += peak;
    roots += root_of(peak);
  }
  print(steps);
  long_digits(peaks);
  putchar(' ');
  print(roots);
}
