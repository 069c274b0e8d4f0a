//! A set of small numbers, as bits.

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Set(Vec<u64>);

const WORD: usize = u64::BITS as usize;

impl Set {
    /// Holds numbers below `capacity`.
    pub fn of(capacity: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self(vec![0; capacity.div_ceil(WORD)]);
        members.into_iter().for_each(|member| set.insert(member));
        set
    }

    pub fn insert(&mut self, member: usize) {
        self.0[member / WORD] |= 1 << (member % WORD);
    }

    #[inline]
    pub fn has(&self, member: usize) -> bool {
        self.0[member / WORD] >> (member % WORD) & 1 == 1
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.common(self)
    }

    #[inline]
    pub fn common(&self, other: &Self) -> impl Iterator<Item = usize> {
        self.0.iter().zip(&other.0).enumerate().flat_map(|(at, (ours, theirs))| {
            let mut word = ours & theirs;
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
                word &= word - 1;
                Some(at * WORD + bit)
            })
        })
    }
}
