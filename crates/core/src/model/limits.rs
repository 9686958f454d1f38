//! Sizes past which input is refused at once.

pub const MAX_TASKS: usize = 2_000;
pub const MAX_TICKS: u64 = 1_000_000_000_000_000;
pub const MAX_DECIMALS: u8 = 6;
/// Holds for a file once unpacked, too.
pub const MAX_FILE_BYTES: usize = 5_000_000;
/// A custom pattern has to fit in a link.
pub const MAX_CUSTOM_RELEASES: usize = 5_000;
/// The most jobs in one schedule.
pub const MAX_JOBS: usize = 250_000;
/// The most values from one call to `curve`.
pub const MAX_CURVE_POINTS: u64 = 1_000_000;
