use magic_tsp_formats::Part;
use magic_tsp_worker::{Reply, Request, Task};

use super::device::Device;
use super::worker::{Crash, Worker};

/// The texts in the file of this `name`. Any but UTF-8 takes a worker, for as long as this call.
pub async fn unpack<'a>(name: &str, bytes: &'a [u8]) -> Result<Vec<Part<'a>>, String> {
    if let Some(part) = Part::plain(bytes) {
        return Ok(vec![part]);
    }
    let request =
        Request { weights: Vec::new(), task: Task::Unpack(name.into(), bytes.to_vec().into()) };
    let ask = async || Worker::running("unpacker", Device::Cpu)?.ask(&request, &mut |_| {}).await;
    match ask().await {
        Ok(Reply::Unpacked(parts)) => Ok(parts),
        Ok(Reply::Refused(reason)) => Err(reason),
        Ok(_) => unreachable!("unpacking ends with the parts"),
        Err(Crash(reason)) => Err(format!(
            "{name} could not be unpacked ({reason}). Try again while online, or save it as CSV in UTF-8."
        )),
    }
}
