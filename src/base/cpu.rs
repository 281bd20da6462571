//! Runs hot code with the instructions that this processor has.

#[cfg(test)]
mod tests;

use super::lanes::{self, Lanes};

/// The widest instructions that may be used.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Instructions {
    Portable,
    /// With POPCNT, BMI and FMA.
    Avx2,
    Avx512,
}

/// `HAIPAI_PORTABLE=1` forbids all that are not portable, and `HAIPAI_NO_AVX512=1` the widest.
#[cfg(target_arch = "x86_64")]
fn detected() -> Instructions {
    use std::{arch::is_x86_feature_detected as has, sync::LazyLock};
    static DETECTED: LazyLock<Instructions> = LazyLock::new(|| {
        let is_set = |name| std::env::var_os(name).is_some_and(|set| !set.is_empty() && set != "0");
        let avx2 =
            has!("popcnt") && has!("lzcnt") && has!("bmi1") && has!("bmi2") && has!("avx2") && has!("fma");
        let avx512 = has!("avx512f")
            && has!("avx512vl")
            && has!("avx512bw")
            && has!("avx512dq")
            && has!("avx512vpopcntdq");
        match () {
            _ if !avx2 || is_set("HAIPAI_PORTABLE") => Instructions::Portable,
            _ if !avx512 || is_set("HAIPAI_NO_AVX512") => Instructions::Avx2,
            _ => Instructions::Avx512,
        }
    });
    *DETECTED
}

/// Calls `work`, compiled for this processor up to AVX2. Only what is `#[inline(always)]` in it gains.
#[inline(always)]
pub(crate) fn dispatch<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if detected() >= Instructions::Avx2 {
        #[target_feature(enable = "popcnt,lzcnt,bmi1,bmi2,avx2,fma")]
        fn modern<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: each feature that `modern` enables was just detected. Its safe twin is the plain call
        // below, and `tests/experiments/determinism.rs` holds the two equal.
        return unsafe { modern(work) };
    }
    work()
}

/// Work that is written once for vectors of every kind. Its `run` must be `#[inline(always)]`.
pub(crate) trait InLanes {
    type Output;

    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// As [`dispatch`], with the widest vectors that this processor has.
#[inline(always)]
pub(crate) fn in_lanes<W: InLanes>(work: W) -> W::Output {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(
            enable = "popcnt,lzcnt,bmi1,bmi2,avx2,fma,avx512f,avx512vl,avx512bw,avx512dq,avx512vpopcntdq"
        )]
        fn in_avx512<W: InLanes>(work: W) -> W::Output {
            work.run(lanes::Avx512::new())
        }
        #[target_feature(enable = "popcnt,lzcnt,bmi1,bmi2,avx2,fma")]
        fn in_avx2<W: InLanes>(work: W) -> W::Output {
            work.run(lanes::Avx2::new())
        }
        match detected() {
            // SAFETY: as in `dispatch`, with the same test. The twin is the call below.
            Instructions::Avx512 => return unsafe { in_avx512(work) },
            // SAFETY: likewise.
            Instructions::Avx2 => return unsafe { in_avx2(work) },
            Instructions::Portable => {}
        }
    }
    work.run(lanes::Portable)
}

/// A value that starts a cache line, so that no register's load straddles two.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub(crate) T);
