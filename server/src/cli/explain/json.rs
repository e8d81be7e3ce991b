//! All that was found, as docs/explaining.md describes it.

use serde_json::{Value as Json, json};

use crate::cli::output::JSON_VERSION;
use crate::cli::places::Place;
use crate::explain::{
    Answered, Charge, Cost, Finding, Kind, Loophole, Member, Node, Question, Remedy, Suspect,
};
use crate::ide::explain::{Tree, result, suspects};
use crate::program::StatementRef;
use crate::workspace::Snapshot;

pub fn report(
    snapshot: &Snapshot,
    question: &Question,
    finding: &Finding,
    tree: &Tree,
    claim: Option<String>,
) -> Json {
    let writer = Writer(snapshot);
    let mut report = writer.finding(finding);
    if let (Finding::Satisfiable(answered), Some(claim)) = (finding, claim) {
        let nearest = answered.loopholes.iter().map(|it| writer.loophole(it.0, &it.1, question));
        report["nearest"] = nearest.collect();
        report["unwanted"] = writer.nodes(&answered.unwanted);
        report["claim"] = json!(claim);
    }
    report["version"] = json!(JSON_VERSION);
    report["title"] = json!(tree.title);
    report["notes"] = json!(tree.notes);
    report
}

#[derive(Clone, Copy)]
struct Writer<'a>(&'a Snapshot);

impl Writer<'_> {
    fn finding(self, finding: &Finding) -> Json {
        let members = |all: &[Member]| Json::from_iter(all.iter().map(|it| self.member(it)));
        let suspect = |it: &Suspect| self.placed(Some(it.at), json!({"reason": it.reason}));
        let remedy =
            |it: &Remedy| json!({"name": it.name.as_str(), "was": it.was, "value": it.value});
        let mut json = match finding {
            Finding::Satisfiable(answered) => self.answered(answered),
            Finding::Unsatisfiable(conflict, remedies) => json!({
                "minimal": conflict.is_minimal,
                "all_instances": conflict.has_all_instances == Some(true),
                "conflict": members(&conflict.members),
                "suspects": Json::from_iter(suspects(self.0, conflict).iter().map(suspect)),
                "constants": Json::from_iter(remedies.iter().map(remedy)),
            }),
            Finding::Unknown(_, ways_out, remedies) => json!({
                "obstacles": members(ways_out),
                "constants": Json::from_iter(remedies.iter().map(remedy)),
            }),
        };
        json["result"] = json!(result(finding));
        json
    }

    fn answered(self, answered: &Answered) -> Json {
        let mut json = json!({
            "answer": Vec::from_iter(answered.atoms.iter()),
            "why": answered.why.as_ref().map(|it| self.node(it)),
        });
        answered.otherwise.iter().for_each(|it| json["otherwise"] = self.finding(it));
        answered.optimum.iter().for_each(|it| json["optimum"] = self.answered(it));
        answered.cost.iter().for_each(|it| json["cost"] = self.cost(it, answered.may_improve));
        json
    }

    fn cost(self, cost: &Cost, may_improve: bool) -> Json {
        let tuple = |it: &Charge| {
            let Charge { priority, weight, terms, count, .. } = it;
            let because = self.nodes(&it.because);
            let json = json!({"priority": priority, "weight": weight, "terms": terms, "count": count, "because": because});
            self.placed(Some(it.at), json)
        };
        let total = |(priority, sum)| json!({"priority": priority, "sum": sum});
        json!({
            "totals": Json::from_iter(cost.totals().into_iter().map(total)),
            "tuples": Json::from_iter(cost.charges.iter().map(tuple)),
            "complete": cost.unknown.is_empty(),
            "optimal": !may_improve,
        })
    }

    fn loophole(self, kind: Kind, loophole: &Loophole, question: &Question) -> Json {
        let about = loophole.about.iter().map(|&index| question.unwanted[index].to_string());
        let json = json!({
            "kind": kind,
            "instance": loophole.instance,
            "about": Json::from_iter(about),
            "never_applies": loophole.never_applies,
            "passes": self.nodes(&loophole.passes),
        });
        self.placed(Some(loophole.at), json)
    }

    /// Adds `file`, `line` and `column`.
    fn placed(self, at: Option<StatementRef>, mut json: Json) -> Json {
        let place = json!(at.map(|at| Place::of(self.0, self.0.program.location(at))));
        ["file", "line", "column"].iter().for_each(|key| json[key] = place[key].clone());
        json
    }

    fn member(self, member: &Member) -> Json {
        let explained = member.instances.iter().filter(|it| !it.because.is_empty());
        let why =
            explained.map(|it| json!({"instance": it.text, "because": self.nodes(&it.because)}));
        let json = json!({
            "kind": member.kind,
            "only_obstacle": member.is_only_obstacle,
            "instances": Json::from_iter(member.instances.iter().map(|it| it.text.as_str())),
            "why": Json::from_iter(why),
        });
        self.placed(member.at, json)
    }

    fn nodes(self, nodes: &[Node]) -> Json {
        nodes.iter().map(|it| self.node(it)).collect()
    }

    fn node(self, node: &Node) -> Json {
        let rules = node.rules.iter().map(|rule| {
            let mut json =
                json!({"values": rule.values_text(), "because": self.nodes(&rule.because)});
            rule.remark.iter().for_each(|remark| json["note"] = json!(remark));
            self.placed(Some(rule.at), json)
        });
        let mut json =
            json!({"text": node.text, "holds": node.holds, "rules": Json::from_iter(rules)});
        node.atom.iter().for_each(|atom| json["atom"] = json!(atom));
        node.remark.iter().for_each(|remark| json["note"] = json!(remark));
        node.reach.iter().for_each(|reach| json["reach"] = json!(reach));
        if node.atom.is_none() || !node.because.is_empty() {
            json["because"] = self.nodes(&node.because);
        }
        if node.is_cut {
            json["cut"] = json!(true);
        }
        json
    }
}
