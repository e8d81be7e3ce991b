//! How verdicts on cycles are spelled in JSON and in drawings.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::analysis::{Cycle, CycleKind, Tightness};

impl CycleKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Harmless => "harmless",
            Self::Least => "least",
            Self::Unresolved => "unresolved",
        }
    }
}

impl Serialize for Tightness {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(match self {
            Self::Tight => "tight",
            Self::LocallyTight => "locally-tight",
            Self::NotTight => "not-tight",
        })
    }
}

impl Serialize for Cycle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Cycle", 3)?;
        fields.serialize_field("predicates", &self.predicates)?;
        fields.serialize_field("kind", self.kind.name())?;
        fields.serialize_field("reason", &self.reason)?;
        fields.end()
    }
}
