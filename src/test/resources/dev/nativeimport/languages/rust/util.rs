pub const N: i32 = 1;
