#include "Core/Field/ErrorTables.h"

#include "Core/Field/Ascent.h"
#include "Core/Field/BrickPack.h"
#include "Core/Field/Normalised.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <memory>

namespace isodiamond
{
namespace
{

using ErrorTables = std::vector<ErrorTable>;
constexpr int side = BrickPack::side;

/// Whether a brick is whole, and all its samples are the same, as in the air around most scans.
template <class T>
bool isUniform(const Field& field, Int3 brick)
{
  if (field.samples().stride != 1 || !field.coverage().isWhole({BrickPack::level, brick}))
    return false;
  const T* first = static_cast<const T*>(field.samples().data) + field.domain().held.index(brick * side);
  for (int z = 0; z <= side; ++z)
    for (int y = 0; y <= side; ++y)
    {
      const T* row = first + field.domain().held.box.index({0, y, z});
      if (*row != *first || !std::equal(row, row + side, row + 1))
        return false;
    }
  return true;
}

/// Fills one row of samples in one lane of a pack. The row is counted as the pack has it.
template <class T>
void loadRow(const Field& field, Normalised<T> normalised, Int3 brick, Int3 inPack, BrickPack::Lanes* target,
             std::size_t lane)
{
  const Domain& domain = field.domain();
  const std::int64_t stride = field.samples().stride;
  const T* data = static_cast<const T*>(field.samples().data);
  const int parity = parityOf(brick);
  const Int3 start = brick * side + mirrored(inPack, parity & 6, side);
  const std::int64_t index = domain.held.index(start);
  // The same row of the next layer.
  if (const Int3 next = start + Int3{0, 0, (parity & 4) != 0 ? -1 : 1}; domain.held.contains(next))
    __builtin_prefetch(data + domain.held.index(next) * stride);
  const Bits& valid = field.coverage().validSamples();
  const auto inBox = static_cast<unsigned>(lowBits(std::min(side + 1, domain.size.x - start.x)));
  const unsigned present = !domain.contains(start) ? 0 : valid.empty() ? inBox : inBox & valid.window(index);
  std::array<float, side + 1> row; // NOLINT(*-member-init): written before read
  if (present == lowBits(side + 1) && stride == 1)
    std::transform(data + index, data + index + row.size(), row.begin(), normalised);
  else
    for (int x = 0; x <= side; ++x)
      row[x] = ((present >> x) & 1) != 0 ? normalised(data[(index + x) * stride]) : BrickPack::missing;
  if ((parity & 1) != 0)
    for (int x = 0; x <= side; ++x)
      target[side - x][lane] = row[x];
  else
    for (int x = 0; x <= side; ++x)
      target[x][lane] = row[x];
}

/// Gives each brick a lane. One layer of the pack at a time stays in the nearest cache.
template <class T>
void loadBricks(const Field& field, Normalised<T> normalised, std::span<const Int3> bricks, BrickPack& pack)
{
  for (int z = 0; z <= side; ++z)
    for (std::size_t lane = 0; lane < bricks.size(); ++lane)
      for (int y = 0; y <= side; ++y)
        loadRow(field, normalised, bricks[lane], {0, y, z}, &pack.samples[BrickPack::box.index({0, y, z})],
                lane);
}

void raise(std::uint16_t& shared, std::uint16_t value)
{
  const std::atomic_ref<std::uint16_t> target(shared);
  for (std::uint16_t seen = target.load(std::memory_order_relaxed);
       seen < value && !target.compare_exchange_weak(seen, value, std::memory_order_relaxed);)
  {
  }
}

class TableBuilder
{
public:
  TableBuilder(const Field& field, const ExactRange& range, ErrorTables& tables)
      : field_(field), tables_(tables)
  {
    withType(field.samples(),
             [&]<class T>(const T* data)
             {
               const Normalised<T> normalised(range);
               isUniform_ = [&field](Int3 brick) { return isUniform<T>(field, brick); };
               load_ = [&field, normalised](std::span<const Int3> bricks, BrickPack& pack)
               { loadBricks(field, normalised, bricks, pack); };
               read_ = [&field, normalised, data](Int3 sample)
               { return normalised(data[field.domain().held.index(sample) * field.samples().stride]); };
             });
  }

  /// No other thread may be at work on a brick that touches these.
  void addBricks(std::span<const Int3> bricks, BrickPack& pack) const
  {
    std::vector<Int3> varied;
    for (const Int3& brick : bricks)
      if (isUniform_(brick))
        addUniformBrick(brick);
      else
        varied.push_back(brick);
    for (std::size_t first = 0; first < varied.size(); first += BrickPack::lanes)
      addPack(
          std::span(varied).subspan(first, std::min<std::size_t>(BrickPack::lanes, varied.size() - first)),
          pack);
  }

private:
  using Corners = Ascent::Corners;

