//! The table in which an image says which pairs of words its compiler fuses.

use rustc_hash::FxHashMap;

use crate::image::Image;
use crate::image::analysis::dictionary::Lexicon;

const TABLE_NAME: &str = "FUSIONS";
/// Stops the expansion of a table that loops.
const MAX_PARTS: usize = 16;

/// For each fused word, the two that it stands for.
#[derive(Default)]
pub struct Fusions(FxHashMap<u16, [u16; 2]>);

impl Fusions {
    /// Reads the triples `first second fused` from the body of `FUSIONS`, as far as a zero cell.
    pub fn read(image: &Image, dictionary: &Lexicon) -> Self {
        let mut pairs = FxHashMap::default();
        let table = dictionary.words.iter().find(|word| word.name == TABLE_NAME);
        if let Some((_, body)) =
            table.and_then(|table| dictionary.threading.code_field(image, table.xt))
        {
            let cells = (body..u16::MAX).step_by(2).map_while(|address| image.cell(address));
            let cells: Vec<u16> = cells.take_while(|&xt| xt != 0).collect();
            for &[first, second, fused] in cells.as_chunks().0 {
                pairs.entry(fused).or_insert([first, second]);
            }
        }
        Self(pairs)
    }

    /// Every word that the table mentions.
    pub fn words(&self) -> impl Iterator<Item = u16> {
        self.0.iter().flat_map(|(&fused, &[first, second])| [first, second, fused])
    }

    /// The words that `xt` stands for. Expansion stops at any word for which `keep` is true.
    pub fn expand(&self, xt: u16, mut keep: impl FnMut(u16) -> bool) -> Vec<u16> {
        let (mut parts, mut pending) = (Vec::new(), vec![xt]);
        while let Some(part) = pending.pop() {
            match self.0.get(&part) {
                _ if parts.len() + pending.len() > MAX_PARTS => return vec![xt],
                Some(&[first, second]) if !keep(part) => pending.extend([second, first]),
                _ => parts.push(part),
            }
        }
        parts
    }
}
