//! Turns Rust's static library into one that any C program can link.
//!
//! The raw archive would replace the program's memcpy, libm and libgcc, and is one large object. The sealed one has
//! a member for each function, so a program links only what it uses. Code that several functions call, and the
//! compiler's helper routines, have members too, under the names `fmpd_private_*`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

use anyhow::{Context, Result};
use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, write_archive_to_stream,
};
use object::read::archive::ArchiveFile;

use crate::elf::{Object, Symbol};
use crate::library::Build;

/// The ELF objects of an archive. The first has the library's own functions.
pub fn objects(archive: &[u8]) -> Result<Vec<Object<'_>>> {
    let mut members = ArchiveFile::parse(archive)?.members().collect::<Result<Vec<_>, _>>()?;
    members.sort_by_key(|member| !member.name().starts_with(b"fmpd_capi"));
    members
        .iter()
        .filter_map(|member| {
            member.data(archive).map_err(Into::into).and_then(Object::parse).transpose()
        })
        .collect()
}

/// Arm's soft floats and integer arithmetic are left to the program's own library, which is faster and already linked. There
/// are two exceptions. libgcc rounds the `f64` sum and difference wrongly where the exponents differ by 33. And a build that is
/// reproducible keeps all its own soft floats, since their bits are promised.
fn is_left_to_program(helper: &str, build: &Build) -> bool {
    let Some(operation) = helper.strip_prefix("__aeabi_").filter(|_| !build.reproducible) else {
        return false;
    };
    let in_either_width = |name: &str| matches!(name, "mul" | "div") || name.starts_with("cmp");
    matches!(operation, "fadd" | "fsub" | "uidiv" | "uidivmod" | "lmul")
        || operation.strip_prefix(['f', 'd']).is_some_and(in_either_width)
}

/// C's name for `helper`. Arm's forms of `memcpy` would be a second copy, of 1 KB.
fn name_in_c(helper: &str) -> &str {
    if helper.starts_with("__aeabi_memcpy") { "memcpy" } else { helper }
}

/// The number of an object, and of one of its symbols or sections.
type Place = (usize, usize);

/// A member's sections, and the names of its global symbols.
type Member = (BTreeSet<usize>, BTreeMap<usize, String>);

/// The members that the `fmpd_*` functions need, by the section at the root of each.
fn plan(objects: &[Object<'_>], build: &Build) -> BTreeMap<Place, Member> {
    let mut offered: BTreeMap<&str, Place> = BTreeMap::new();
    for (number, object) in objects.iter().enumerate().rev() {
        let symbols = object.symbols.iter().enumerate();
        let defined = symbols.filter(|(_, symbol)| symbol.is_global && symbol.section.is_some());
        offered.extend(defined.map(|(index, symbol)| (symbol.name, (number, index))));
    }
    offered.retain(|name, _| *name != "memcpy" && !is_left_to_program(name, build));
    let name_of = |(number, index): Place| match &objects[number].symbols[index] {
        Symbol { name, is_global: true, .. } if name.starts_with("fmpd_") => name.to_string(),
        Symbol { name, is_global: true, .. } => format!("fmpd_private_{name}"),
        // A section's own symbol has no name.
        Symbol { name, .. } => {
            format!("fmpd_private_{number}_{index}{}", name.replace(['$', '.'], "_"))
        }
    };

    let mut plan = BTreeMap::<Place, Member>::new();
    let shared = Vec::from_iter(objects.iter().map(Object::shared_sections));
    let public = offered.iter().filter(|(name, _)| name.starts_with("fmpd_"));
    let mut waiting: Vec<Place> = public.map(|(_, &place)| place).collect();
    while let Some((number, index)) = waiting.pop() {
        let object = &objects[number];
        let root = object.symbols[index].section.expect("only defined symbols wait");
        let (_, names) = plan.entry((number, root)).or_insert_with(|| {
            let kept = object.reachable(root, &shared[number]);
            let import = |index: usize| {
                let Symbol { name, section, .. } = object.symbols[index];
                let name = name_in_c(name);
                let definition = section.map(|_| (number, index)).or(offered.get(name).copied());
                waiting.extend(definition);
                (index, definition.map_or(name.into(), name_of))
            };
            let names = object.imports(&kept).into_iter().map(import).collect();
            (kept, names)
        });
        names.insert(index, name_of((number, index)));
    }
    plan
}

pub fn seal(objects: &[Object<'_>], build: &Build) -> Result<Vec<u8>> {
    // Bare-metal C objects have no note about the stack, and the linker warns if only some objects do.
    let is_hosted = !build.target.contains("-none");
    let describes = |name: &[u8]| {
        name.ends_with(b".attributes")
            || name == b".eh_frame"
            || (is_hosted && name == b".note.GNU-stack")
    };
    let mut members: BTreeMap<String, Vec<u8>> = BTreeMap::new();
    for ((number, root), (mut kept, names)) in plan(objects, build) {
        let object = &objects[number];
        kept.extend(
            (0..object.sections.len()).filter(|&index| describes(object.sections[index].name)),
        );
        let mut exports =
            names.iter().filter(|(index, _)| object.symbols[**index].section == Some(root));
        let name = exports.next().context("a member exports nothing")?.1;
        members.insert(
            name.clone(),
            object.part(&kept, &names).with_context(|| format!("cannot write {name}"))?,
        );
    }

    let member =
        |(name, bytes)| NewArchiveMember::new(bytes, &DEFAULT_OBJECT_READER, format!("{name}.o"));
    let mut archive = Cursor::new(Vec::new());
    write_archive_to_stream(
        &mut archive,
        &Vec::from_iter(members.into_iter().map(member)),
        ArchiveKind::Gnu,
        false,
        None,
    )?;
    Ok(archive.into_inner())
}