  /// What a brick's tetrahedron finds at one of its ancestors.
  struct Ancestor
  {
    /// Null if the ancestor's error does not count.
    ErrorEntry* entry;
    /// The ancestor's interpolation at the tetrahedron's vertices, and its largest error at them.
    Corners linear;
    float apart;
  };

  [[nodiscard]] int ancestorCount() const { return 3 * (field_.domain().topLevel() - BrickPack::level); }

  void addPack(std::span<const Int3> bricks, BrickPack& pack) const
  {
    load_(bricks, pack);
    pack.measure();
    addInnerDiamonds(bricks,
                     [&](std::int64_t diamond, std::size_t lane) { return pack.entryOf(diamond, lane); });
    for (int root = 0; root < firstTiling; ++root)
      addAncestors(bricks, pack, root);
  }

  void addUniformBrick(Int3 brick) const
  {
    const float value = read_(brick * side);
    const ErrorEntry uniform = ErrorEntry::of(0, value, value);
    addInnerDiamonds({&brick, 1}, [uniform](std::int64_t, std::size_t) { return uniform; });
    for (int root = 0; root < firstTiling; ++root)
    {
      Ascent ascent({{BrickPack::level, brick}, root}, {value, value, value, value});
      for (int step = 0; step < ancestorCount(); ++step)
        if (const Ancestor ancestor = climb(ascent, uniform); ancestor.entry != nullptr)
          raise(ancestor.entry->errorCode, ErrorEntry::codeOf(ancestor.apart));
    }
  }

  /// `entryOf` takes a diamond's index in BrickPack::measures, and the brick's in `bricks`. Going a layer at
  /// a time keeps the pack's entries in the nearest cache.
  template <class EntryOf>
  void addInnerDiamonds(std::span<const Int3> bricks, EntryOf entryOf) const
  {
    for (int scale = 1; scale < std::min<int>(BrickPack::level, static_cast<int>(tables_.size())); ++scale)
      for (int z = 0; z <= side >> scale; ++z)
        for (std::size_t lane = 0; lane < bricks.size(); ++lane)
          addLayer(bricks[lane], scale, z, [&](std::int64_t diamond) { return entryOf(diamond, lane); });
  }

  template <class EntryOf>
  void addLayer(Int3 brick, int scale, int z, EntryOf entryOf) const
  {
    ErrorTable& table = tables_[scale];
    const int parity = parityOf(brick);
    const int far = side >> scale;
    const Int3 origin = brick * far;
    const Int3 count =
        lowest(BrickPack::diamonds(scale).size, table.positions.last() + Int3{1, 1, 1} - origin);
    if (z >= count.z)
      return;
    ErrorEntry* layer = &table.at(origin + Int3{0, 0, z});
    const std::int64_t rowLength = table.positions.box.size.x;
    const std::int64_t toNextLayer = z + 1 < count.z ? table.positions.box.index({count.x - 1, 0, 1}) : 0;
    const std::int64_t start =
        BrickPack::firstMeasure(scale) + BrickPack::diamonds(scale).index(mirrored({0, 0, z}, parity, far));
    const std::int64_t step = (parity & 1) != 0 ? -1 : 1;
    const std::int64_t rowStep = (parity & 2) != 0 ? -(far + 1) : far + 1;
    for (int y = 0; y < count.y; ++y)
    {
      ErrorEntry* row = layer + y * rowLength;
      __builtin_prefetch(row + toNextLayer, 1);
      const auto partAt = [&, first = start + y * rowStep](int x) { return entryOf(first + step * x); };
      const auto merge = [&](int x)
      {
        const ErrorEntry part = partAt(x);
        row[x] = {std::max(row[x].errorCode, part.errorCode), std::max(row[x].depth, part.depth),
                  std::max(row[x].high, part.high)};
      };
      // Only the diamonds in the brick's faces have other parts.
      const bool shared = y == 0 || y == far || z == 0 || z == far;
      merge(0);
      merge(count.x - 1);
      for (int x = 1; x + 1 < count.x; ++x)
        if (shared)
          merge(x);
        else
          row[x] = partAt(x);
    }
  }

  /// Takes one step up, and adds the tetrahedron's range to the ancestor's diamond.
  Ancestor climb(Ascent& ascent, const ErrorEntry& range) const
  {
    const Diamond diamond = ascent.step();
    ErrorEntry& entry = tables_[diamond.scale].at(diamond.position);
    raise(entry.depth, range.depth);
    raise(entry.high, range.high);
    // If this cube is broken or crosses a seam, so does every cube above it.
    if (!field_.coverage().isWhole(ascent.cube()) || !field_.domain().owns(ascent.cube()))
      return {};
    Ancestor ancestor{&entry, ascent.interpolate(read_), 0};
    for (int i = 0; i < 4; ++i)
      ancestor.apart = std::max(ancestor.apart, std::abs(ancestor.linear[i] - ascent.samples()[i]));
    return ancestor;
  }

