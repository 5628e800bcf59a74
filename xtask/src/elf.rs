//! Reads an ELF object, and writes some of its sections as a new one.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result};
use object::build::elf::{self as out, Builder, SectionData};
use object::read::elf::{FileHeader, Rela, SectionHeader, Sym};
use object::{Endian, Endianness, FileKind, elf};

#[derive(Clone, Copy)]
pub struct Relocation {
    offset: u64,
    kind: u32,
    symbol: usize,
    addend: i64,
}

pub struct Section<'a> {
    pub name: &'a [u8],
    kind: u32,
    flags: u64,
    size: u64,
    alignment: u64,
    entry_size: u64,
    /// The code that an index for unwinding describes.
    code: Option<usize>,
    /// The other way round.
    unwinding: Option<usize>,
    data: &'a [u8],
    relocations: Vec<Relocation>,
}

pub struct Symbol<'a> {
    pub name: &'a str,
    pub section: Option<usize>,
    pub is_global: bool,
    /// For a symbol with no section: whether it is undefined or absolute.
    special_section: u16,
    info: u8,
    other: u8,
    value: u64,
    size: u64,
}

pub struct Object<'a> {
    endian: Endianness,
    is_64: bool,
    has_addends: bool,
    os_abi: u8,
    pub machine: u16,
    pub flags: u32,
    pub sections: Vec<Section<'a>>,
    pub symbols: Vec<Symbol<'a>>,
    /// The numeric build attributes of an Arm object, by tag.
    pub attributes: BTreeMap<u64, u64>,
}

impl<'a> Object<'a> {
    /// Returns `None` for another format.
    pub fn parse(data: &'a [u8]) -> Result<Option<Self>> {
        match FileKind::parse(data) {
            Ok(FileKind::Elf32) => Self::parse_as::<elf::FileHeader32<Endianness>>(data).map(Some),
            Ok(FileKind::Elf64) => Self::parse_as::<elf::FileHeader64<Endianness>>(data).map(Some),
            _ => Ok(None),
        }
    }

    fn parse_as<Elf: FileHeader<Endian = Endianness>>(data: &'a [u8]) -> Result<Self> {
        let header = Elf::parse(data)?;
        let endian = header.endian()?;
        let table = header.sections(endian, data)?;
        let mut sections = Vec::new();
        let mut symbols = Vec::new();
        let mut attributes = BTreeMap::new();
        for section in table.iter() {
            let flags: u64 = section.sh_flags(endian).into();
            sections.push(Section {
                name: table.section_name(endian, section)?,
                kind: section.sh_type(endian),
                flags: flags & !u64::from(elf::SHF_GROUP),
                size: section.sh_size(endian).into(),
                alignment: section.sh_addralign(endian).into(),
                entry_size: section.sh_entsize(endian).into(),
                code: (flags & u64::from(elf::SHF_LINK_ORDER) != 0)
                    .then(|| section.sh_link(endian) as usize),
                unwinding: None,
                data: section.data(endian, data)?,
                relocations: Vec::new(),
            });
            if table.section_name(endian, section)? == b".ARM.attributes" {
                attributes = arm_attributes(section.attributes(endian, data)?)?;
            }
        }
        for index in 0..sections.len() {
            if let Some(code) = sections[index].code {
                sections[code].unwinding = Some(index);
            }
        }
        let mut has_addends = false;
        for section in table.iter() {
            let entries: Vec<Elf::Rela> =
                match (section.rel(endian, data)?, section.rela(endian, data)?) {
                    (Some((entries, _)), _) => entries.iter().cloned().map(Into::into).collect(),
                    (_, Some((entries, _))) => entries.to_vec(),
                    _ => continue,
                };
            has_addends = section.sh_type(endian) == elf::SHT_RELA;
            let mips = header.is_mips64el(endian);
            sections[section.sh_info(endian) as usize].relocations.extend(entries.iter().map(
                |entry| Relocation {
                    offset: entry.r_offset(endian).into(),
                    kind: entry.r_type(endian, mips),
                    symbol: entry.r_sym(endian, mips) as usize,
                    addend: entry.r_addend(endian).into(),
                },
            ));
        }
        let symbol_table = table.symbols(endian, data, elf::SHT_SYMTAB)?;
        for (index, symbol) in symbol_table.enumerate() {
            symbols.push(Symbol {
                name: str::from_utf8(symbol_table.symbol_name(endian, symbol)?)?,
                section: symbol_table
                    .symbol_section(endian, symbol, index)?
                    .map(|section| section.0),
                is_global: !symbol.is_local(),
                special_section: symbol.st_shndx(endian),
                info: symbol.st_info(),
                other: symbol.st_other(),
                value: symbol.st_value(endian).into(),
                size: symbol.st_size(endian).into(),
            });
        }
        let is_64 = header.is_type_64();
        let os_abi = header.e_ident().os_abi;
        let machine = header.e_machine(endian);
        let flags = header.e_flags(endian);
        Ok(Self {
            endian,
            is_64,
            has_addends,
            os_abi,
            machine,
            flags,
            sections,
            symbols,
            attributes,
        })
    }

