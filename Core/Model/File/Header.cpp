#include "Core/Model/File/Header.h"

#include "Core/Model/File/RangeCoder.h"
#include "Core/Support/Limits.h"

#include <cmath>

namespace isodiamond
{
namespace
{

/// The marks of a remainder are stored from bit 1 on.
constexpr int flagShift = std::countr_zero(marks::flags) - 1;

/// A decoder's `known` is empty.
template <class Coder>
HoleTree codeHoles(Coder& coder, const Domain& domain, const HoleTree& known)
{
  // By whether the subcubes are cells, and by what the earlier ones were.
  std::array<std::array<Odds, 256>, 2> holed;
  std::array<Odds, 256> mixed;
  return {domain, [&](const Cube& cube)
          {
            const HoleTree::Subcubes truth = known.subcubesOf(cube);
            const bool cells = cube.level == 1;
            HoleTree::Subcubes subcubes;
            forEachBit(HoleTree::subcubesIn(domain, cube),
                       [&](int corner)
                       {
                         const unsigned bit = 1U << corner;
                         if (!coder.bit(holed[int{cells}][bit | subcubes.holed], (truth.holed & bit) != 0))
                           return;
                         subcubes.holed |= bit;
                         if (!cells && coder.bit(mixed[bit | subcubes.mixed], (truth.mixed & bit) != 0))
                           subcubes.mixed |= bit;
                       });
            return subcubes;
          }};
}

ByteSpan nextPayload(ChunkReader& chunks)
{
  ByteSpan payload;
  if (!chunks.next(payload))
    failAsTooShort();
  return payload;
}

ModelSubject takeSubject(ByteSpan& bytes)
{
  ModelSubject subject;
  const auto surfaces = take<std::uint8_t>(bytes);
  const ValueRange values{take<double>(bytes), take<double>(bytes)};
  require(surfaces == 2 ? values.low <= values.high
                        : surfaces == 1 && std::isfinite(values.low) && values.low == values.high,
          "its isovalue or interval makes no sense");
  if (surfaces == 2)
    subject.interval = values;
  else
    subject.isovalue = values.low;
  subject.minimumComponentSize = take<std::int64_t>(bytes);
  require(subject.minimumComponentSize >= 0, "its minimum component size is negative");
  subject.arrayName = takeList<std::string>(bytes);
  return subject;
}

void takeFurtherCleaning(ByteSpan& bytes, ModelSubject& subject, Removals& removals)
{
  const auto [largest, fills, handleSize, cavities, handles] = take<std::array<std::int64_t, 5>>(bytes);
  require(largest >= 0 && (fills == 0 || fills == 1) && handleSize >= 0, "its cleaning makes no sense");
  Cleaning{subject.minimumComponentSize, largest, fills == 1, handleSize}.copyTo(subject);
  removals = {removals.removedComponents, cavities, handles};
}

Domain takeDomain(ByteSpan& bytes)
{
  const Domain domain{{take<Int3>(bytes)}};
  const auto [x, y, z] = domain.size.as<std::int64_t>();
  require(x >= 2 && y >= 2 && z >= 1 && std::max({x, y, z}) <= limits::samplesPerAxis &&
              x * y <= limits::samples / z,
          "the size of its volume makes no sense");
  return domain;
}

Space takeSpace(ByteSpan& bytes, const Domain& domain)
{
  Frame frame{take<Double3>(bytes), take<std::array<Double3, 3>>(bytes), {}};
  for (std::vector<double>& coordinates : frame.coordinates)
    coordinates = takeList<std::vector<double>>(bytes);
  try
  {
    return {std::move(frame), {0, 1, 2}, domain};
  }
  catch (const Failure&)
  {
    failAsDamaged("the frame of its volume is flat or not finite");
  }
}

Levels takeLevels(ByteSpan& bytes)
{
  auto tolerances = takeList<std::vector<float>>(bytes);
  require(tolerances.size() >= 2 && tolerances.size() <= Levels::most && tolerances.front() == 0 &&
              std::isinf(tolerances.back()) &&
              std::ranges::adjacent_find(tolerances, [](float a, float b) { return !(a < b); }) ==
                  tolerances.end(),
          "its tolerances do not rise from zero to infinity");
  return Levels(std::move(tolerances));
}

HoleTree holesOf(ByteSpan payload, const Domain& domain)
{
  Decoder decoder(payload);
  HoleTree holes = codeHoles(decoder, domain, {});
  decoder.finish();
  return holes;
}

} // namespace

void failAsTooShort()
{
  failAsDamaged("it was cut short before its first mesh");
}

void writeHeader(const ModelBase& base, ChunkWriter& chunks)
{
  std::vector<std::uint8_t> bytes;
  put(bytes, base.format);
  put(bytes, static_cast<std::uint8_t>(base.surfaces()));
  put(bytes, base.subject.interval.value_or(ValueRange{base.subject.isovalue, base.subject.isovalue}));
  put(bytes, base.subject.minimumComponentSize);
  putList(bytes, base.subject.arrayName);
  put(bytes, base.counts);
  put(bytes, base.removals.removedComponents);
  put(bytes, base.originSide);
  put(bytes, base.domain().size);
  const Frame& frame = base.space.frame();
  put(bytes, frame.origin);
  put(bytes, frame.axes);
  for (const std::vector<double>& coordinates : frame.coordinates)
    putList(bytes, coordinates);
  putList(bytes, base.distances.tolerances());
  putList(bytes, base.fieldErrors.tolerances());
  if (base.format > 1)
    put(bytes, std::array{base.subject.keepLargest, std::int64_t{base.subject.fillCavities},
                          base.subject.minimumHandleSize, base.removals.filledCavities,
                          base.removals.removedHandles});
  chunks.add(bytes);

  Encoder encoder;
  codeHoles(encoder, base.domain(), base.coverage.holeTree());
  chunks.add(encoder.finish());
}

std::shared_ptr<const ModelBase> readHeader(ChunkReader& chunks)
{
  ByteSpan bytes = nextPayload(chunks);
  const auto version = take<std::uint32_t>(bytes);
  require(version != 0, "its version is 0");
  if (version > newestFormat)
    throw Failure(Status::NewerFile, "The file is of a newer format, version " + std::to_string(version) +
                                         ", and this Isodiamond reads up to version " +
                                         std::to_string(newestFormat) + ". Install a later release.");
  ModelSubject subject = takeSubject(bytes);
  const auto counts = take<ModelCounts>(bytes);
  Removals removed{take<std::int64_t>(bytes)};
  const auto originSide = take<std::uint8_t>(bytes);
  require(originSide <= (subject.interval ? 2 : 1), "its first sample is on no side");
  const Domain domain = takeDomain(bytes);
  Space space = takeSpace(bytes, domain);
  Levels distances = takeLevels(bytes);
  Levels fieldErrors = takeLevels(bytes);
  if (version > 1)
    takeFurtherCleaning(bytes, subject, removed);
  require(bytes.empty(), "its header is longer than its contents");
  return std::make_shared<const ModelBase>(ModelBase{std::move(subject), counts, removed, originSide,
                                                     std::move(space),
                                                     Coverage(domain, holesOf(nextPayload(chunks), domain)),
                                                     std::move(distances), std::move(fieldErrors), version});
}

void putRemainder(std::vector<std::uint8_t>& payload, const Remainder& remainder)
{
  put(payload, static_cast<std::uint8_t>(unsigned{remainder.any} | remainder.flags >> flagShift));
  put(payload, remainder.distance);
  put(payload, remainder.field);
}

Remainder takeRemainder(ByteSpan& payload, const ModelBase& base)
{
  const auto [flags, distance, field] = take<std::array<std::uint8_t, 3>>(payload);
  const bool any = (flags & 1) != 0;
  require(any ? flags < 16 && distance < base.distances.top() && field <= base.fieldErrors.top()
              : (flags | distance | field) == 0,
          "a chunk's account of those after it makes no sense");
  return {any, distance, field, (flags & ~1U) << flagShift};
}

} // namespace isodiamond
