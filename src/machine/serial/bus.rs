//! The wiring of a serial board: which part answers at which address.

use super::chip::Chip;
use super::memory::{FLOATING, Memory};
use super::{Board, Channel, Device, Paging, Space};
use crate::image::Image;
use crate::z80::cpu::{Bus, Clock};

/// A character display's status: not busy, with the cursor at home.
const LCD_READY: u8 = 0;

#[derive(Clone)]
pub(super) struct Wiring {
    pub memory: Memory,
    pub chip: Chip,
    device: Device,
    space: Space,
    interrupt_wired: bool,
    paging: Option<Paging>,
    ram_half_port: Option<u8>,
    lcd_port: Option<u8>,
    /// Until the guest has touched the chip, a reset may be coming that would lose a byte.
    pub chip_in_use: bool,
    /// When the guest last wrote a byte or a bit to send; 0 if it never has.
    pub last_sent_at: u64,
    /// How often it has read the device since a byte last went either way.
    pub polls: u64,
    /// The first port with nothing there that it has read since it last read the device, and
    /// how many such reads there have been.
    pub stray_reads: Option<(u8, u64)>,
}

impl Wiring {
    /// The board at power-on, with `image` in its ROM and RAM.
    pub fn new(board: &Board, image: &Image) -> Self {
        Self {
            memory: Memory::new(board, image),
            chip: Chip::new(board),
            device: board.device,
            space: board.space,
            interrupt_wired: board.interrupt,
            paging: board.paging,
            ram_half_port: board.ram_half_port,
            lcd_port: board.lcd_port,
            chip_in_use: matches!(board.device, Device::Simple { .. }),
            last_sent_at: 0,
            polls: 0,
            stray_reads: None,
        }
    }

    /// Whether a byte that arrives would pull /INT.
    pub fn receives_by_interrupt(&self) -> bool {
        self.interrupt_wired && self.chip.interrupts_on_receive()
    }

    /// A test of whether `address` reaches a register of the device.
    fn decoder(&self, address: u16) -> impl Fn(u16) -> bool + use<> {
        let decoded = match self.space {
            Space::Ports { decoded } => decoded.into(),
            Space::Memory => u16::MAX,
        };
        move |register| (address ^ register) & decoded == 0
    }

    /// Reads the device, if it answers at `address`.
    fn read_device(&mut self, address: u16, clock: &mut Clock) -> Option<u8> {
        let selects = self.decoder(address);
        let byte = match (self.device, &mut self.chip) {
            (Device::Acia { control, .. }, Chip::Acia(acia)) if selects(control) => acia.status(),
            (Device::Acia { data, .. }, Chip::Acia(acia)) if selects(data) => {
                clock.stop();
                acia.read_data()
            }
            (Device::Simple { input, .. }, Chip::Acia(acia)) if selects(input) => {
                clock.stop();
                if acia.has_byte() { acia.read_data() } else { 0 }
            }
            (Device::Simple { status: Some(status), available, ready, .. }, Chip::Acia(acia))
                if selects(status) =>
            {
                ready | if acia.has_byte() { available } else { 0 }
            }
            (Device::Sio { control, data, .. }, Chip::Sio(sio, _)) => {
                if let Some(channel) = channel_at(control, &selects) {
                    sio.read_control(channel, clock.now())
                } else {
                    let channel = channel_at(data, &selects)?;
                    clock.stop();
                    sio.channel_mut(channel).read_data()
                }
            }
            (Device::BitBang { receive, .. }, Chip::Pins(pins)) if selects(receive.port.into()) => {
                let event = pins.next_event();
                let is_high = pins.read_receive(clock.now());
                if pins.next_event() != event {
                    clock.stop();
                }
                if is_high { FLOATING } else { !receive.mask() }
            }
            _ => return None,
        };
        // Reads of a pin while a byte is due there do not show that the guest wants another.
        let is_receiving = matches!(&self.chip, Chip::Pins(pins) if pins.has_byte());
        (self.polls, self.stray_reads) = (if is_receiving { 0 } else { self.polls + 1 }, None);
        if !std::mem::replace(&mut self.chip_in_use, true) {
            clock.stop();
        }
        Some(byte)
    }

