//! A map that is cheap to copy and then change in a few places.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

const SHARDS: usize = 64;

/// Copies share each shard until one of them writes to it.
#[derive(Clone)]
pub struct SharedMap<K, V>(Vec<Arc<FxHashMap<K, V>>>);

impl<K, V> Default for SharedMap<K, V> {
    fn default() -> Self {
        Self(vec![Arc::default(); SHARDS])
    }
}

impl<K: Copy + Eq + Hash, V: Clone> SharedMap<K, V> {
    /// A shard's own table goes by the lowest and the highest bits.
    fn shard(key: K) -> usize {
        (FxBuildHasher.hash_one(key) >> 20) as usize % SHARDS
    }

    pub fn get(&self, key: K) -> Option<&V> {
        self.0[Self::shard(key)].get(&key)
    }

    pub fn insert(&mut self, key: K, value: V) {
        Arc::make_mut(&mut self.0[Self::shard(key)]).insert(key, value);
    }

    pub fn or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        Arc::make_mut(&mut self.0[Self::shard(key)]).entry(key).or_default()
    }

    pub fn remove(&mut self, key: K) -> Option<V> {
        self.get(key)?;
        Arc::make_mut(&mut self.0[Self::shard(key)]).remove(&key)
    }

    /// In no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter().flat_map(|shard| shard.iter())
    }
}
