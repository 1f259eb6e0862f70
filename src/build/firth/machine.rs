//! The machine that a board file's constants stand for. `d-board.4th` reads them for the image.

use std::ops::RangeInclusive;

use super::constants::Constants;
use crate::machine::serial::{Board, Channel, Device, Paging, Pin, Space, Switch};
use crate::source::Diagnostic;

const CLOCKS: RangeInclusive<u32> = 1_000..=1_000_000_000;
const BYTES: RangeInclusive<u8> = 0..=u8::MAX;
const SWITCHES: [(&str, Switch); 3] = [
    ("ROM-TOGGLE-PORT", Switch::Toggle),
    ("ROM-OFF-PORT", Switch::Off),
    ("ROM-LATCH-PORT", Switch::Latch),
];
/// What a monitor keeps at the top of the RAM, unless the board says otherwise.
const MONITOR_BYTES: u16 = 1024;
/// The T-states of a bit that the bit-banged driver can time.
const BIT_TIMES: RangeInclusive<u32> = 300..=1_000_000;

/// Checks the constants, and gives their machine.
pub(super) fn describe(file: &Constants) -> Result<Board, Diagnostic> {
    let mut board = memory(file)?;
    board.cpu_hz = file.within("CPU-HZ", CLOCKS)?;
    board.ram_half_port = file.optional("RAM-HALF-PORT", BYTES)?;
    board.lcd_port = file.optional("LCD-PORT", BYTES)?;
    let has_acia = file.has_family("ACIA-");
    if !has_acia && file.has_family("SIO-") {
        add_sio(file, board)
    } else if !has_acia && (file.has_family("TX-") || file.has_family("RX-")) {
        add_pins(file, board)
    } else {
        add_acia(file, board)
    }
}

fn memory(file: &Constants) -> Result<Board, Diagnostic> {
    let mut paging = None;
    for (name, switch) in SWITCHES {
        if let Some(port) = file.optional(name, BYTES)?
            && paging.replace(Paging { port, switch }).is_some()
        {
            return Err(file.refuse(name, "is a second way to page the ROM; a board has one"));
        }
    }
    let rom_first = file.optional("ROM-FIRST", 0..=u16::MAX)?.unwrap_or(0);
    let (rom_last, ram) = if rom_first == 0 {
        let rom_last = file.within("ROM-LAST", 0..=u16::MAX - 1)?;
        (rom_last, rom_last + 1..=u16::MAX)
    } else if paging.is_some() {
        (file.within("ROM-LAST", rom_first..=u16::MAX)?, 0x100..=rom_first - 1)
    } else {
        let problem = "must be 0, unless a paging port shows the start of the ROM there";
        return Err(file.refuse("ROM-FIRST", problem));
    };
    let ram_first = file.within("RAM-FIRST", ram.clone())?;
    let ram_last = file.within("RAM-LAST", ram_first..=*ram.end())?;
    let load_first = file.optional("LOAD-FIRST", ram_first..=ram_last)?.unwrap_or(ram_first);
    let load_last = file.optional("LOAD-LAST", load_first..=ram_last)?;
    let loadable = load_first..=load_last.unwrap_or(ram_last.saturating_sub(MONITOR_BYTES));
    Ok(Board {
        rom: Some(rom_first..=rom_last),
        ram: Some(ram_first..=ram_last),
        loadable: Some(loadable).filter(|loadable| !loadable.is_empty()),
        paging,
        ..Board::default()
    })
}

fn add_acia(file: &Constants, board: Board) -> Result<Board, Diagnostic> {
    let ([control, data], space) = ports(file, ["ACIA-CONTROL", "ACIA-DATA"], "ACIA-DECODED")?;
    let Ok(divisor @ (1 | 16 | 64)) = u32::try_from(file.value("ACIA-DIVISOR")?) else {
        return Err(file.refuse("ACIA-DIVISOR", "must be 1, 16 or 64"));
    };
    let baud_clock_hz = file.within("ACIA-HZ", CLOCKS)?;
    let device = Device::Acia { control: control.into(), data: data.into() };
    Ok(Board { device, space, baud_clock_hz, baud: baud_clock_hz / divisor, ..board })
}

