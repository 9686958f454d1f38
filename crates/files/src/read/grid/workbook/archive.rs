//! The zip archive around an xlsx or an ods.

use std::io::{self, Cursor, Read};

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;
use zip::ZipArchive;

use super::{not_a_workbook, unreadable};
use crate::read::too_large;
use crate::read::xml_tree::{self, Element};

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

impl<'a> Archive<'a> {
    /// Counts the bytes as they come out, because the sizes that an archive declares may be false.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let mut bytes_left = MAX_FILE_BYTES as u64;
        for index in 0..zip.len() {
            let entry = zip.by_index(index).map_err(unreadable)?;
            // Entries may overlap, so packed bytes count too.
            let packed = entry.compressed_size();
            let unpacked = io::copy(&mut entry.take(bytes_left + 1), &mut io::sink()).map_err(unreadable)?;
            let size = unpacked.max(packed);
            if size > bytes_left {
                return Err(too_large("Once unpacked, the workbook"));
            }
            bytes_left -= size;
        }
        Ok(Self { zip })
    }

    pub fn contains(&self, path: &str) -> bool {
        self.find(path).is_some()
    }

    pub fn xml(&mut self, path: &str) -> Result<Element, Error> {
        let index = self.find(path).ok_or_else(not_a_workbook)?;
        let mut entry = self.zip.by_index(index).map_err(unreadable)?;
        let mut bytes = Vec::new();
        entry.read_to_end(&mut bytes).map_err(unreadable)?;
        let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
        xml_tree::parse(&text)
    }

    /// The index of the entry whose path ends in `path`. Of several, the one with the shortest path.
    fn find(&self, path: &str) -> Option<usize> {
        let ending = format!("/{}", path.to_lowercase());
        let matching = (0..self.zip.len()).filter_map(|index| {
            let name = self.zip.name_for_index(index)?.ok()?;
            let full_path = format!("/{}", name.to_lowercase().replace('\\', "/"));
            full_path.ends_with(&ending).then_some((full_path.len(), index))
        });
        matching.min().map(|(_length, index)| index)
    }
}
