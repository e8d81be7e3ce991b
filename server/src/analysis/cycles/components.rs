//! Strongly connected components by Tarjan's algorithm, with a stack of its own in place of
//! recursion, because a component may have any size.

/// Marks a node that the search has not reached.
const UNSEEN: u32 = 0;
/// Marks a node whose component is known.
const DONE: u32 = u32::MAX;

/// The components with a cycle, among the nodes below `limit` that the `roots` reach.
pub fn cyclic_components<Successors: Iterator<Item = u32>>(
    limit: usize,
    roots: impl IntoIterator<Item = u32>,
    successors: impl Fn(u32) -> Successors,
) -> Vec<Vec<u32>> {
    // For each node, the lowest height on `open` that it is known to reach.
    let mut lowest = vec![UNSEEN; limit];
    let mut open = Vec::new();
    let mut path = Vec::new();
    let mut components = Vec::new();
    for root in roots {
        let mut entering = Some(root).filter(|&root| lowest[root as usize] == UNSEEN);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                let height = open.len() as u32;
                lowest[node as usize] = height;
                path.push(Visit { node, height, rest: successors(node), loops: false });
            }
            let Some(visit) = path.last_mut() else { break };
            let node = visit.node as usize;
            match visit.rest.next() {
                Some(next) if lowest[next as usize] == UNSEEN => entering = Some(next),
                Some(next) => {
                    visit.loops |= next == visit.node;
                    lowest[node] = lowest[node].min(lowest[next as usize]);
                }
                None => {
                    if lowest[node] == visit.height {
                        let start = visit.height as usize - 1;
                        if visit.loops || open.len() - start > 1 {
                            components.push(open[start..].to_vec());
                        }
                        open.drain(start..).for_each(|member| lowest[member as usize] = DONE);
                    }
                    path.pop();
                    if let Some(parent) = path.last().map(|parent| parent.node as usize) {
                        lowest[parent] = lowest[parent].min(lowest[node]);
                    }
                }
            }
        }
    }
    components
}

struct Visit<Successors> {
    node: u32,
    height: u32,
    rest: Successors,
    /// Whether the node is its own successor.
    loops: bool,
}
