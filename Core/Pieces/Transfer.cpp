#include "Core/Pieces/Transfer.h"
#include "Core/Support/Buffer.h"

namespace isodiamond
{
namespace
{

/// One number for each element of a box, as bytes. Null data stands for zeros.
struct Column
{
  const std::uint8_t* data;
  std::size_t width;
  std::int64_t stride; ///< In bytes.
  Window window;
  /// Of marks: the bits that count.
  std::uint8_t bits = 0;
};

std::size_t widthOf(SampleType type)
{
  return withType(Samples{nullptr, type}, [](const auto* data) { return sizeof *data; });
}

Window cellsOf(const Window& samples, const Domain& domain)
{
  return Window::between(samples.first, samples.last() - domain.diagonal());
}

/// What the other processes must know of a piece.
struct Label
{
  Window used;
  bool hiddenSamples;
  bool hiddenCells;
};

/// The columns of the arrays, and then those of the hidden samples and cells.
struct Block
{
  Label label;
  std::vector<Column> columns;

  /// What it has for a column of a box of samples.
  [[nodiscard]] Window overlap(std::size_t column, const Window& samples, const Domain& domain) const
  {
    const Window common = label.used.within(samples);
    return column + 1 == columns.size() ? cellsOf(common, domain) : common;
  }
};

Block blockOf(const Piece& piece, const VolumeSize& size, const Domain& domain)
{
  const Window box = windowOf(piece.box, size);
  Block block{{windowOf(piece.used.value_or(piece.box), size).within(box).within({{}, domain}),
               piece.hiddenSamples.bytes != nullptr, piece.hiddenCells.bytes != nullptr},
              {}};
  const auto add = [&](const std::vector<Samples>& components)
  {
    for (const Samples& samples : components)
    {
      if (box.count() != 0 && (samples.data == nullptr || samples.stride < 1))
        throw Failure(Status::InvalidVolume,
                      "A piece's samples are a null pointer, or their stride is below 1.");
      const std::size_t width = widthOf(samples.type);
      block.columns.push_back({static_cast<const std::uint8_t*>(samples.data), width,
                               samples.stride * static_cast<std::int64_t>(width), box});
    }
  };
  add(piece.components);
  std::ranges::for_each(piece.carried, add);
  block.columns.push_back({piece.hiddenSamples.bytes, 1, 1, box, piece.hiddenSamples.bits});
  block.columns.push_back({piece.hiddenCells.bytes, 1, 1, cellsOf(box, domain), piece.hiddenCells.bits});
  return block;
}

Piece pieceOf(std::span<const Column> columns, const ArrayTypes& arrays)
{
  Piece piece;
  std::size_t next = 0;
  for (const std::size_t width : arrays.widths)
  {
    std::vector<Samples>& components =
        piece.components.empty() ? piece.components : piece.carried.emplace_back();
    for (; components.size() < width; ++next)
      components.push_back({columns[next].data, arrays.types[next],
                            columns[next].stride / static_cast<std::int64_t>(columns[next].width)});
  }
  piece.hiddenSamples = {columns[next].data, columns[next].bits};
  piece.hiddenCells = {columns[next + 1].data, columns[next + 1].bits};
  return piece;
}

void copy(const Column& from, const Window& region, std::uint8_t* to, const Window& target, Job& job)
{
  if (region.count() == 0)
    return;
  const std::int64_t length = region.box.size.x;
  const auto copyRow = [&](Int3 first)
  {
    std::uint8_t* row = to + target.index(first) * static_cast<std::int64_t>(from.width);
    const std::uint8_t* source =
        from.data != nullptr ? from.data + from.window.index(first) * from.stride : nullptr;
    if (source == nullptr)
      std::fill_n(row, length * from.width, 0);
    else if (from.bits != 0)
      std::transform(source, source + length, row, [&](std::uint8_t byte) { return byte & from.bits; });
    else if (from.stride == static_cast<std::int64_t>(from.width))
      std::memcpy(row, source, length * from.width);
    else
      for (std::int64_t x = 0; x < length; ++x)
        std::memcpy(row + x * from.width, source + x * from.stride, from.width);
  };
  job.forRanges(region.count() / length, 1 + (1 << 18) / length,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t row = begin; row < end; ++row)
                    copyRow(region.at(row * length));
                });
}