fn add_sio(file: &Constants, board: Board) -> Result<Board, Diagnostic> {
    let names = ["SIO-A-CONTROL", "SIO-A-DATA", "SIO-B-CONTROL", "SIO-B-DATA"];
    let ([a_control, a_data, b_control, b_data], space) = ports(file, names, "SIO-DECODED")?;
    let Ok(divisor @ (1 | 16 | 32 | 64)) = u32::try_from(file.value("SIO-DIVISOR")?) else {
        return Err(file.refuse("SIO-DIVISOR", "must be 1, 16, 32 or 64"));
    };
    let baud_clock_hz = file.within("SIO-HZ", CLOCKS)?;
    let is_on_b = file.optional("SIO-CONSOLE", 0..=1_u8)? == Some(1);
    let console = if is_on_b { Channel::B } else { Channel::A };
    let device = Device::Sio { control: [a_control, b_control], data: [a_data, b_data], console };
    Ok(Board { device, space, baud_clock_hz, baud: baud_clock_hz / divisor, ..board })
}

fn add_pins(file: &Constants, board: Board) -> Result<Board, Diagnostic> {
    let pin = |port, bit| -> Result<Pin, Diagnostic> {
        Ok(Pin { port: file.within(port, BYTES)?, bit: file.within(bit, 0..=7)? })
    };
    let (transmit, receive) = (pin("TX-PORT", "TX-BIT")?, pin("RX-PORT", "RX-BIT")?);
    let rts = file.has_family("RTS-").then(|| pin("RTS-PORT", "RTS-BIT")).transpose()?;
    let decoded = file.optional("PINS-DECODED", BYTES)?.unwrap_or(u8::MAX);
    if rts.is_some_and(|rts| (rts.port ^ transmit.port) & decoded == 0) {
        return Err(file.refuse("RTS-PORT", "must differ from TX-PORT in a decoded bit"));
    }
    let baud = file.within("BAUD", 50..=1_000_000)?;
    if !BIT_TIMES.contains(&(board.cpu_hz / baud)) {
        let (least, most) =
            (board.cpu_hz.div_ceil(*BIT_TIMES.end()).max(50), board.cpu_hz / BIT_TIMES.start());
        return Err(file.refuse("BAUD", &format!("must be from {least} to {most} at this CPU-HZ")));
    }
    Ok(Board {
        device: Device::BitBang { transmit, receive, rts },
        space: Space::Ports { decoded },
        interrupt: false,
        baud,
        stop_bits: file.within("STOP-BITS", 1..=2)?,
        ..board
    })
}

/// A chip's ports, which the board's decoder must be able to tell apart.
fn ports<const N: usize>(
    file: &Constants,
    names: [&str; N],
    decoded: &str,
) -> Result<([u8; N], Space), Diagnostic> {
    let mut ports = [0; N];
    for (port, name) in ports.iter_mut().zip(names) {
        *port = file.within(name, BYTES)?;
    }
    let decoded = file.within(decoded, BYTES)?;
    for later in 1..N {
        if let Some(twin) = (0..later).find(|&n| (ports[n] ^ ports[later]) & decoded == 0) {
            let problem = format!("must differ from {} in a decoded bit", names[twin]);
            return Err(file.refuse(names[later], &problem));
        }
    }
    Ok((ports, Space::Ports { decoded }))
}

/// A board file for the machine of an `.emu` file, if it is of the kind that one can describe.
pub(super) fn write(board: &Board) -> Option<String> {
    let (rom, ram) = board.rom.as_ref().zip(board.ram.as_ref())?;
    let (Device::Acia { control, data }, Space::Ports { decoded }) = (board.device, board.space)
    else {
        return None;
    };
    let ram_first = rom.end().checked_add(1)?.max(*ram.start());
    let constants: [(_, u32); _] = [
        ("ROM-LAST", (*rom.end()).into()),
        ("RAM-FIRST", ram_first.into()),
        ("RAM-LAST", (*ram.end()).into()),
        ("ACIA-CONTROL", control.into()),
        ("ACIA-DATA", data.into()),
        ("ACIA-DECODED", decoded.into()),
        ("CPU-HZ", board.cpu_hz),
        ("ACIA-HZ", board.baud_clock_hz),
        ("ACIA-DIVISOR", 64),
    ];
    let lines = constants.iter().map(|(name, value)| format!("{value} CONSTANT {name}\n"));
    (*rom.start() == 0 && ram_first <= *ram.end() && board.interrupt).then(|| lines.collect())
}