    /// Writes to the device, and says whether it answers at `address`.
    fn write_device(&mut self, address: u16, byte: u8, clock: &mut Clock) -> bool {
        let (selects, now) = (self.decoder(address), clock.now());
        let sends = match (self.device, &mut self.chip) {
            (Device::Acia { control, .. }, Chip::Acia(acia)) if selects(control) => {
                acia.write_control(byte);
                false
            }
            (
                Device::Acia { data: output, .. } | Device::Simple { output, .. },
                Chip::Acia(acia),
            ) if selects(output) => {
                acia.write_data(byte, now);
                true
            }
            (Device::Sio { control, data, console }, Chip::Sio(sio, _)) => {
                if let Some(channel) = channel_at(control, &selects) {
                    sio.write_control(channel, byte);
                    false
                } else if let Some(channel) = channel_at(data, &selects) {
                    sio.channel_mut(channel).write_data(byte, now);
                    channel == console && sio.channel(channel).next_shift().is_some()
                } else {
                    return false;
                }
            }
            (Device::BitBang { transmit, rts, .. }, Chip::Pins(pins)) => {
                let rts = rts.filter(|rts| selects(rts.port.into()));
                let transmits = selects(transmit.port.into());
                match rts {
                    Some(rts) => pins.write_rts(byte & rts.mask() != 0),
                    None if !transmits => return false,
                    None => {}
                }
                transmits && pins.write_transmit(byte & transmit.mask() != 0, now)
            }
            _ => return false,
        };
        if sends {
            (self.last_sent_at, self.polls) = (now, 0);
        }
        self.chip_in_use = true;
        clock.stop();
        true
    }

    #[cold]
    fn read_mapped(&mut self, address: u16, clock: &mut Clock) -> u8 {
        self.read_device(address, clock).unwrap_or(self.peek(address))
    }

    #[cold]
    fn write_mapped(&mut self, address: u16, byte: u8, clock: &mut Clock) {
        if !self.write_device(address, byte, clock) {
            self.memory.write(address, byte);
        }
    }

    #[inline(always)]
    fn is_mapped(&self) -> bool {
        matches!(self.space, Space::Memory)
    }
}

/// The channel whose port, of these two, is selected.
fn channel_at(ports: [u8; 2], selects: &impl Fn(u16) -> bool) -> Option<Channel> {
    [Channel::A, Channel::B].into_iter().find(|&channel| selects(ports[channel as usize].into()))
}

impl Bus for Wiring {
    #[inline(always)]
    fn peek(&self, address: u16) -> u8 {
        self.memory.read(address)
    }

    #[inline(always)]
    fn read(&mut self, address: u16, clock: &mut Clock) -> u8 {
        if self.is_mapped() { self.read_mapped(address, clock) } else { self.peek(address) }
    }

    #[inline(always)]
    fn write(&mut self, address: u16, byte: u8, clock: &mut Clock) {
        if self.is_mapped() {
            self.write_mapped(address, byte, clock);
        } else {
            self.memory.write(address, byte);
        }
    }

    #[inline(never)]
    fn input(&mut self, port: u16, clock: &mut Clock) -> u8 {
        let [_, low] = port.to_be_bytes();
        if !self.is_mapped()
            && let Some(byte) = self.read_device(port, clock)
        {
            byte
        } else if self.lcd_port == Some(low) {
            LCD_READY
        } else {
            self.stray_reads.get_or_insert((low, 0)).1 += 1;
            FLOATING
        }
    }

    #[inline(never)]
    fn output(&mut self, port: u16, byte: u8, clock: &mut Clock) {
        let [_, low] = port.to_be_bytes();
        if let Some(paging) = self.paging.filter(|paging| paging.port == low) {
            self.memory.page(paging.switch, byte);
        }
        if self.ram_half_port == Some(low) {
            self.memory.choose_half(byte & 1 == 1);
        }
        if !self.is_mapped() {
            self.write_device(port, byte, clock);
        }
    }

    fn interrupt(&self) -> Option<u8> {
        self.chip.interrupt().filter(|_| self.interrupt_wired)
    }
}