    /// The sections that section `index` refers to.
    fn referred_to(&self, index: usize) -> impl Iterator<Item = usize> {
        self.sections[index].relocations.iter().filter_map(|each| self.symbols[each.symbol].section)
    }

    /// The sections that have a global symbol, or that several others refer to. Constants that the linker merges by
    /// itself are not among them.
    pub fn shared_sections(&self) -> BTreeSet<usize> {
        let globals = self.symbols.iter().filter(|symbol| symbol.is_global);
        let mut shared: BTreeSet<usize> = globals.filter_map(|symbol| symbol.section).collect();
        let mut users: BTreeMap<usize, usize> = BTreeMap::new();
        let has = |index: usize, flag: u32| self.sections[index].flags & u64::from(flag) != 0;
        for (user, section) in self.sections.iter().enumerate() {
            if has(user, elf::SHF_ALLOC) && section.code.is_none() && section.name != b".eh_frame" {
                let used = self
                    .referred_to(user)
                    .filter(|&used| used != user && !has(used, elf::SHF_MERGE));
                shared.extend(used.filter(|&used| *users.entry(used).or_insert(user) != user));
            }
        }
        shared
    }

    /// Section `root`, and all that it refers to, directly or not, short of the `shared` ones.
    pub fn reachable(&self, root: usize, shared: &BTreeSet<usize>) -> BTreeSet<usize> {
        let mut kept = BTreeSet::new();
        let mut waiting = vec![root];
        while let Some(index) = waiting.pop() {
            if kept.insert(index) {
                waiting.extend(self.referred_to(index).filter(|used| !shared.contains(used)));
                waiting.extend(self.sections[index].unwinding);
            }
        }
        kept
    }

    /// The symbols that the `kept` sections need from elsewhere.
    pub fn imports(&self, kept: &BTreeSet<usize>) -> BTreeSet<usize> {
        let used = kept
            .iter()
            .flat_map(|&index| &self.sections[index].relocations)
            .map(|each| each.symbol);
        let is_elsewhere =
            |symbol: &Symbol<'_>| symbol.section.map_or(symbol.is_global, |at| !kept.contains(&at));
        used.filter(|&index| is_elsewhere(&self.symbols[index])).collect()
    }

    /// The records of `.eh_frame` that describe `kept` code, which debuggers need for a backtrace.
    fn frames(
        &self,
        frames: &Section<'_>,
        kept: &BTreeSet<usize>,
    ) -> Option<(Vec<u8>, Vec<Relocation>)> {
        let word =
            |at: usize| Some(self.endian.read_u32(*frames.data.get(at..)?.first_chunk()?) as usize);
        let mut data = Vec::new();
        let mut relocations = Vec::new();
        let mut moved = BTreeMap::new();
        let mut start = 0;
        while start < frames.data.len() {
            // A record has its length, and then 0 if it is shared, or else the distance back to the one it shares.
            let end = start + 4 + word(start)?;
            let back = word(start + 4)?;
            // Relocations are in the order of their offsets.
            let before =
                |at: usize| frames.relocations.partition_point(|each| (each.offset as usize) < at);
            let own = || frames.relocations[before(start)..before(end)].iter();
            let is_kept = |each: &Relocation| {
                self.symbols[each.symbol].section.is_some_and(|at| kept.contains(&at))
            };
            if own().all(is_kept) && (back == 0 || moved.contains_key(&(start + 4 - back))) {
                let to = data.len();
                moved.insert(start, to);
                data.extend(frames.data.get(start..end)?);
                if back != 0 {
                    let back = to + 4 - moved[&(start + 4 - back)];
                    data[to + 4..to + 8].copy_from_slice(&self.endian.write_u32(back as u32));
                }
                relocations.extend(
                    own().map(|&each| Relocation {
                        offset: each.offset - (start - to) as u64,
                        ..each
                    }),
                );
            }
            start = end;
        }
        Some((data, relocations))
    }

