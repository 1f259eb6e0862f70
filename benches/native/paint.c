/* The C twin of paint.4th. */
#include <stdlib.h>
#include <string.h>
#include "print.h"

#define WIDTH 64
#define HEIGHT 48
#define INK 1
static unsigned char canvas[HEIGHT][WIDTH];
static struct { int x, y; } seeds[200];
static int sown;

static void plot(int x, int y) { canvas[y][x] = INK; }

static void line(int x, int y, int x2, int y2) {
  int dx = abs(x2 - x), dy = abs(y2 - y), error = dx - dy;
  int sx = x < x2 ? 1 : -1, sy = y < y2 ? 1 : -1;
  while (plot(x, y), x != x2 || y != y2) {
    int twice = error * 2;
    if (twice > -dy) error -= dy, x += sx;
    if (twice < dx) error += dx, y += sy;
  }
}

static void corners(int cx, int cy, int a, int b) {
  plot(cx + a, cy + b);
  plot(cx - a, cy + b);
  plot(cx + a, cy - b);
  plot(cx - a, cy - b);
}

static void circle(int cx, int cy, int x) {
  for (int y = 0, error = 1 - x; y <= x;) {
    corners(cx, cy, x, y);
    corners(cx, cy, y, x);
    y++;
    error += (error < 0 ? y : y - --x) * 2 + 1;
  }
}

static void sow(int x, int y) {
  seeds[sown].x = x;
  seeds[sown].y = y;
  sown++;
}

static void scan_row(int left, int right, int y) {
  int inside = 0;
  for (int x = left; x <= right; x++)
    if (canvas[y][x]) inside = 0;
    else {
      if (!inside) sow(x, y);
      inside = 1;
    }
}

static int flood(int x, int y, unsigned char colour) {
  int area = 0;
  sow(x, y);
  while (sown) {
    sown--;
    x = seeds[sown].x, y = seeds[sown].y;
    if (canvas[y][x]) continue;
    int left = x;
    while (!canvas[y][left - 1]) left--;
    while (!canvas[y][x + 1]) x++;
    for (int i = left; i <= x; i++) canvas[y][i] = colour, area++;
    scan_row(left, x, y - 1);
    scan_row(left, x, y + 1);
  }
  return area;
}

static void draw(void) {
  memset(canvas, 0, sizeof canvas);
  line(0, 0, 63, 0), line(63, 0, 63, 47), line(63, 47, 0, 47), line(0, 47, 0, 0);
  for (int i = 0; i < 6; i++) line(i * 9 + 8, 4, i * 7 + 12, 43);
  circle(20, 24, 14);
  circle(46, 20, 11);
}

void bench(void) {
  unsigned hash = 0;
  sown = 0;
  draw();
  print(flood(2, 2, 2));
  print(flood(24, 24, 3));
  print(flood(47, 20, 4));
  for (const unsigned char *p = canvas[0]; p != canvas[0] + sizeof canvas; p++)
    hash = hash * 3 + *p;
  print(hash);
}
