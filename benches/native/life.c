/* The C twin of life.4th. */
#include <string.h>
#include "print.h"

#define WIDE 20
#define HIGH 12
#define AREA (WIDE * HIGH)
static unsigned char world[AREA], future[AREA];

static int west(int x) { return (x ? x : WIDE) - 1; }
static int east(int x) { return ++x == WIDE ? 0 : x; }
static int north(int y) { return (y ? y : HIGH) - 1; }
static int south(int y) { return ++y == HIGH ? 0 : y; }
static int alive(int x, int y) { return world[y * WIDE + x]; }
static int flanks(int x, int y) { return alive(west(x), y) + alive(east(x), y); }
static int trio(int x, int y) { return flanks(x, y) + alive(x, y); }

static int fate(int x, int y) {
  int n = trio(x, north(y)) + trio(x, south(y)) + flanks(x, y);
  return n == 2 ? alive(x, y) : n == 3;
}

static void generation(void) {
  for (int y = 0; y < HIGH; y++)
    for (int x = 0; x < WIDE; x++) future[y * WIDE + x] = fate(x, y);
  memcpy(world, future, AREA);
}

static void born(int x, int y) { world[y * WIDE + x] = 1; }

void bench(void) {
  unsigned census = 0, hash = 0;
  memset(world, 0, AREA);
  born(1, 0), born(2, 0), born(0, 1), born(1, 1), born(1, 2);
  born(11, 5), born(12, 6), born(10, 7), born(11, 7), born(12, 7);
  for (int i = 0; i < 8; i++) generation();
  for (const unsigned char *p = world; p != world + AREA; p++) census += *p;
  for (int i = 0; i < AREA; i++) hash = hash * 3 + world[i];
  print(census);
  print(hash);
}
