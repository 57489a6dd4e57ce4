#include "Core/Meshing/Solids/SolidMesher.h"

#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Meshing/Rearrange.h"
#include "Core/Patch/BandPiece.h"
#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"
#include "Core/Support/Limits.h"

#include <atomic>
#include <numeric>
#include <optional>

namespace isodiamond
{
namespace
{

/// The samples that are points of the mesh. Clamping brings several vertices of the lattice onto one sample,
/// so they are numbered as samples and not as diamonds.
class UsedSamples
{
public:
  explicit UsedSamples(const Domain& domain)
      : domain_(domain), bits_(domain.count()), before_(bits_.wordCount() + 1)
  {
    std::fill_n(bits_.words(), bits_.wordCount(), 0);
  }

  /// Any number of threads may call this at once.
  void add(Int3 sample)
  {
    const std::int64_t index = domain_.index(sample);
    const std::atomic_ref word(bits_.words()[index >> 6]);
    const std::uint64_t bit = std::uint64_t{1} << (index & 63);
    if ((word.load(std::memory_order_relaxed) & bit) == 0)
      word.fetch_or(bit, std::memory_order_relaxed);
  }

  /// Once all are added. Returns how many there are.
  std::int64_t number()
  {
    before_[0] = 0;
    for (std::int64_t word = 0; word < bits_.wordCount(); ++word)
      before_[word + 1] = before_[word] + std::popcount(bits_.words()[word]);
    return before_[bits_.wordCount()];
  }

  [[nodiscard]] std::int32_t numberOf(Int3 sample) const
  {
    const std::int64_t index = domain_.index(sample);
    return static_cast<std::int32_t>(before_[index >> 6] +
                                     std::popcount(bits_.words()[index >> 6] & lowBits(index & 63)));
  }

  /// Fills the points of a surface that has room for them, and their boundary.
  void write(const Field& field, Surface& points, std::uint8_t* boundary, Job& job) const
  {
    job.forRanges(bits_.wordCount(), 1 << 10,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    std::vector<Crossing> places;
                    for (std::int64_t word = begin; word < end; ++word)
                      forEachBit(bits_.words()[word],
                                 [&](int bit) {
                                   places.push_back({edgeOf(domain_.at(64 * word + bit), {}, 0), 0});
                                 });
                    writePoints(places, {}, field.space(), domain_, points, before_[begin]);
                    std::ranges::transform(places, boundary + before_[begin],
                                           [&](const Crossing& place) {
                                             return field.coverage().surrounds(place.edge.from)
                                                        ? Solid::Inside
                                                        : Solid::Wall;
                                           });
                  });
  }

private:
  Domain domain_;
  Bits bits_;
  Buffer<std::int64_t> before_;
};

/// One of the band's surfaces, or none.
class Side
{
public:
  Side(const VolumeSource* source, unsigned insideOfNone, const SplitSet& splits, PointLayout layout,
       Job& job)
      : insideOfNone_(insideOfNone), points_(allocateSurface(0, 0, layout))
  {
    if (source == nullptr)
      return;
    points_ = patches_.emplace(*source, splits, job).mesh(layout, job);
    if (!source->coverage().complete())
      renumbered_ = dropUnusedPoints(points_, job);
    points_.triangles = {};
  }

  [[nodiscard]] unsigned insideOf(std::uint32_t diamond) const
  {
    return patches_ ? patches_->insideOf(diamond) : insideOfNone_;
  }

  [[nodiscard]] std::int32_t pointOn(const Diamond& diamond, const DiamondShape& shape, int edge) const
  {
    const std::int32_t point = patches_->pointOn(diamond, shape, edge);
    return renumbered_.empty() ? point : renumbered_[point];
  }