/// Whether the blocks have every sample of a box.
bool cover(std::span<const Block> blocks, const Window& box)
{
  if (box.count() == 0 || blocks.empty())
    return box.count() == 0;
  const Window common = blocks[0].label.used.within(box);
  if (common.count() == 0)
    return cover(blocks.subspan(1), box);
  Int3 first = box.first;
  Int3 last = box.last();
  for (int axis = 0; axis < 3; ++axis)
  {
    Int3 below = last;
    Int3 above = first;
    below[axis] = common.first[axis] - 1;
    above[axis] = common.last()[axis] + 1;
    if (!cover(blocks.subspan(1), Window::between(first, below)) ||
        !cover(blocks.subspan(1), Window::between(above, last)))
      return false;
    first[axis] = common.first[axis];
    last[axis] = common.last()[axis];
  }
  return true;
}

/// `owner` is that of the first block, if its arrays outlive this call.
HeldSamples gather(std::span<const Block> blocks, const std::optional<std::shared_ptr<const void>>& owner,
                   const ArrayTypes& arrays, const Domain& domain, Job& job)
{
  const Window& held = domain.held;
  const std::size_t count = arrays.types.size();
  const auto windowAt = [&](std::size_t column)
  { return column == count + 1 ? cellsOf(held, domain) : held; };
  HeldSamples samples;
  if (const Window& box = blocks.empty() ? held : blocks[0].columns[0].window;
      owner && cover(blocks.first(1), held) &&
      box.index(held.last()) - box.index(held.first) + 1 == held.count())
  {
    std::vector<Column> columns = blocks[0].columns;
    for (Column& column : columns)
      column.data += column.data != nullptr ? column.window.index(held.first) * column.stride : 0;
    samples.piece = pieceOf(columns, arrays);
    samples.piece.owner = *owner;
    return samples;
  }

  const bool gaps = !cover(blocks, held);
  const auto buffers = std::make_shared<std::vector<Buffer<std::uint8_t>>>(count + 2);
  std::vector<Column> columns;
  for (std::size_t i = 0; i < count + 2; ++i)
  {
    const std::size_t width = i < count ? widthOf(arrays.types[i]) : 1;
    const Window window = windowAt(i);
    Buffer<std::uint8_t>& buffer = (*buffers)[i];
    if ((i == count && gaps) || i < count ||
        std::ranges::any_of(blocks, [&](const Block& block) { return block.columns[i].data != nullptr; }))
      buffer = gaps || i > count ? Buffer<std::uint8_t>(width * window.count(), i == count ? 1 : 0)
                                 : Buffer<std::uint8_t>(width * window.count());
    for (std::size_t block = buffer.empty() ? 0 : blocks.size(); block-- > 0;)
      copy(blocks[block].columns[i], blocks[block].overlap(i, held, domain), buffer.data(), window, job);
    columns.push_back({buffer.data(), width, static_cast<std::int64_t>(width), window, 0xff});
    samples.bytes += buffer.bytes();
  }
  samples.piece = pieceOf(columns, arrays);
  samples.piece.owner = buffers;
  return samples;
}

void sendOverlap(const Block& block, const Domain& domain, Bytes& message, Job& job)
{
  for (std::size_t i = 0; i < block.columns.size(); ++i)
    if (const Column& column = block.columns[i]; column.data != nullptr)
    {
      const Window region = block.overlap(i, domain.held, domain);
      const std::size_t start = message.size();
      message.resize(start + column.width * region.count());
      copy(column, region, message.data() + start, region, job);
    }
}

Block receiveOverlap(const Label& label, const ArrayTypes& arrays, const Domain& domain, Received& message)
{
  const std::size_t count = arrays.types.size();
  Block block{label, std::vector<Column>(count + 2)};
  for (std::size_t i = 0; i < count + 2; ++i)
  {
    const std::size_t width = i < count ? widthOf(arrays.types[i]) : 1;
    const Window region = block.overlap(i, domain.held, domain);
    const bool sent = i < count || (i == count ? label.hiddenSamples : label.hiddenCells);
    block.columns[i] = {sent ? message.skip(width * region.count()) : nullptr, width,
                        static_cast<std::int64_t>(width), region};
  }
  return block;
}

