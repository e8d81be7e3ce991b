use super::Graph;

impl Graph {
    /// Inputs are rounded, and the edges of cycles are thick.
    pub fn mermaid(&self) -> String {
        let mut lines = vec!["flowchart LR".to_owned()];
        for (cycle, members) in self.groups() {
            let Some(index) = cycle else {
                lines.extend(members.into_iter().map(|it| format!("  {}", self.mermaid_node(it))));
                continue;
            };
            lines
                .push(format!("  subgraph cycle{index} [\"{}\"]", self.cycles[index].kind.label()));
            lines.extend(members.into_iter().map(|it| format!("    {}", self.mermaid_node(it))));
            lines.push("  end".into());
        }
        for &(from, to) in &self.edges {
            let arrow = if self.cycle_through((from, to)).is_some() { "==>" } else { "-->" };
            lines.push(format!("  {} {arrow} {}", Self::node_id(from), Self::node_id(to)));
        }
        lines.join("\n") + "\n"
    }

    fn mermaid_node(&self, index: usize) -> String {
        let node = &self.nodes[index];
        let (open, close) = if node.is_input { ("([", "])") } else { ("[", "]") };
        // Mermaid reads labels as Markdown, where a leading underscore opens emphasis.
        let label = node.predicate.to_string();
        let label =
            if node.predicate.name.starts_with('_') { label.replace('_', "#95;") } else { label };
        format!("{}{open}\"{label}\"{close}", Self::node_id(index))
    }
}
