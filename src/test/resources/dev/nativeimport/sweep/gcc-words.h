/* Lets libclang read what gcc has preprocessed. Only the names that are declared matter, not their exact types. */
#define _Float16 float
#define _Float32 float
#define _Float64 double
#define _Float32x double
#define _Float64x long double
#define _Float128 long double
#define __malloc__(...) __malloc__
