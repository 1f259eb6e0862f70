/* The C twin of tally.4th. */
#include <string.h>
#include "print.h"

static const char text[] =
    "The board came in a bag, with a list of parts and no manual. We laid the "
    "chips out on the table, and the table was too small. First the sockets, "
    "then the resistors, then the clock; the processor went in last of all. "
    "Nothing happened. We checked the power, we checked the clock, and we "
    "found one leg of the ROM bent under its body. With the leg put right, "
    "the screen said OK, and we sat and looked at it for a long, long time. ";

#define SLOTS 128
static const char *starts[SLOTS];
static unsigned char lengths[SLOTS];
static int counts[SLOTS], words, kinds;

static char fold(char c) { return c | 32; }
static int letter(char c) { return (unsigned)(fold(c) - 'a') < 26; }

static unsigned hash(const char *a, int n) {
  unsigned h = 0;
  while (n--) h = h * 33 ^ fold(*a++);
  return h;
}

static int alike(const char *a, const char *b, int n) {
  for (int i = 0; i < n; i++)
    if (fold(a[i]) != fold(b[i])) return 0;
  return 1;
}

static int slot(const char *a, int n) {
  for (unsigned at = hash(a, n);; at++) {
    at &= SLOTS - 1;
    if (!lengths[at]) {
      lengths[at] = n, starts[at] = a;
      kinds++;
      return at;
    }
    if (lengths[at] == n && alike(a, starts[at], n)) return at;
  }
}

static void read_text(const char *a, int n) {
  int length = 0;
  for (const char *end = a + n; a != end; a++)
    if (letter(*a)) length++;
    else if (length) {
      counts[slot(a - length, length)]++;
      words++;
      length = 0;
    }
}

void bench(void) {
  int most = 0;
  memset(lengths, 0, sizeof lengths);
  memset(counts, 0, sizeof counts);
  words = kinds = 0;
  for (int i = 0; i < 12; i++) read_text(text, sizeof text - 1);
  print(words);
  print(kinds);
  for (int i = 0; i < SLOTS; i++)
    if (counts[i] > most) most = counts[i];
  print(most);
}
