//! Writes a setting into `gringo-ls.toml`, and leaves all else in it as it is.

use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Table, TableLike, Value};

use super::config::FILE_NAME;
use super::snapshot::Snapshot;
use crate::doors::files;
use crate::syntax::decode::{decode, encode_like};

impl Snapshot {
    /// Whether the instance differs from the saved one, and has a place to be saved in.
    pub fn can_save_instance(&self) -> bool {
        let setting = &self.setting;
        let differs = match setting.declared() {
            Some(declared) => declared.instance != setting.instance,
            None => !setting.instance.is_empty(),
        };
        // A buffer that is no file has a name in place of a path.
        let has_files = setting.instance.files.iter().all(|it| it.is_absolute());
        differs && has_files && self.layout.neighbours.top().is_some()
    }

    pub(super) fn save_instance(&self) -> Result<PathBuf, String> {
        self.configure(|document, folder| self.put_instance(document, folder))
    }

    pub fn allow_recursion(&self) -> Result<PathBuf, String> {
        self.configure(|document, _| {
            set(document.as_table_mut(), "allow-recursion", true.into());
            Ok(())
        })
    }

    /// Changes or creates the configuration, and returns its path. The change is told its folder.
    fn configure(
        &self,
        change: impl FnOnce(&mut DocumentMut, &Path) -> Result<(), String>,
    ) -> Result<PathBuf, String> {
        let config = &self.setting.config;
        let top = self.layout.neighbours.top().ok_or("the program is not on disk")?;
        let path = config.path.clone().unwrap_or_else(|| top.join(FILE_NAME));
        let bytes = match files::read_whole(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            other => other.map_err(|error| format!("{FILE_NAME} cannot be read: {error}"))?,
        };
        let old = decode(&bytes).0;
        if config.text != old {
            return Err(format!("{FILE_NAME} has just changed; try again"));
        }
        config.valid()?;
        let mut document: DocumentMut = old.parse().map_err(|error| format!("{error}"))?;
        change(&mut document, path.parent().unwrap_or(top))?;
        let new = document.to_string();
        // toml_edit ends all lines with LF.
        let new = if old.contains("\r\n") {
            new.lines().map(|it| it.to_owned() + "\r\n").collect()
        } else {
            new
        };
        let bytes =
            encode_like(&bytes, &new).ok_or(format!("{FILE_NAME} must be saved as UTF-8"))?;
        files::replace(&path, &bytes)
            .map_err(|error| format!("{FILE_NAME} cannot be written: {error}"))?;
        Ok(path)
    }

    fn put_instance(&self, document: &mut DocumentMut, folder: &Path) -> Result<(), String> {
        let gap = if document.to_string().trim().is_empty() { "" } else { "\n" };
        let instance = self.instance_table(folder)?;
        // Comments at the end would else move below a new table.
        let ending = document.trailing().as_str().unwrap_or_default().to_owned();
        let programs = document.entry("program").or_insert(ArrayOfTables::new().into());
        if let Some(index) = self.setting.table {
            let table = programs.get_mut(index).and_then(Item::as_table_like_mut);
            set_instance(table.ok_or("its [[program]] is gone")?, instance);
            return Ok(());
        }
        let roots = self.layout.roots.iter().filter(|&&root| !self.layout.is_in_instance(root));
        let mut table = Table::new();
        table["files"] =
            patterns(roots.filter_map(|&it| self.file(it).path.as_ref()), folder)?.into();
        set_instance(&mut table, instance);
        match programs {
            Item::ArrayOfTables(all) => {
                table.decor_mut().set_prefix(ending + gap);
                table.set_position(Some(isize::MAX));
                all.push(table);
                document.set_trailing("");
            }
            inline => inline
                .as_array_mut()
                .into_iter()
                .for_each(|all| all.push(table.clone().into_inline_table())),
        }
        Ok(())
    }

    fn instance_table(&self, folder: &Path) -> Result<InlineTable, String> {
        let instance = &self.setting.instance;
        let mut table = InlineTable::new();
        if !instance.files.is_empty() {
            table.insert("files", patterns(instance.files.iter(), folder)?);
        }
        if !instance.constants.is_empty() {
            let value = |text: &str| {
                text.parse::<i32>().map_or_else(|_| Value::from(text), |it| i64::from(it).into())
            };
            let values = instance.constants.iter().map(|(name, text)| (name, value(text)));
            table.insert("constants", values.collect());
        }
        Ok(table)
    }
}

fn set_instance(program: &mut dyn TableLike, instance: InlineTable) {
    match instance.is_empty() {
        true => _ = program.remove("instance"),
        false => set(program, "instance", instance.into()),
    }
}

/// The comments around an old value stay.
fn set(table: &mut dyn TableLike, key: &str, mut value: Value) {
    match table.get_mut(key) {
        Some(Item::Value(old)) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        _ => _ = table.insert(key, value.into()),
    }
}

/// A pattern that names a file is taken literally, so none needs an escape.
fn patterns<'a>(paths: impl Iterator<Item = &'a PathBuf>, folder: &Path) -> Result<Value, String> {
    let pattern = |path: &PathBuf| match path.to_str() {
        Some(_) => Ok(relative(path, folder)),
        None => Err(format!("the name of {} is not Unicode", path.display())),
    };
    Ok(paths.map(pattern).collect::<Result<Array, _>>()?.into())
}

/// The way from a folder to a path, with `/` between its steps on every system.
pub fn relative(path: &Path, folder: &Path) -> String {
    let mut ways = folder.ancestors().enumerate();
    let Some((ups, rest)) = ways.find_map(|(ups, it)| Some((ups, path.strip_prefix(it).ok()?)))
    else {
        return path.to_string_lossy().into_owned();
    };
    let steps = std::iter::repeat_n(Component::ParentDir, ups).chain(rest.components());
    steps.map(|it| it.as_os_str().to_string_lossy()).join("/")
}
