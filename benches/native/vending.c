/* The C twin of vending.4th. */
#include "print.h"

static int credit;
static unsigned sales, takings, refunds, refusals, seed;

static void sell(int price) {
  if (price > credit) refusals++;
  else takings += price, credit -= price, sales++;
}

static void ten(void) { credit += 10; }
static void fifty(void) { credit += 50; }
static void tea(void) { sell(35); }
static void soup(void) { sell(80); }
static void pass(void) {}
static void refuse(void) { refusals++; }
static void refund(void) { refunds += credit, credit = 0; }

enum { IDLE, PAID, JAMMED };
typedef struct {
  int next;
  void (*action)(void);
} Rule;
static const Rule rules[][6] = {
  {{PAID, ten}, {PAID, fifty}, {IDLE, refuse}, {IDLE, refuse}, {IDLE, pass}, {JAMMED, pass}},
  {{PAID, ten}, {PAID, fifty}, {PAID, tea}, {PAID, soup}, {IDLE, refund}, {JAMMED, pass}},
  {{JAMMED, refuse}, {JAMMED, refuse}, {JAMMED, refuse}, {JAMMED, refuse}, {IDLE, refund},
   {PAID, pass}},
};

static int react(int state, int event) {
  const Rule *rule = &rules[state][event];
  rule->action();
  return rule->next;
}

static int event(void) {
  static const unsigned char habit[] = {0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5};
  seed = seed * 5 + 12345;
  return habit[seed >> 12];
}

void bench(void) {
  int state = IDLE;
  credit = sales = takings = refunds = refusals = 0, seed = 1;
  for (int i = 0; i < 5000; i++) state = react(state, event());
  print(sales);
  print(takings);
  print(refunds);
  print(refusals);
}