    /// The entries of a pool of constants that the `kept` sections refer to. It returns `None` for any other section, and if
    /// some reference is by an offset from the start of the pool.
    fn used_constants(&self, pool: usize, kept: &BTreeSet<usize>) -> Option<BTreeSet<u64>> {
        let Section { flags, entry_size, .. } = self.sections[pool];
        if flags & u64::from(elf::SHF_MERGE | elf::SHF_STRINGS) != u64::from(elf::SHF_MERGE) {
            return None;
        }
        let relocations = kept.iter().flat_map(|&index| &self.sections[index].relocations);
        let symbols = relocations
            .map(|each| &self.symbols[each.symbol])
            .filter(|symbol| symbol.section == Some(pool));
        symbols
            .map(|symbol| {
                (symbol.info & 0xf != elf::STT_SECTION).then_some(symbol.value / entry_size)
            })
            .collect()
    }

    /// An object of the `kept` sections. Its global symbols, exported or imported, are those in `names`.
    pub fn part(&self, kept: &BTreeSet<usize>, names: &BTreeMap<usize, String>) -> Result<Vec<u8>> {
        let mut builder = Builder::new(self.endian, self.is_64);
        let Self { os_abi, machine: e_machine, flags: e_flags, .. } = *self;
        builder.header =
            out::Header { os_abi, e_type: elf::ET_REL, e_machine, e_flags, ..Default::default() };
        let mut add_table = |name: &'static str, data: SectionData<'static>| {
            let table = builder.sections.add();
            table.name = name.into();
            table.data = data;
            table.id()
        };
        add_table(".shstrtab", SectionData::SectionString);
        add_table(".strtab", SectionData::String);
        let symbol_table = add_table(".symtab", SectionData::Symbol);

        let pools: BTreeMap<usize, BTreeSet<u64>> = kept
            .iter()
            .filter_map(|&index| Some((index, self.used_constants(index, kept)?)))
            .collect();
        let mut sections = BTreeMap::new();
        let mut relocations = Vec::new();
        for &index in kept {
            let old = &self.sections[index];
            let new = builder.sections.add();
            let (data, own) = match old.name {
                b".eh_frame" => self.frames(old, kept).context("cannot read .eh_frame")?,
                _ if pools.contains_key(&index) => {
                    let entries = Vec::from_iter(old.data.chunks(old.entry_size as usize));
                    (
                        pools[&index]
                            .iter()
                            .flat_map(|&entry| entries[entry as usize])
                            .copied()
                            .collect(),
                        Vec::new(),
                    )
                }
                _ => (old.data.to_vec(), old.relocations.clone()),
            };
            new.name = old.name.into();
            new.sh_type = old.kind;
            new.sh_flags = old.flags;
            new.sh_addralign = old.alignment;
            new.sh_entsize = old.entry_size;
            new.data = match old.kind {
                elf::SHT_NOBITS => SectionData::UninitializedData(old.size),
                _ => SectionData::Data(data.into()),
            };
            sections.insert(index, new.id());
            relocations.extend((!own.is_empty()).then_some((index, own)));
        }
        for (&index, &id) in &sections {
            builder.sections.get_mut(id).sh_link_section =
                self.sections[index].code.map(|code| sections[&code]);
        }

        let used: BTreeSet<usize> =
            relocations.iter().flat_map(|(_, own)| own).map(|each| each.symbol).collect();
        let mut symbols = BTreeMap::new();
        for (index, old) in self.symbols.iter().enumerate().skip(1) {
            let section = old.section.and_then(|section| sections.get(&section).copied());
            let is_constant = |at: usize| self.sections[at].flags & u64::from(elf::SHF_MERGE) != 0;
            let is_needed = used.contains(&index) || names.contains_key(&index);
            if !is_needed && (section.is_none() || old.section.is_some_and(is_constant)) {
                continue;
            }
            let new = builder.symbols.add();
            new.name = old.name.into();
            new.section = section;
            new.st_value = old.value;
            new.st_size = old.size;
            new.st_info = old.info;
            new.st_other = old.other;
            if let Some((&pool, entries)) = old.section.and_then(|pool| pools.get_key_value(&pool))
            {
                let size = self.sections[pool].entry_size;
                new.st_value =
                    entries.range(..old.value / size).count() as u64 * size + old.value % size;
            }
            if old.section.is_none() {
                new.st_shndx = old.special_section;
            }
            let Some(name) = names.get(&index) else {
                new.set_st_info(elf::STB_LOCAL, new.st_type());
                symbols.insert(index, new.id());
                continue;
            };
            new.name = name.clone().into_bytes().into();
            if old.section.is_some() {
                let kind =
                    if new.st_type() == elf::STT_SECTION { elf::STT_NOTYPE } else { new.st_type() };
                new.set_st_info(elf::STB_GLOBAL, kind);
                if section.is_none() {
                    new.st_value = 0;
                    new.st_size = 0;
                }
            }
            if name.starts_with("fmpd_private_") {
                // A shared library must neither export it, nor reach it indirectly.
                new.st_other = elf::STV_HIDDEN;
            }
            symbols.insert(index, new.id());
        }

        let (prefix, kind) =
            if self.has_addends { (".rela", elf::SHT_RELA) } else { (".rel", elf::SHT_REL) };
        for (index, own) in relocations {
            let new = builder.sections.add();
            new.name = [prefix.as_bytes(), self.sections[index].name].concat().into();
            new.sh_type = kind;
            new.sh_flags = elf::SHF_INFO_LINK.into();
            new.sh_link_section = Some(symbol_table);
            new.sh_info_section = Some(sections[&index]);
            new.sh_addralign = if self.is_64 { 8 } else { 4 };
            new.sh_entsize = new.sh_addralign * if self.has_addends { 3 } else { 2 };
            new.data =
                SectionData::Relocation(Vec::from_iter(own.iter().map(|each| out::Relocation {
                    r_offset: each.offset,
                    symbol: symbols.get(&each.symbol).copied(),
                    r_type: each.kind,
                    r_addend: each.addend,
                })));
        }
        let mut bytes = Vec::new();
        builder.write(&mut bytes)?;
        Ok(bytes)
    }
}

const TAG_COMPATIBILITY: u64 = 32;

fn arm_attributes<Elf: FileHeader>(
    section: object::read::elf::AttributesSection<'_, Elf>,
) -> Result<BTreeMap<u64, u64>> {
    let mut found = BTreeMap::new();
    for vendor in section.subsections()? {
        for scope in vendor?.subsubsections() {
            let mut reader = scope?.attributes();
            while let Some(tag) = reader.read_tag()? {
                if matches!(tag, 4 | 5) || (tag > 32 && tag % 2 == 1) {
                    reader.read_string()?;
                    continue;
                }
                found.insert(tag, reader.read_integer()?);
                if tag == TAG_COMPATIBILITY {
                    reader.read_string()?;
                }
            }
        }
    }
    Ok(found)
}

#[test]
fn the_tag_of_compatibility_has_a_number_and_a_name() {
    let bytes = b"A\x17\0\0\0aeabi\0\x01\x0d\0\0\0\x20\x01gnu\0\x1c\x01";
    let section = object::read::elf::AttributesSection::new(Endianness::Little, bytes).unwrap();
    let found = arm_attributes::<elf::FileHeader32<Endianness>>(section).unwrap();
    assert_eq!(found, BTreeMap::from([(28, 1), (32, 1)]));
}
