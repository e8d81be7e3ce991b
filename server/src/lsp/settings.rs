//! The settings that a client sends.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::ide::Settings;
use crate::solvers::Commands;

pub const SECTION: &str = "gringo-ls";

/// Some clients send empty settings at the start, or those of other servers.
pub fn concerns_us(sent: &Value) -> bool {
    [SECTION, "level", "notation", "lenses", "checkClaims", "solvers"]
        .iter()
        .any(|key| sent.get(key).is_some())
}

/// A bad value gets a complaint and its default, and costs the others nothing.
pub fn read(sent: &Value) -> (Settings, Commands, Vec<String>) {
    let section = section(sent);
    let (mut settings, mut complaints) = (Settings::default(), Vec::new());
    complaints.extend(set(section, "level", &mut settings.level));
    complaints.extend(set(section, "notation", &mut settings.notation));
    complaints.extend(set(section, "lenses", &mut settings.lenses));
    complaints.extend(set(section, "checkClaims", &mut settings.check_claims));
    let mut commands = Commands::default();
    complaints.extend(set(section, "solvers", &mut commands));
    (settings, commands, complaints)
}

/// What a client answers when asked counts more than what it sent, but may leave settings out.
pub fn overlaid(pushed: &Value, pulled: &Value) -> Value {
    let fields = [pushed, pulled].into_iter().filter_map(|it| section(it).as_object()).flatten();
    Value::Object(fields.map(|(name, value)| (name.clone(), value.clone())).collect())
}

fn section(sent: &Value) -> &Value {
    sent.get(SECTION).unwrap_or(sent)
}

fn set<T: DeserializeOwned>(section: &Value, name: &str, setting: &mut T) -> Option<String> {
    let value = section.get(name).filter(|value| !value.is_null())?;
    let error = T::deserialize(value).map(|value| *setting = value).err()?;
    Some(format!("The setting {SECTION}.{name} is ignored: {error}."))
}
