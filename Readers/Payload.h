// Reads the samples that follow a header as plain or deflated bytes. ITK reads a part of them only for some
// formats, misses a cut or a wrong checksum in others, and sets NIfTI's NaN to 0.
#pragma once

#include "Readers/Scan.h"

namespace isodiamond::scan
{

struct Payload
{
  Path path;
  /// Where the bytes start in the file. If negative, they end with it.
  std::int64_t offset = 0;
  /// As gzip or zlib. Then the samples start `skipped` bytes into the stream.
  bool deflated = false;
  std::int64_t skipped = 0;
  bool bigEndian = false;
};

/// Makes the scan read from the payload, and refuses a file that is too short for the scan's sizes.
void readFrom(Payload payload, Scan& scan);

} // namespace isodiamond::scan
