use std::borrow::Cow;

use crc::{CRC_64_XZ, Crc};
use magic_tsp_core::{Instance, Metric, Shape};

use crate::generate;

/// One instance of a set.
pub struct Entry {
    /// Its file's name without the extension; in a file of many, that with `:` and its number from 1.
    pub name: String,
    /// That of a tour which came with it.
    pub own_length: Option<f64>,
    cities: Cities,
}

enum Cities {
    Read(Box<Instance>),
    /// Drawn whenever they are needed, since all of a large set might not fit in memory.
    Drawn {
        shape: Shape,
        count: usize,
        seed: u64,
        index: usize,
    },
}

impl Entry {
    pub fn new(name: String, instance: Instance, tour: Option<&[usize]>) -> Self {
        let own_length = tour.map(|tour| instance.length(tour, true));
        Self { name, own_length, cities: Cities::Read(instance.into()) }
    }

    /// The `index`th random instance under `seed`.
    pub fn drawn(shape: Shape, count: usize, seed: u64, index: usize) -> Self {
        let name = format!("{shape}{count}:{}", index + 1);
        Self { name, own_length: None, cities: Cities::Drawn { shape, count, seed, index } }
    }

    pub fn cities(&self) -> usize {
        match self.cities {
            Cities::Read(ref instance) => instance.cities(),
            Cities::Drawn { count, .. } => count,
        }
    }

    pub fn instance(&self) -> Cow<'_, Instance> {
        match self.cities {
            Cities::Read(ref instance) => Cow::Borrowed(instance),
            Cities::Drawn { shape, count, seed, index } => Cow::Owned(
                generate::instance(shape, count, seed, index).expect("the count was checked"),
            ),
        }
    }

    /// A checksum of all that decides its tours' lengths. Caches and checkpoints keep these, so the
    /// way that it is worked out may not change.
    pub fn fingerprint(&self) -> u64 {
        static CRC_64: Crc<u64> = Crc::<u64>::new(&CRC_64_XZ);
        let instance = self.instance();
        let mut digest = CRC_64.digest();
        digest.update(instance.metric().to_string().as_bytes());
        let mut add = |value: f64| digest.update(&value.to_le_bytes());
        for (city, point) in instance.points().unwrap_or_default().iter().enumerate() {
            [point.x, point.y].into_iter().chain(instance.height(city)).for_each(&mut add);
        }
        if instance.metric() == Metric::Explicit {
            for from in 0..instance.cities() {
                (0..instance.cities()).for_each(|to| add(instance.distance(from, to)));
            }
        }
        for &(a, b) in instance.fixed_edges() {
            add(a as f64);
            add(b as f64);
        }
        digest.finalize()
    }
}
