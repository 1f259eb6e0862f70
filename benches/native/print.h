/* Forth's U. for the C twins. crt0.s has putchar. */
int putchar(int c);

static void digits(unsigned n) {
  if (n >= 10) digits(n / 10);
  putchar('0' + n % 10);
}

static void print(unsigned n) {
  digits(n);
  putchar(' ');
}