  [[nodiscard]] Surface& points() { return points_; }

private:
  unsigned insideOfNone_;
  std::optional<LeafPatches> patches_;
  Surface points_;
  Buffer<std::int32_t> renumbered_;
};

int depthOf(const Tetrahedron& leaf, const Domain& domain)
{
  const int levels = domain.topLevel() - leaf.cube.level;
  return domain.flat() ? 2 * levels + int{leaf.number >= lastTilingStart}
                       : 3 * levels + 3 - spineEnd(leaf.number);
}

class BandMesher
{
public:
  BandMesher(const Field& field, const Band& band, const SplitSet& splits, PointLayout layout, Job& job)
      : field_(field), band_(band), splits_(splits), layout_(layout), job_(job),
        lower_(job.stage(0, 0.15, [&] { return Side(band.lower, ~0U, splits, layout, job); })),
        upper_(job.stage(0.15, 0.3, [&] { return Side(band.upper, 0, splits, layout, job); })),
        samples_(field.domain()), firstUpper_(static_cast<std::int32_t>(lower_.points().pointCount())),
        firstSample_(firstUpper_ + static_cast<std::int32_t>(upper_.points().pointCount()))
  {
  }

  Solid mesh(bool withLevels)
  {
    const auto tiles = std::ssize(splits_.tiles());
    std::vector<std::int64_t> starts(tiles + 1);
    job_.stage(0.3, 0.5,
               [&] {
                 job_.forEach(tiles,
                              [&](std::int64_t tile) { starts[tile + 1] = survey(*splits_.tiles()[tile]); });
               });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    const std::int64_t samples = samples_.number();
    if (std::max(starts.back(), firstSample_ + samples) > limits::tetrahedra)
      throw Failure(Status::TooLarge, "The mesh would have " + std::to_string(starts.back()) +
                                          " tetrahedra: the limit is " + std::to_string(limits::tetrahedra) +
                                          ". Raise the tolerance.");
    Solid solid;
    solid.tetrahedra = Buffer<std::int32_t>(4 * starts.back());
    solid.levels = Buffer<std::uint8_t>(withLevels ? starts.back() : 0);
    job_.stage(0.5, 0.9,
               [&] {
                 job_.forEach(tiles,
                              [&](std::int64_t tile) { write(*splits_.tiles()[tile], starts[tile], solid); });
               });

    const Job::Stage stage(job_, 0.9, 1);
    solid.boundary = Buffer<std::uint8_t>(firstSample_ + samples);
    std::fill_n(solid.boundary.begin(), firstUpper_, Solid::LowerSurface);
    std::fill(solid.boundary.begin() + firstUpper_, solid.boundary.begin() + firstSample_,
              Solid::UpperSurface);
    std::vector<Surface> pieces;
    for (Side* side : {&lower_, &upper_})
      if (side->points().pointCount() != 0)
        pieces.push_back(std::move(side->points()));
    samples_.write(field_, pieces.emplace_back(allocateSurface(samples, 0, layout_)),
                   solid.boundary.data() + firstSample_, job_);
    Surface points = join(std::move(pieces), layout_, job_);
    solid.points = std::move(points.points);
    solid.stencils = std::move(points.stencils);
    return solid;
  }

private:
  /// Calls `onPiece(diamond, shape, half, piece)` and `onClamped(leaf, vertices)` in the order of the
  /// tetrahedra.
  template <class OnPiece, class OnClamped>
  void forEachLeaf(const SplitSet::Tile& tile, OnPiece onPiece, OnClamped onClamped) const
  {
    const Coverage& coverage = field_.coverage();
    const bool mirrored = field_.space().mirrored();
    std::uint32_t number = tile.before[0];
    tile.forEach(
        [&](const Diamond& diamond)
        {
          const DiamondShape& shape = field_.domain().shapeOf(diamond);
          const unsigned fromLower = lower_.insideOf(number);
          const unsigned beyondUpper = upper_.insideOf(number++);
          const Leaves leaves = leavesOf(diamond, shape, splits_, coverage);
          forEachBit(fromLower == 0 ? 0 : leaves.whole,
                     [&](int i)
                     {
                       const DiamondShape::Half& half = shape.halves[i];
                       onPiece(diamond, shape, i,
                               bandPieceOf(bitsOf(half, fromLower), bitsOf(half, beyondUpper),
                                           half.positive != mirrored, half.flat));
                     });
          forEachBit(leaves.broken,
                     [&](int i)
                     {
                       const Tetrahedron leaf = shape.half(diamond, i);
                       auto vertices =
                           coverage.hasHole(leaf.cube) ? std::nullopt : clampedToBox(leaf, field_.domain());
                       if (!vertices || band_.sideOf((*vertices)[0]) != 0)
                         return;
                       if (mirrored)
                         std::swap((*vertices)[0], (*vertices)[1]);
                       onClamped(leaf, *vertices);
                     });
        });
  }

