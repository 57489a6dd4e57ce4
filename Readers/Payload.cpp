#include "Readers/Payload.h"

#include <tbb/parallel_for.h>

#include <bit>
#include <fstream>
#include <memory>
#include <zlib.h>

namespace isodiamond::scan
{
namespace
{

/// Keeps the bytes from `first` on. It inflates all the stream, which must have `total`, for its checksum.
void inflateRange(std::istream& file, std::int64_t first, std::span<std::byte> kept, std::int64_t total)
{
  constexpr std::int64_t chunk = 1 << 18;
  constexpr int gzipOrZlib = 32 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzipOrZlib) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::vector<char> input(chunk);
  std::vector<std::byte> dropped(chunk);
  for (std::int64_t done = 0;;)
  {
    if (stream.avail_in == 0)
    {
      stream.avail_in = file.read(input.data(), chunk).gcount();
      stream.next_in = reinterpret_cast<Bytef*>(input.data());
    }
    const std::span room = done < first ? std::span(dropped).first(std::min(chunk, first - done))
                           : done < first + std::ssize(kept) ? kept.subspan(done - first)
                                                             : std::span(dropped);
    stream.next_out = reinterpret_cast<Bytef*>(room.data());
    stream.avail_out = std::min<std::size_t>(room.size(), 1 << 30);
    const int status = inflate(&stream, Z_NO_FLUSH);
    done += reinterpret_cast<std::byte*>(stream.next_out) - room.data();
    if (status == Z_BUF_ERROR)
      refuse("Its compressed samples are cut short.");
    if (status != Z_OK && status != Z_STREAM_END)
      refuse("Its compressed samples are damaged: ", stream.msg != nullptr ? stream.msg : zError(status),
             ".");
    if (status == Z_STREAM_END && done >= total)
      return;
    // Parallel compressors write several streams in a row.
    if (status == Z_STREAM_END)
      inflateReset(&stream);
  }
}

std::unique_ptr<std::istream> opened(const Path& path, std::int64_t offset)
{
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file)
    refuse("Cannot open '", path.string(), "': ", std::generic_category().message(errno), ".");
  file->seekg(offset);
  return file;
}

/// Copying from the system's cache is what takes the time, so threads share that.
void readRange(const Path& path, std::int64_t offset, std::span<std::byte> bytes)
{
  constexpr std::int64_t part = 1 << 24;
  tbb::parallel_for(
      std::int64_t{0}, std::ssize(bytes), part,
      [&](std::int64_t first)
      {
        if (!opened(path, offset + first)
                 ->read(reinterpret_cast<char*>(&bytes[first]), std::min(part, std::ssize(bytes) - first)))
          refuse("It is cut short.");
      });
}

} // namespace

void readFrom(Payload payload, Scan& scan)
{
  constexpr std::int64_t bestDeflation = 1040;
  if (!is_regular_file(payload.path))
    refuse("Its samples are to be in '", payload.path.string(), "', and there is no such file.");
  const auto size = static_cast<std::int64_t>(file_size(payload.path));
  const std::int64_t stepBytes = scan.layerBytes() * scan.size[2];
  const std::int64_t total = stepBytes * std::ssize(scan.times);
  if (payload.offset < 0)
    payload.offset = payload.deflated ? 0 : std::max<std::int64_t>(size - total, 0);
  if (total > (size - payload.offset) * (payload.deflated ? bestDeflation : 1))
    refuse("It is cut short: ", payload.path.filename().string(), " has ", size,
           " bytes, and the volume needs ", payload.offset + total,
           payload.deflated ? " before compression." : ".");
  scan.streams = !payload.deflated;
  scan.files = {payload.path.string()};
  scan.read = [=, layerBytes = scan.layerBytes(), width = bytesOf(scan.type)](
                  std::int64_t step, std::int64_t begin, std::int64_t end, std::byte* samples)
  {
    const std::span bytes(samples, (end - begin) * layerBytes);
    const std::int64_t first = step * stepBytes + begin * layerBytes;
    if (payload.deflated)
      inflateRange(*opened(payload.path, payload.offset), payload.skipped + first, bytes,
                   payload.skipped + total);
    else
      readRange(payload.path, payload.offset + first, bytes);
    if (width > 1 && payload.bigEndian != (std::endian::native == std::endian::big))
      for (std::byte* value = samples; value != samples + bytes.size(); value += width)
        std::reverse(value, value + width);
  };
}

} // namespace isodiamond::scan
