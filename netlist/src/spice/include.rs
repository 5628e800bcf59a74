//! `.include` and `.lib`: the cards of other files, put in their place.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::cards::{Card, is_one_of};
use super::deck::MAX_NESTING;
use super::lines;
use super::text::{MAX_BYTES, decode};
use crate::error::{Error, Result, Warnings, brief, error};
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
    pub found: Vec<PathBuf>,
    pub missing: Vec<Missing>,
    pub is_from_ltspice: bool,
    /// The files and sections that are being read.
    pub open: Vec<(PathBuf, Option<String>)>,
}

/// A file that was not read.
pub struct Missing {
    /// Without its folder.
    pub name: String,
    pub refusal: Error,
}

/// Whether a simulator supplies `file`, and it has only definitions that are built in here or are refused where they are used.
fn is_standard(file: &str) -> bool {
    let file = file.to_lowercase();
    file.starts_with("standard.")
        || file.starts_with("universalopamp")
        || is_one_of(&file, "opamp.sub simulation_spice.sp")
}

/// Refuses the first of `missing` that is not the library of one of the `replaced` subcircuits, which nothing else defines.
pub fn refuse_missing(missing: &[Missing], mut replaced: Vec<&str>) -> Result<()> {
    let mut others: Vec<&Missing> = Vec::new();
    for file in missing {
        match replaced.iter().position(|name| key(&file.name).contains(name)) {
            Some(index) => _ = replaced.remove(index),
            None => others.push(file),
        }
    }
    // A maker's library is often named for a family of parts.
    let is_library = |file: &Missing| {
        file.name.rsplit_once('.').is_some_and(|(_, end)| is_one_of(end, "lib sub mod"))
    };
    let unexplained = others.into_iter().find(|file| !is_library(file) || replaced.pop().is_none());
    unexplained.map_or(Ok(()), |file| Err(file.refusal.clone()))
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
            if !is_standard(base) && self.missing.iter().all(|file| file.name != base) {
                let cause = if from.is_some() {
                    "is not there"
                } else {
                    "is not read, as the netlist is only text"
                };
                let refusal = error!(
                    "`{}` {cause}, and may have parts or parameters; supply it, or remove this line",
                    brief(name)
                );
                self.missing.push(Missing {
                    name: base.into(),
                    refusal: refusal.at(&card.line, &card.name),
                });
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
        let cards = lines::to_cards(&text, Some(own_name.into()), self.warnings)?;
        self.open.push(opened);
        let mut cards = self.expand(cards, section.as_deref(), Some(&path))?;
        self.open.pop();
        if card.is(".lib") && section.is_none() {
            let mut depth = 0;
            let mut parts = cards.extract_if(.., |card| {
                depth += i32::from(card.is(".subckt")) - i32::from(card.is(".ends"));
                depth <= 0 && !card.name.starts_with('.')
            });
            // LTspice takes no parts from a .lib.
            if let Some(part) = parts.next().filter(|_| !self.is_from_ltspice) {
                return Err(error!(
                    "simulators differ on a part in a .lib; use .include for its file"
                )
                .at(&part.line, &part.name));
            }
            parts.for_each(drop);
        }
        self.found.push(path);
        Ok(cards)
    }
}
