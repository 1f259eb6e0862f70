/* The C twin of sudoku.4th. */
#include <string.h>
#include "print.h"

static unsigned char grid[81];
static unsigned rows[9], cols[9], boxes[9], guesses;

static unsigned *row(int pos) { return &rows[pos / 9]; }
static unsigned *col(int pos) { return &cols[pos % 9]; }
static unsigned *box(int pos) { return &boxes[pos / 27 * 3 + pos % 9 / 3]; }
static unsigned taken(int pos) { return *row(pos) | *col(pos) | *box(pos); }

static void toggle(int pos, int digit) {
  unsigned mask = 1u << digit;
  *row(pos) ^= mask;
  *col(pos) ^= mask;
  *box(pos) ^= mask;
}

static void enter(int pos, int digit) {
  grid[pos] = digit;
  toggle(pos, digit);
}

static void retract(int pos, int digit) {
  grid[pos] = 0;
  toggle(pos, digit);
}

static int solve(int pos) {
  while (pos < 81 && grid[pos]) pos++;
  if (pos == 81) return 1;
  unsigned used = taken(pos);
  for (int digit = 1; digit <= 9; digit++)
    if (!(used & 1u << digit)) {
      guesses++;
      enter(pos, digit);
      if (solve(pos + 1)) return 1;
      retract(pos, digit);
    }
  return 0;
}

static void puzzle(void) {
  static const char clues[] = ".65..1.2....3268...28549.13"
                              "...6.8.....4.3.9.868..947.."
                              "8.6.12...4.....2..1.2..3...";
  memset(grid, 0, sizeof grid);
  memset(rows, 0, sizeof rows);
  memset(cols, 0, sizeof cols);
  memset(boxes, 0, sizeof boxes);
  for (int pos = 0; pos < 81; pos++)
    if (clues[pos] != '.') enter(pos, clues[pos] - '0');
}

void bench(void) {
  unsigned hash = 0;
  guesses = 0;
  puzzle();
  if (!solve(0))
    for (const char *c = "none "; *c; c++) putchar(*c);
  print(guesses);
  for (const unsigned char *p = grid; p != grid + 81; p++) hash = hash * 7 + *p;
  print(hash);
}
