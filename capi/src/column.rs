//! One field of each element of an array, whose type is known only at run time.

use core::ffi::c_void;

/// The type of the numbers in an `fmpd_column`.
#[repr(C)]
#[allow(missing_docs)]
pub enum fmpd_type {
    FMPD_INT8 = 1,
    FMPD_UINT8 = 2,
    FMPD_INT16 = 3,
    FMPD_UINT16 = 4,
    FMPD_INT32 = 5,
    FMPD_UINT32 = 6,
    FMPD_FLOAT = 7,
    FMPD_DOUBLE = 8,
}

/// One field of each element of an array. `FMPD_COLUMN` fills it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct fmpd_column {
    /// That field of the first element. It needs no alignment.
    pub first: *const c_void,
    /// The bytes from one element to the next.
    pub stride: usize,
    /// The number of elements.
    pub count: usize,
    /// An `fmpd_type`.
    pub kind: u8,
}

/// A column whose type is looked at once, and not for each entry.
#[derive(Clone, Copy)]
pub(crate) struct Reader<R> {
    read: unsafe fn(*const c_void) -> R,
    first: *const c_void,
    stride: usize,
}

impl<R: Read> Reader<R> {
    #[inline(always)]
    pub fn new(&fmpd_column { first, stride, kind, .. }: &fmpd_column) -> Self {
        Self { read: R::BY_TYPE[usize::from(kind.wrapping_sub(1) % 8)], first, stride }
    }

    /// # Safety
    ///
    /// The column is as its fields say, and has that entry.
    #[inline(always)]
    pub unsafe fn get(self, index: usize) -> R {
        // SAFETY: the caller vouches for it.
        unsafe { (self.read)(self.first.wrapping_byte_add(index.wrapping_mul(self.stride))) }
    }
}

/// A type that entries are read as.
pub(crate) trait Read: Copy + PartialOrd + 'static {
    const BY_TYPE: &[unsafe fn(*const c_void) -> Self; 8];
}

macro_rules! readers {
    ($($number:ty: $single:expr, $double:expr;)*) => {$(
        readers!($number: 1 i8 => Into::into, 2 u8 => Into::into, 3 i16 => Into::into, 4 u16 => Into::into,
            5 i32 => |entry| entry as _, 6 u32 => |entry| entry as _, 7 u32 => $single, 8 u64 => $double);
    )*};
    ($number:ty: $($kind:literal $stored:ty => $convert:expr),*) => {
        impl Read for $number {
            const BY_TYPE: &[unsafe fn(*const c_void) -> Self; 8] = &[$({
                // By this name the builder takes away its frame, which is a tenth of a lookup on a Cortex-M.
                #[unsafe(export_name = concat!("fmpd_private_read_", $kind, "_", stringify!($number)))]
                unsafe fn read(entry: *const c_void) -> $number {
                    let convert: fn($stored) -> $number = $convert;
                    // SAFETY: the caller vouches for the entry.
                    convert(unsafe { entry.cast::<$stored>().read_unaligned() })
                }
                read
            }),*];
        }
    };
}

readers! {
    f32: f32::from_bits, narrowed;
    f64: |bits| f32::from_bits(bits).into(), f64::from_bits;
    // The bits of a float, as a sign and a size, are in the order of its values.
    i64: |bits| signed((bits as i32) < 0, (bits << 1 >> 1).into()), |bits| signed((bits as i64) < 0, bits << 1 >> 1);
}

#[inline(always)]
pub(crate) fn signed(is_negative: bool, size: u64) -> i64 {
    if is_negative { -(size as i64) } else { size as i64 }
}

/// The `f32` nearest to the `f64` with these `bits`, or zero if that is not normal. A cast would link software doubles.
fn narrowed(bits: u64) -> f32 {
    let size = bits << 1 >> 1;
    // Ties go to even, and the exponents' biases differ by 896.
    let rounded = (size + (1 << 28) - 1 + (size >> 29 & 1)) >> 29;
    let single = match rounded.saturating_sub(896 << 23) {
        _ if size > f64::INFINITY.to_bits() => f32::NAN.to_bits(),
        ..0x80_0000 => 0,
        normal => normal.min(f32::INFINITY.to_bits().into()) as u32,
    };
    f32::from_bits(single | ((bits >> 63) as u32) << 31)
}
