//! The instances that a run learns from and is judged on, and noticing when they change.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use magic_tsp_learn::{Data, Fingerprints, Model, Settings, Subject, validation_instance_of};
use magic_tsp_model::Walker;

use crate::files::say;
use crate::sets::{self, Entry, listed};

pub struct Material {
    pub data: Data,
    pub validation: Vec<Entry>,
    pub fingerprints: Fingerprints,
}

impl Material {
    /// Reads the `subject`'s files, and says what becomes of them.
    pub fn new(settings: &Settings, subject: &Subject) -> Result<Self> {
        let mut fingerprints = Fingerprints::default();
        let mut learned = Vec::new();
        if !subject.data.is_empty() {
            learned = usable("--data", &subject.data, settings.model, usize::MAX)?;
            fingerprints.data = Some(fingerprint(&learned));
            describe_data(&learned, settings);
        }
        let instances = Vec::from_iter(learned.iter().map(Entry::instance));
        let data = Data::new(instances.iter().map(AsRef::as_ref), settings.model);

        if subject.validation.is_empty() {
            let (shape, cities) = (subject.shape.unwrap_or_default(), settings.validation_cities);
            if !learned.is_empty() {
                say(format!(
                    "note: epochs are judged on {shape} instances of {cities} cities; --validation names others"
                ));
            }
            let entry = |index: usize| {
                Entry::new(
                    format!("validation:{}", index + 1),
                    validation_instance_of(shape, cities, index),
                    None,
                )
            };
            let validation = (0..settings.validation_instances).map(entry).collect();
            return Ok(Self { data, validation, fingerprints });
        }

        // The paper's search takes quadratic time too, so this limit suits every network.
        let mut validation =
            usable("--validation", &subject.validation, settings.model, Walker::MOST_CITIES)?;
        let (found, most) = (validation.len(), settings.validation_instances);
        if found > most {
            validation.truncate(most);
            say(format!(
                "note: --validation: the first {most} of {found} instances are used; --validation-instances changes that"
            ));
        }
        fingerprints.validation = Some(fingerprint(&validation));
        let seen = HashSet::<u64>::from_iter(learned.iter().map(Entry::fingerprint));
        let shared = validation.iter().filter(|entry| seen.contains(&entry.fingerprint())).count();
        if shared > 0 {
            say(format!(
                "warning: {shared} of the validation instances are in --data too, which flatters the gaps"
            ));
        }
        Ok(Self { data, validation, fingerprints })
    }
}

/// The instances at `paths` that `model` can use, and that have at most so many cities.
fn usable(flag: &str, paths: &[PathBuf], model: Model, most_cities: usize) -> Result<Vec<Entry>> {
    let too_large = format!("it has more than {most_cities} cities");
    let mut refused: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    let mut entries = Vec::new();
    for entry in sets::read(paths, &Default::default())?.into_iter().flat_map(|set| set.entries) {
        let objection = match entry.cities() > most_cities {
            true => Some(too_large.as_str()),
            false => Data::objection(&entry.instance(), model),
        };
        match objection {
            Some(why) => refused.entry(why).or_default().push(entry.name),
            None => entries.push(entry),
        }
    }
    for (why, names) in refused {
        say(format!("warning: {flag}: left out {}: {why}", listed(&names)));
    }
    ensure!(!entries.is_empty(), "{flag} has no instance that this network can use");
    Ok(entries)
}

fn describe_data(entries: &[Entry], settings: &Settings) {
    let sizes = || entries.iter().map(Entry::cities);
    let (least, most) = (sizes().min().unwrap_or(0), sizes().max().unwrap_or(0));
    let range = if least == most { most.to_string() } else { format!("{least} to {most}") };
    say(format!("Learning from {} instances of {range} cities", entries.len()));
    if most > settings.min_cities {
        say(format!(
            "note: a step takes {} to {} cities, and cuts a patch of neighbours from a larger instance; see --min-cities and --max-cities",
            settings.min_cities, settings.max_cities
        ));
    }
}

/// Of the instances in their order, and of their own tours' lengths.
fn fingerprint(entries: &[Entry]) -> u32 {
    static CRC_32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    let mut digest = CRC_32.digest();
    for entry in entries {
        digest.update(&entry.fingerprint().to_le_bytes());
        digest.update(&entry.own_length.unwrap_or_default().to_le_bytes());
    }
    digest.finalize()
}
