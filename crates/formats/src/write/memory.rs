/// The bytes that `writer` writes.
pub fn in_memory(writer: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    writer(&mut bytes).expect("writing to memory cannot fail");
    bytes
}
