use super::Graph;
use crate::analysis::{Cycle, CycleKind};

impl Graph {
    /// For Graphviz. docs/protocol/views.md describes its ids and classes.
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
            let Cycle { kind, ref predicates, .. } = *self.cycles[index];
            let share = match members.len() {
                drawn if drawn < predicates.len() => format!(" ({drawn} of {})", predicates.len()),
                _ => String::new(),
            };
            lines.push(format!("  subgraph cluster_{index} {{"));
            lines.push(format!(
                "    graph [label=\"{}{share}\", fontname=\"Helvetica\", style=rounded, {}];",
                kind.label(),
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
        let mut label = node.predicate.to_string();
        let (mut classes, mut looks) = (Vec::new(), Vec::new());
        if let Some(Cycle { predicates, kind, .. }) = self.collapsed(node) {
            label += &format!(" and {} more\\n{}", predicates.len() - 1, kind.label());
            classes.extend(["collapsed", "cycle", kind.name()]);
            looks.push(format!(", peripheries=2, color=\"{}\"", color(*kind)));
        } else if node.is_input {
            classes.push("input");
            looks.push(", style=\"rounded,dashed\"".into());
        }
        if node.is_centre {
            classes.push("centre");
            looks.push(", penwidth=2".into());
        }
        label.extend((node.hidden > 0).then(|| format!(" (+{})", node.hidden)));
        if !classes.is_empty() {
            looks.insert(0, format!(", class=\"{}\"", classes.join(" ")));
        }
        format!("{id} [id=\"{id}\", label=\"{label}\"{}];", looks.concat())
    }
}

fn look(kind: CycleKind) -> String {
    format!("class=\"cycle {}\", color=\"{}\"", kind.name(), color(kind))
}

fn color(kind: CycleKind) -> &'static str {
    match kind {
        CycleKind::Harmless => "forestgreen",
        CycleKind::Least => "darkorange",
        CycleKind::Unresolved => "red",
    }
}
