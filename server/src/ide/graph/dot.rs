use super::Graph;
use crate::analysis::CycleKind;

impl Graph {
    /// For Graphviz. docs/protocol.md describes its ids and classes.
    pub fn dot(&self) -> String {
        let mut lines = vec![
            "digraph dependencies {".to_owned(),
            "  rankdir=LR;".into(),
            "  node [shape=box, style=rounded, fontname=\"Helvetica\"];".into(),
        ];
        for (cycle, members) in self.groups() {
            let Some(index) = cycle else {
                lines.extend(members.into_iter().map(|it| format!("  {}", self.dot_node(it))));
                continue;
            };
            let kind = self.cycles[index].kind;
            lines.push(format!("  subgraph cluster_{index} {{"));
            lines.push(format!(
                "    graph [label=\"{}\", fontname=\"Helvetica\", style=rounded, {}];",
                kind.name(),
                look(kind)
            ));
            lines.extend(members.into_iter().map(|it| format!("    {}", self.dot_node(it))));
            lines.push("  }".into());
        }
        for &(from, to) in &self.edges {
            let look = self.cycle_through((from, to)).map(|it| format!(" [{}]", look(it.kind)));
            let (from, to) = (Self::node_id(from), Self::node_id(to));
            lines.push(format!("  {from} -> {to}{};", look.unwrap_or_default()));
        }
        lines.join("\n") + "\n}\n"
    }

    fn dot_node(&self, index: usize) -> String {
        let (node, id) = (&self.nodes[index], Self::node_id(index));
        let look = if node.is_input { ", class=\"input\", style=\"rounded,dashed\"" } else { "" };
        format!("{id} [id=\"{id}\", label=\"{}\"{look}];", node.predicate)
    }
}

fn look(kind: CycleKind) -> String {
    let color = match kind {
        CycleKind::Harmless => "forestgreen",
        CycleKind::Least => "darkorange",
        CycleKind::Unresolved => "red",
    };
    format!("class=\"cycle {}\", color=\"{color}\"", kind.name())
}
