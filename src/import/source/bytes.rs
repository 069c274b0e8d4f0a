//! Files and archives, read no further than the limits.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::{FILE_BYTES, SourceError, UNPACKED_BYTES};

/// The bytes of a file, unpacked if it is gzip. An empty file is an error.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, SourceError> {
    let file = File::open(path)?;
    if file.metadata()?.len() > FILE_BYTES {
        return Err(SourceError::TooLarge);
    }
    // A pipe states no length, so the limit holds while reading too.
    let mut bytes = read_at_most(file, FILE_BYTES)?.ok_or(SourceError::TooLarge)?;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        bytes = unpack(MultiGzDecoder::new(bytes.as_slice()), UNPACKED_BYTES)?;
    }
    if bytes.is_empty() { Err(SourceError::Empty) } else { Ok(bytes) }
}

/// The file beside `path` with another extension, in any letter case: a shapefile's `.prj`.
/// An empty one counts as none.
pub fn read_sibling(path: &Path, extension: &str) -> Result<Option<Vec<u8>>, SourceError> {
    let mut capitalised = extension.to_lowercase();
    capitalised[..1].make_ascii_uppercase();
    [extension.to_lowercase(), extension.to_uppercase(), capitalised]
        .into_iter()
        .map(|spelling| path.with_extension(spelling))
        .find(|path| path.metadata().is_ok_and(|about| about.is_file() && about.len() > 0))
        .map(|path| read_bytes(&path))
        .transpose()
}

fn read_at_most(reader: impl Read, most: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    reader.take(most + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= most).then_some(bytes))
}

fn unpack(reader: impl Read, most: u64) -> Result<Vec<u8>, SourceError> {
    read_at_most(reader, most).map_err(SourceError::damaged)?.ok_or(SourceError::UnpacksTooLarge)
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// A zip file whose members together unpack within the limit.
pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// Unpacks every member once to measure it, as the sizes that a zip file states may be false.
    /// Bytes that pass are safe to hand to another crate's reader.
    pub fn open(bytes: &'a [u8]) -> Result<Self, SourceError> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(SourceError::damaged)?;
        if zip.decompressed_size().is_some_and(|size| size > u128::from(UNPACKED_BYTES)) {
            return Err(SourceError::UnpacksTooLarge);
        }
        let mut room = UNPACKED_BYTES;
        for index in 0..zip.len() {
            let member = zip.by_index(index).map_err(SourceError::damaged)?;
            let size = io::copy(&mut member.take(room + 1), &mut io::sink());
            let size = size.map_err(SourceError::damaged)?;
            room = room.checked_sub(size).ok_or(SourceError::UnpacksTooLarge)?;
        }
        Ok(Self(zip))
    }

    /// The members whose names end so, in any letter case, without macOS's shadow copies.
    pub fn names_ending(&self, ending: &str) -> Vec<String> {
        let ending = ending.to_lowercase();
        let names = self.0.file_names().flatten();
        names
            .filter(|name| name.to_lowercase().ends_with(&ending) && !name.starts_with("__MACOSX"))
            .map(String::from)
            .collect()
    }

    /// As [`read_sibling`], for a member of this archive.
    pub fn read_sibling(
        &mut self,
        member: &str,
        extension: &str,
    ) -> Result<Option<Vec<u8>>, SourceError> {
        let stem = member.rsplit_once('.').map_or("", |(stem, _)| stem);
        let wanted = format!("{stem}.{extension}");
        // Of the names that end so, only one that is no longer is the same.
        let name = self.names_ending(&wanted).into_iter().find(|name| name.len() == wanted.len());
        Ok(name.map(|name| self.read(&name)).transpose()?.filter(|bytes| !bytes.is_empty()))
    }

    pub fn read(&mut self, name: &str) -> Result<Vec<u8>, SourceError> {
        unpack(self.0.by_name(name).map_err(SourceError::damaged)?, UNPACKED_BYTES)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use flate2::Compression;
    use flate2::write::GzEncoder;

    use super::*;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
        packed.write_all(bytes).unwrap();
        packed.finish().unwrap()
    }

    #[test]
    fn gzip_is_unpacked_and_unpacking_stops_at_the_limit() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, gzip(b"id,x_m")).unwrap();
        assert_eq!(read_bytes(file.path()).unwrap(), b"id,x_m");
        let bomb = gzip(&[0; 5_000]);
        let unpacked = unpack(MultiGzDecoder::new(bomb.as_slice()), 4_999);
        assert!(matches!(unpacked, Err(SourceError::UnpacksTooLarge)));
    }

    #[test]
    fn empty_and_oversized_files_are_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        assert!(matches!(read_bytes(file.path()), Err(SourceError::Empty)));
        file.as_file().set_len(FILE_BYTES + 1).unwrap();
        assert!(matches!(read_bytes(file.path()), Err(SourceError::TooLarge)));
    }
}
