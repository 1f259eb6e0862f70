/* The C twin of tree.4th. */
#include "print.h"

typedef struct Node {
  int key, count;
  struct Node *left, *right;
} Node;

#define KEYS 500
static Node pool[KEYS], *unused, *tree;
static unsigned seed;

static int random_key(void) { return (seed = seed * 141 + 3) >> 6; }

static Node *new_node(int key) {
  Node *node = unused++;
  node->key = key, node->count = 0;
  node->left = node->right = 0;
  return node;
}

static Node **find_link(int key) {
  Node **link = &tree, *node;
  while ((node = *link) && node->key != key) link = key < node->key ? &node->left : &node->right;
  return link;
}

static void insert(int key) {
  Node **link = find_link(key);
  if (!*link) *link = new_node(key);
  (*link)->count++;
}

static int height(const Node *node) {
  if (!node) return 0;
  int left = height(node->left), right = height(node->right);
  return (left > right ? left : right) + 1;
}

static Node *flatten(Node *list, Node *node) {
  for (; node; node = node->left) {
    node->right = flatten(list, node->right);
    list = node;
  }
  return list;
}

static Node *reverse(Node *list) {
  Node *done = 0;
  while (list) {
    Node *rest = list->right;
    list->right = done;
    done = list, list = rest;
  }
  return done;
}

static unsigned digest(const Node *list) {
  unsigned hash = 0;
  for (; list; list = list->right) hash = (hash * 3 + list->key) ^ list->count;
  return hash;
}

void bench(void) {
  unsigned found = 0;
  unused = pool, tree = 0, seed = 1;
  for (int i = 0; i < KEYS; i++) insert(random_key());
  print(height(tree));
  for (int i = 0; i < 1024; i++)
    if (*find_link(i)) found++;
  print(found);
  print(digest(reverse(flatten(0, tree))));
}