  /// Each diamond larger than a brick is linear in each of the brick's six tetrahedra.
  void addAncestors(std::span<const Int3> bricks, const BrickPack& pack, int root) const
  {
    const std::array<Int3, 4> vertices = Tetrahedron{{BrickPack::level, {0, 0, 0}}, root}.vertices();
    std::array<Ascent, BrickPack::lanes> ascents;
    std::array<ErrorEntry, BrickPack::lanes> ranges{};
    const BrickPack::Measure& own = pack.roots[root];
    for (std::size_t lane = 0; lane < bricks.size(); ++lane)
    {
      Corners samples{};
      for (int i = 0; i < 4; ++i)
        samples[i] = pack.samples[BrickPack::box.index(vertices[i])][lane];
      ascents[lane] = Ascent({{BrickPack::level, bricks[lane]}, root}, samples);
      ranges[lane] = ErrorEntry::of(0, own.low[lane], own.high[lane]);
    }
    for (int step = 0; step < ancestorCount(); ++step)
    {
      std::array<BrickPack::Lanes, 4> linear{};
      std::array<ErrorEntry*, BrickPack::lanes> toRaise{};
      for (std::size_t lane = 0; lane < bricks.size(); ++lane)
      {
        const Ancestor ancestor = climb(ascents[lane], ranges[lane]);
        if (ancestor.entry == nullptr)
          continue;
        for (int i = 0; i < 4; ++i)
          linear[i][lane] = ancestor.linear[i];
        // Most tetrahedra cannot raise the error that others have found, and need not be measured.
        const auto [least, most] = std::ranges::minmax(ancestor.linear);
        const float bound = std::min(own.error[lane] + ancestor.apart,
                                     std::max(own.high[lane] - least, most - own.low[lane]));
        if (ErrorEntry::codeOf(bound + 2 * ErrorEntry::slack) >
            std::atomic_ref(ancestor.entry->errorCode).load(std::memory_order_relaxed))
          toRaise[lane] = ancestor.entry;
      }
      if (toRaise == decltype(toRaise){})
        continue;
      const BrickPack::Lanes errors = pack.deviation(root, linear);
      for (std::size_t lane = 0; lane < bricks.size(); ++lane)
        if (toRaise[lane] != nullptr)
          raise(toRaise[lane]->errorCode, ErrorEntry::codeOf(errors[lane]));
    }
  }

  const Field& field_;
  ErrorTables& tables_;
  std::function<bool(Int3)> isUniform_;
  std::function<void(std::span<const Int3>, BrickPack&)> load_;
  std::function<float(Int3)> read_;
};

} // namespace

ErrorTables measureErrorTables(const Field& field, const ExactRange& range, Job& job)
{
  const Domain& domain = field.domain();
  ErrorTables tables(1);
  for (int scale = 1; scale < domain.topLevel(); ++scale)
  {
    ErrorTable table{domain.ownDiamonds(scale), Buffer<ErrorEntry>(domain.ownDiamonds(scale).count())};
    const auto quiet = Job::Stage::quiet(job);
    job.forRanges(table.positions.count(), 1 << 18,
                  [&](std::int64_t begin, std::int64_t end)
                  { std::fill_n(&table.entries[begin], end - begin, ErrorEntry{}); });
    tables.push_back(std::move(table));
  }
  if (tables.size() == 1)
    return tables;

  // Rows of bricks along x that are two apart share no diamond but those larger than a brick.
  const TableBuilder builder(field, range, tables);
  const Window own = domain.cubesOver(domain.own, BrickPack::level);
  const Int3 bricks = own.box.size;
  tbb::enumerable_thread_specific<std::unique_ptr<BrickPack>> packs(
      [] { return std::make_unique<BrickPack>(); });
  for (int colour = 0; colour < 4; ++colour)
  {
    const Int3 first = cornerOf(2 * colour);
    const Box coloured{{bricks.x, (bricks.y - first.y + 1) / 2, (bricks.z - first.z + 1) / 2}};
    // A task's last pack is partly empty, so tasks are long unless threads would go without.
    const auto packsInTask = std::clamp<std::int64_t>(
        coloured.count() / BrickPack::lanes / 2 / tbb::this_task_arena::max_concurrency(), 2, 8);
    const auto rowsInTask = std::max<std::int64_t>(1, packsInTask * BrickPack::lanes / bricks.x);
    const auto stage = Job::Stage::part(job, colour, 4);
    job.forRanges(coloured.count(), rowsInTask * bricks.x,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    std::vector<Int3> list;
                    for (std::int64_t i = begin; i < end; ++i)
                    {
                      const Int3 position = coloured.at(i);
                      list.push_back(own.first + first + Int3{position.x, 2 * position.y, 2 * position.z});
                    }
                    builder.addBricks(list, *packs.local());
                  });
  }
  return tables;
}

} // namespace isodiamond