/// Gathers the labels of all pieces. It sets the processes of the subdomains, and the arrays.
std::vector<Label> introduce(std::span<const Piece> pieces, std::span<const Block> blocks,
                             Distribution& distribution, Collectives& collectives)
{
  Bytes own;
  for (std::size_t i = 0; i < pieces.size(); ++i)
  {
    const ArrayTypes arrays = ArrayTypes::of(pieces[i]);
    send(own, blocks[i].label);
    sendList(own, arrays.types, arrays.widths);
  }
  std::vector<Label> labels;
  const std::vector<Bytes> messages = collectives.toAll(own);
  for (int process = 0; process < collectives.size(); ++process)
    for (Received message(messages[process]); !message.done();)
    {
      labels.push_back(message.value<Label>());
      distribution.subdomains.push_back({{}, process});
      const ArrayTypes arrays{message.list<SampleType>(), message.list<std::size_t>()};
      if (labels.back().used.count() == 0)
        continue;
      if (!distribution.arrays.widths.empty() && distribution.arrays != arrays)
        throw Failure(Status::InvalidVolume,
                      "The pieces of the volume have different arrays, or arrays of different types.");
      distribution.arrays = arrays;
    }
  if (distribution.arrays.widths.empty() || distribution.arrays.widths[0] == 0)
    throw Failure(Status::InvalidVolume, "No piece of the volume has any samples.");
  return labels;
}

} // namespace

ArrayTypes ArrayTypes::of(const Piece& piece)
{
  ArrayTypes arrays;
  const auto add = [&](const std::vector<Samples>& components)
  {
    arrays.widths.push_back(components.size());
    std::ranges::transform(components, std::back_inserter(arrays.types), &Samples::type);
  };
  add(piece.components);
  std::ranges::for_each(piece.carried, add);
  return arrays;
}

Piece ArrayTypes::emptyPiece() const
{
  return pieceOf(std::vector(types.size() + 2, Column{nullptr, 1, 1, {}}), *this);
}

HeldSamples samplesFor(const Domain& domain, const Piece& piece, const VolumeSize& size, Job& job)
{
  const std::array blocks{blockOf(piece, size, domain)};
  if (piece.components.empty() || !cover(blocks, domain.held))
    throw Failure(Status::InvalidVolume,
                  "The source of the volume did not give the slab that it was asked for.");
  return gather(blocks, piece.owner, ArrayTypes::of(piece), domain, job);
}

Distribution distribute(std::span<const Piece> pieces, const VolumeSize& size, Collectives& collectives,
                        Job& job)
{
  const Domain whole = domainOf(size);
  std::vector<Block> own;
  for (const Piece& piece : pieces)
    own.push_back(blockOf(piece, size, whole));
  Distribution distribution;
  const std::vector<Label> labels = introduce(pieces, own, distribution, collectives);
  std::vector<Subdomain>& subdomains = distribution.subdomains;
  std::vector<Window> used(labels.size());
  std::ranges::transform(labels, used.begin(), &Label::used);
  const std::vector<Window> tiles = tilingNear(used, whole);
  for (std::size_t i = 0; i < subdomains.size(); ++i)
    subdomains[i].own = tiles[i];
  const auto feeds = [&](const Label& label, const Subdomain& subdomain)
  { return !subdomain.empty() && label.used.within(domainOf(subdomain, whole).held).count() != 0; };

  const auto quiet = Job::Stage::quiet(job);
  std::vector<Bytes> messages(collectives.size());
  for (const Subdomain& subdomain : subdomains)
    for (const Block& block : own)
      if (subdomain.process != collectives.rank() && feeds(block.label, subdomain))
        sendOverlap(block, domainOf(subdomain, whole), messages[subdomain.process], job);
  messages = collectives.exchange(std::move(messages));

  std::vector<Received> received(messages.begin(), messages.end());
  const std::size_t firstOwn =
      std::ranges::lower_bound(subdomains, collectives.rank(), {}, &Subdomain::process) - subdomains.begin();
  for (const Subdomain& subdomain : std::span(subdomains).subspan(firstOwn, pieces.size()))
  {
    std::vector<Block> blocks;
    std::optional<std::shared_ptr<const void>> owner;
    for (std::size_t i = 0; i < labels.size(); ++i)
    {
      const int process = subdomains[i].process;
      if (!feeds(labels[i], subdomain))
        continue;
      if (process == collectives.rank() && blocks.empty())
        owner = pieces[i - firstOwn].owner;
      blocks.push_back(process == collectives.rank()
                           ? own[i - firstOwn]
                           : receiveOverlap(labels[i], distribution.arrays, domainOf(subdomain, whole),
                                            received[process]));
    }
    distribution.samples.push_back(
        subdomain.empty() ? HeldSamples{}
                          : gather(blocks, owner, distribution.arrays, domainOf(subdomain, whole), job));
  }
  return distribution;
}

} // namespace isodiamond
