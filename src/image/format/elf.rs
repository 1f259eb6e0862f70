//! ELF32 executables for the Z80.

use std::collections::BTreeSet;

use object::read::elf::{ElfFile32, FileHeader as _, ProgramHeader as _};
use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, Object, ObjectSymbol, SymbolKind, elf};

use crate::image::memory::ADDRESS_SPACE;
use crate::image::{Image, Symbol};
use crate::source::{Diagnostic, printable};

/// Bounds on what a damaged file can make the reader copy.
const MAX_SYMBOLS: usize = 1 << 17;
const MAX_SYMBOL_LENGTH: usize = 255;
const MAX_LOADED_BYTES: usize = 16 * ADDRESS_SPACE;

/// The low byte of `e_flags` tells the Z80 from its relatives, such as the Z180 and the eZ80.
const PLAIN_Z80: elf::FileFlags = elf::FileFlags(1);

pub fn is_elf(contents: &[u8]) -> bool {
    contents.starts_with(&elf::ELFMAG)
}

/// Writes a segment and a section for each run of bytes.
pub fn write(runs: &[(u16, Vec<u8>)], symbols: &[Symbol]) -> Result<Vec<u8>, Diagnostic> {
    lay_out(runs, symbols).map_err(|error| Diagnostic::error(format!("cannot make ELF: {error}")))
}

fn lay_out(runs: &[(u16, Vec<u8>)], symbols: &[Symbol]) -> object::write::Result<Vec<u8>> {
    let names: Vec<String> = symbols.iter().map(|symbol| printable(&symbol.name)).collect();
    let section_names: Vec<String> = (runs.iter().enumerate())
        .map(
            |(index, run)| if index == 0 { ".text".into() } else { format!(".text.{:04X}", run.0) },
        )
        .collect();
    let mut file = Vec::new();
    let mut writer = Writer::new_single_phase(Endianness::Little, false, &mut file);
    writer.write_file_header(&FileHeader {
        e_type: elf::ET_EXEC,
        e_machine: elf::EM_Z80,
        e_flags: PLAIN_Z80,
        e_entry: runs.first().map_or(0, |run| run.0.into()),
        ..FileHeader::default()
    })?;
    writer.write_program_headers_placeholder(runs.len() as u32);

    let mut segments = Vec::new();
    let mut sections = Vec::new();
    for ((start, bytes), name) in runs.iter().zip(&section_names) {
        let segment = segment(*start, bytes.len() as u64, writer.offset());
        let name = writer.add_section_name(name.as_bytes());
        sections.push(section(writer.section_name_offset(Some(name)), &segment));
        segments.push(segment);
        writer.write(bytes);
    }

    let addresses: BTreeSet<u64> = symbols.iter().map(|symbol| symbol.address.into()).collect();
    writer.write_null_symbol();
    for (symbol, name) in symbols.iter().zip(&names).filter(|(_, name)| !name.is_empty()) {
        let name = writer.add_string(name.as_bytes());
        let name = writer.string_offset(Some(name));
        writer.write_symbol(&symbol_entry(name, symbol.address.into(), &sections, &addresses));
    }
    writer.write_strtab()?;
    writer.write_shstrtab()?;

    writer.write_null_section_header();
    for section in &sections {
        writer.write_section_header(section);
    }
    writer.write_strtab_section_header();
    writer.write_symtab_section_header(1);
    writer.write_shstrtab_section_header();
    let mut headers = Vec::new();
    writer.write_headers_to(&mut headers, &segments)?;
    file[..headers.len()].copy_from_slice(&headers);
    Ok(file)
}

fn segment(address: u16, size: u64, offset: u64) -> ProgramHeader {
    ProgramHeader {
        p_type: elf::PT_LOAD,
        p_flags: elf::PF_R | elf::PF_W | elf::PF_X,
        p_offset: offset,
        p_vaddr: address.into(),
        p_paddr: address.into(),
        p_filesz: size,
        p_memsz: size,
        p_align: 1,
    }
}

fn section(name: u32, segment: &ProgramHeader) -> SectionHeader {
    SectionHeader {
        sh_name: name,
        sh_type: elf::SHT_PROGBITS,
        sh_flags: elf::SHF_ALLOC | elf::SHF_WRITE | elf::SHF_EXECINSTR,
        sh_addr: segment.p_vaddr,
        sh_offset: segment.p_offset,
        sh_size: segment.p_filesz,
        sh_addralign: 1,
        ..SectionHeader::default()
    }
}

/// A symbol inside a section reaches to the next symbol; any other is absolute.
fn symbol_entry(name: u32, address: u64, sections: &[SectionHeader], all: &BTreeSet<u64>) -> Sym {
    let end = |section: &SectionHeader| section.sh_addr + section.sh_size;
    let index = sections.partition_point(|section| end(section) <= address);
    let home = sections.get(index).filter(|section| section.sh_addr <= address);
    let limit =
        home.map(|home| all.range(address + 1..end(home)).next().map_or(end(home), |&at| at));
    let kind = if home.is_some() { elf::STT_FUNC } else { elf::STT_NOTYPE };
    Sym {
        section: home.map(|_| index as u32 + 1),
        st_name: name,
        st_info: elf::SymbolInfo::new(elf::STB_GLOBAL, kind),
        st_shndx: elf::SHN_ABS,
        st_value: address,
        st_size: limit.map_or(0, |limit| limit - address),
        st_other: elf::SymbolOther::default(),
    }
}

/// Reads the loadable segments and the symbols.
pub fn read(name: &str, contents: &[u8]) -> Result<Image, Diagnostic> {
    let fault =
        |why: &str| Diagnostic::error(format!("{name} is not a usable Z80 ELF file: {why}"));
    let file = ElfFile32::<Endianness>::parse(contents)
        .map_err(|error| fault(&format!("it is truncated, damaged or not 32-bit ({error})")))?;
    let endian = file.endian();
    if file.elf_header().e_machine(endian) != elf::EM_Z80 {
        return Err(fault("it is for another processor"));
    }
    let mut image = Image::default();
    let mut loaded = 0;
    let segments = file.elf_program_headers().iter();
    for segment in segments.filter(|segment| segment.p_type(endian) == elf::PT_LOAD) {
        let bytes = segment.data(endian, contents).map_err(|_| fault("a segment is cut short"))?;
        loaded += bytes.len();
        if loaded > MAX_LOADED_BYTES {
            return Err(fault("its segments hold far more than 64 KB"));
        }
        for (address, &byte) in (u64::from(segment.p_paddr(endian))..).zip(bytes) {
            let address = u16::try_from(address).map_err(|_| fault("a segment lies past $FFFF"))?;
            image.set(address, byte);
        }
    }
    let names_an_address = |kind| !matches!(kind, SymbolKind::File | SymbolKind::Section);
    image.symbols = (file.symbols().take(MAX_SYMBOLS))
        .filter(|symbol| !symbol.is_undefined() && names_an_address(symbol.kind()))
        .filter_map(|symbol| {
            let name = symbol.name().ok().filter(|name| name.len() <= MAX_SYMBOL_LENGTH)?;
            let address = symbol.address().try_into().ok()?;
            (!name.is_empty()).then(|| Symbol { name: printable(name), address })
        })
        .collect();
    Ok(image)
}
