//! `.include` and `.lib`: the cards of other files, put in their place.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::cards::{self, Card};
use super::deck::MAX_NESTING;
use super::text::{MAX_BYTES, decode};
use crate::error::{Result, Warnings, brief, error};
use crate::part::key;

/// It stops one byte past the limit, which is enough to be refused.
pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}

pub struct Includes<'a> {
    pub warnings: &'a mut Warnings,
    /// The size of all that was read.
    pub bytes: usize,
    /// The files that were read, and the names of those that were not.
    pub found: Vec<PathBuf>,
    pub missing: Vec<String>,
    /// The files and sections that are being read.
    pub open: Vec<(PathBuf, Option<String>)>,
}

/// The file that a card names, and the section.
fn target(card: &Card) -> Result<(&str, Option<String>)> {
    let rest = card.rest.trim();
    let (name, section) =
        match rest.strip_prefix(['"', '\'']).map(|quoted| quoted.split_once(&rest[..1])) {
            Some(halves) => halves.ok_or(error!("its quote is not closed"))?,
            // LTspice writes paths that have blanks, with no quotes.
            None => rest
                .rsplit_once(char::is_whitespace)
                .filter(|(_, last)| card.is(".lib") && !last.contains(['.', '/', '\\']))
                .unwrap_or((rest, "")),
        };
    if name.is_empty() {
        return Err(error!("it names no file"));
    }
    Ok((name.trim(), Some(key(section.trim())).filter(|section| !section.is_empty())))
}

/// The cards of one section, or else those outside every section.
fn section_of(cards: Vec<Card>, wanted: Option<&str>) -> Result<Vec<Card>> {
    let mut outside: Vec<Card> = Vec::new();
    let mut chosen: Option<Vec<Card>> = None;
    // Only its .endl tells the start of a section from a .lib that names a file.
    let mut start: Option<usize> = None;
    for card in cards {
        if card.is(".endl") {
            let start = start
                .take()
                .ok_or_else(|| error!("no .lib has begun a section").at(&card.line, &card.name))?;
            let mut section = outside.split_off(start);
            if wanted == Some(&key(section.remove(0).rest.trim())) {
                chosen.get_or_insert(section);
            }
            continue;
        }
        if card.is(".lib") && !card.rest.trim().contains([' ', '\t', '.', '/', '\\', '"']) {
            start = Some(outside.len());
        }
        outside.push(card);
    }
    wanted.map_or(Ok(outside), |name| {
        chosen.ok_or_else(|| error!("the file has no section `{}`", brief(name)))
    })
}

/// A netlist from Windows may have backslashes, and any letter case.
fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let path = folder.join(name.replace('\\', "/"));
    let wanted = key(&path.file_name()?.to_string_lossy());
    let in_any_case = || {
        let entries = fs::read_dir(Path::new(".").join(path.parent()?)).ok()?.flatten();
        entries
            .filter(|entry| key(&entry.file_name().to_string_lossy()) == wanted)
            .map(|entry| entry.path())
            .min()
    };
    path.canonicalize().ok().or_else(|| in_any_case()?.canonicalize().ok())
}

impl Includes<'_> {
    /// `cards` are from the file at `path`. With none, no file is read.
    pub fn expand(
        &mut self,
        cards: Vec<Card>,
        section: Option<&str>,
        path: Option<&Path>,
    ) -> Result<Vec<Card>> {
        let mut all = Vec::new();
        for card in section_of(cards, section)? {
            if card.is(".lib .inc .include") {
                all.extend(
                    self.include(&card, path).map_err(|error| error.at(&card.line, &card.name))?,
                );
            } else {
                all.push(card);
            }
        }
        Ok(all)
    }

    fn include(&mut self, card: &Card, from: Option<&Path>) -> Result<Vec<Card>> {
        let (name, section) = target(card)?;
        let base = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let mut locate = |folder: &Path| {
            find(folder, name).or_else(|| {
                let beside = find(folder, base)?;
                self.warnings.add(
                    &card.line,
                    format!(
                        "`{}` is not there, so the `{}` beside this file is read",
                        brief(name),
                        brief(base)
                    ),
                );
                Some(beside)
            })
        };
        let Some(path) = from.and_then(|from| locate(from.parent().unwrap_or(from))) else {
            if !super::opamp::is_library(base) {
                let cause = if from.is_some() {
                    "is not there"
                } else {
                    "is not read, as the netlist is only text"
                };
                self.warnings.add(
                    &card.line,
                    format!(
                        "`{}` {cause}, so any parts or parameters in it are left out",
                        brief(name)
                    ),
                );
                self.missing.push(base.into());
            }
            return Ok(Vec::new());
        };
        let opened = (path.clone(), section.clone());
        if self.open.contains(&opened) {
            return Err(error!(
                "`{}` includes itself, directly or through other files",
                brief(name)
            ));
        }
        if self.open.len() > MAX_NESTING {
            return Err(error!("files are included more than {MAX_NESTING} deep"));
        }
        // A pipe or a device might never end.
        if !path.is_file() {
            return Err(error!("`{}` is a folder or a device, and not a file", brief(name)));
        }
        let bytes = File::open(&path)
            .and_then(read_limited)
            .map_err(|cause| error!("cannot read `{}`: {cause}", brief(name)))?;
        self.bytes += bytes.len();
        if self.bytes > MAX_BYTES {
            return Err(error!(
                "with `{}`, the netlist is longer than the limit of 1 MiB; keep only the subcircuits that it uses",
                brief(name)
            ));
        }
        let text = decode(&bytes).map_err(|cause| error!("`{}`: {cause}", brief(name)))?;
        let own_name = brief(&path.file_name().unwrap_or_default().to_string_lossy());
        let cards = cards::split(&text, Some(own_name.into()), self.warnings)?;
        self.open.push(opened);
        let mut cards = self.expand(cards, section.as_deref(), Some(&path))?;
        self.open.pop();
        if card.is(".lib") && section.is_none() {
            let mut depth = 0;
            cards.retain(|card| {
                depth += i32::from(card.is(".subckt")) - i32::from(card.is(".ends"));
                let is_kept = depth > 0 || card.name.starts_with('.');
                if !is_kept {
                    self.warnings.add(&card.line, format!("{} is left out, as LTspice takes no parts from a .lib; use .include for them", brief(&card.name)));
                }
                is_kept
            });
        }
        self.found.push(path);
        Ok(cards)
    }
}
