//! Walks of a directed graph whose nodes are numbered from 0. None of them recurses.

/// The nodes that `roots` reach, each after all that it leads to, cycles aside.
pub(super) fn postorder(
    successors: &[Vec<usize>],
    roots: impl IntoIterator<Item = usize>,
) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    let mut order = Vec::new();
    let mut path = Vec::new();
    for root in roots {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, successors[root].iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !seen[next]) {
                Some(&next) => {
                    seen[next] = true;
                    path.push((next, successors[next].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

/// Nodes that can each reach the others.
#[derive(Clone, Debug)]
pub(super) struct Component {
    pub nodes: Vec<usize>,
    /// Whether a node can reach itself.
    pub is_cycle: bool,
}

/// The components that `roots` reach, each after all that it leads to.
pub(super) fn components(
    successors: &[Vec<usize>],
    roots: impl IntoIterator<Item = usize>,
) -> Vec<Component> {
    let order = postorder(successors, roots);
    let mut predecessors = vec![Vec::new(); successors.len()];
    for &node in &order {
        successors[node].iter().for_each(|&next| predecessors[next].push(node));
    }
    let mut seen = vec![false; successors.len()];
    let mut found = Vec::new();
    for &first in order.iter().rev() {
        if std::mem::replace(&mut seen[first], true) {
            continue;
        }
        let mut nodes = vec![first];
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            let fresh = |&&before: &&usize| !std::mem::replace(&mut seen[before], true);
            nodes.extend(predecessors[node].iter().filter(fresh));
            next += 1;
        }
        let is_cycle = nodes.len() > 1 || successors[first].contains(&first);
        found.push(Component { nodes, is_cycle });
    }
    found.reverse();
    found
}

/// Sets of nodes that can be joined.
pub(super) struct Partition(Vec<usize>);

impl Partition {
    /// Each node alone.
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes).collect())
    }

    /// The node that stands for the set of `node`.
    pub fn leader(&mut self, mut node: usize) -> usize {
        while self.0[node] != node {
            self.0[node] = self.0[self.0[node]];
            node = self.0[node];
        }
        node
    }

    /// Joins two sets, under the leader of the first.
    pub fn join(&mut self, first: usize, second: usize) {
        let (first, second) = (self.leader(first), self.leader(second));
        self.0[second] = first;
    }
}