  std::int64_t survey(const SplitSet::Tile& tile)
  {
    std::int64_t count = 0;
    forEachLeaf(
        tile,
        [&](const Diamond& diamond, const DiamondShape& shape, int half, const BandPiece& piece)
        {
          count += piece.count;
          forEachBit(piece.corners & lowBits(BandPiece::lowerCrossing), [&](int corner)
                     { samples_.add(shape.vertex(diamond, shape.halves[half].vertices[corner])); });
        },
        [&](const Tetrahedron&, const std::array<Int3, 4>& vertices)
        {
          ++count;
          for (const Int3 vertex : vertices)
            samples_.add(vertex);
        });
    return count;
  }

  void write(const SplitSet::Tile& tile, std::int64_t first, Solid& solid) const
  {
    std::int32_t* corners = solid.tetrahedra.data() + 4 * first;
    std::uint8_t* levels = solid.levels.empty() ? nullptr : solid.levels.data() + first;
    const auto writeLevel = [&](const Tetrahedron& leaf, int count)
    {
      if (levels != nullptr)
        levels = std::fill_n(levels, count, depthOf(leaf, field_.domain()));
    };
    forEachLeaf(
        tile,
        [&](const Diamond& diamond, const DiamondShape& shape, int number, const BandPiece& piece)
        {
          const DiamondShape::Half& half = shape.halves[number];
          std::array<std::int32_t, BandPiece::upperCrossing + 6>
              points; // NOLINT(*-member-init): written before read
          forEachBit(piece.corners,
                     [&](int corner)
                     {
                       if (corner < BandPiece::lowerCrossing)
                         points[corner] =
                             firstSample_ + samples_.numberOf(shape.vertex(diamond, half.vertices[corner]));
                       else if (corner < BandPiece::upperCrossing)
                         points[corner] =
                             lower_.pointOn(diamond, shape, half.edges[corner - BandPiece::lowerCrossing]);
                       else
                         points[corner] =
                             firstUpper_ +
                             upper_.pointOn(diamond, shape, half.edges[corner - BandPiece::upperCrossing]);
                     });
          for (int i = 0; i < piece.count; ++i)
            for (const int corner : piece.tetrahedra[i])
              *corners++ = points[corner];
          writeLevel(shape.half(diamond, number), piece.count);
        },
        [&](const Tetrahedron& leaf, const std::array<Int3, 4>& vertices)
        {
          for (const Int3 vertex : vertices)
            *corners++ = firstSample_ + samples_.numberOf(vertex);
          writeLevel(leaf, 1);
        });
  }

  const Field& field_;
  const Band& band_;
  const SplitSet& splits_;
  PointLayout layout_;
  Job& job_;
  Side lower_;
  Side upper_;
  UsedSamples samples_;
  std::int32_t firstUpper_;
  std::int32_t firstSample_;
};

} // namespace

Solid meshBand(const Field& field, const Band& band, const SplitSet& splits, bool doubles, bool withLevels,
               Job& job)
{
  return BandMesher(field, band, splits, {doubles, false, true}, job).mesh(withLevels);
}

} // namespace isodiamond
