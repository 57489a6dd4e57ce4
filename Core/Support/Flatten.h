// Marks a hot function whose calls are all to be inlined.
#pragma once

// With a sanitizer's checks, such a function takes minutes to compile.
#ifdef ISODIAMOND_SANITIZE
#define ISODIAMOND_FLATTEN
#else
#define ISODIAMOND_FLATTEN [[gnu::flatten]]
#endif
