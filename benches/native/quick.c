/* The C twin of quick.4th. */
#include "print.h"

#define RECORDS 700
typedef struct { int number, key; } Record;
static Record records[RECORDS], *slots[RECORDS];

static unsigned shuffle(unsigned u) {
  u ^= u << 7;
  u ^= u >> 9;
  return u ^ u << 8;
}

static void enrol(void) {
  unsigned key = 1;
  Record *record = records;
  for (int i = 0; i < RECORDS; i++, record++) {
    slots[i] = record;
    record->number = i;
    record->key = key = shuffle(key);
  }
}

static void sort(Record **first, Record **last) {
  while (first < last) {
    Record **up = first, **down = last;
    int key = (*first)->key;
    do {
      while ((*up)->key < key) up++;
      while (key < (*down)->key) down--;
      if (up <= down) {
        Record *held = *up;
        *up++ = *down;
        *down-- = held;
      }
    } while (up <= down);
    sort(first, down);
    first = up;
  }
}

void bench(void) {
  unsigned wrong = 0, hash = 0;
  enrol();
  sort(slots, slots + RECORDS - 1);
  for (Record **p = slots; p != slots + RECORDS - 1; p++) wrong += p[0]->key > p[1]->key;
  for (Record **p = slots; p != slots + RECORDS; p++) hash = hash * 5 + (*p)->number;
  print(wrong);
  print(hash);
}
