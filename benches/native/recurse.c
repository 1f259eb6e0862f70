/* The C twin of recurse.4th. */
#include "print.h"

static int ackermann(int m, int n) {
  if (!m) return n + 1;
  return ackermann(m - 1, n ? ackermann(m, n - 1) : 1);
}

static int tak(int x, int y, int z) {
  if (y >= x) return z;
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

static unsigned trail;

static void hanoi(int from, int to, int via, int n) {
  if (!n) return;
  hanoi(from, via, to, n - 1);
  trail = trail * 3 + from * 4 + to;
  hanoi(via, to, from, n - 1);
}

void bench(void) {
  print(ackermann(3, 3) + ackermann(2, 40));
  print(tak(14, 9, 4));
  trail = 0;
  hanoi(1, 2, 3, 11);
  print(trail);
}
