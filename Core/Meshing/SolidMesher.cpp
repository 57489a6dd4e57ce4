#include "Core/Meshing/SolidMesher.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Patch/BandPiece.h"
#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"
#include "Core/Support/Limits.h"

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
  explicit UsedSamples(const Domain& domain) : samples_(domain) {}

  /// Any number of threads may call this at once.
  void add(Int3 sample) { samples_.insert({0, sample}); }

  /// Call once all samples are added. Returns how many there are.
  std::int64_t number()
  {
    samples_.number();
    return static_cast<std::int64_t>(samples_.size());
  }

  [[nodiscard]] std::int32_t numberOf(Int3 sample) const
  {
    return static_cast<std::int32_t>(samples_.numberOf({0, sample}));
  }

  /// Fills the points of a surface that has room for them, and their boundary.
  void write(const BandSource& band, Surface& points, std::uint8_t* boundary, Job& job) const
  {
    job.forEach(std::ssize(samples_.tiles()),
                [&](std::int64_t number)
                {
                  const SplitSet::Tile& tile = *samples_.tiles()[number];
                  std::vector<Crossing> crossings;
                  tile.forEach(
                      [&](const Diamond& sample) {
                        crossings.push_back({edgeOf(sample.position, {}, 0), 0});
                      });
                  writePoints(crossings, {}, band.space, samples_.domain(), points, tile.before[0]);
                  std::ranges::transform(crossings, boundary + tile.before[0],
                                         [&](const Crossing& crossing) {
                                           return band.coverage.surrounds(crossing.edge.from) ? Solid::Inside
                                                                                              : Solid::Wall;
                                         });
                });
  }

private:
  /// Each sample as a position of scale 0, even ones too.
  SplitSet samples_;
};

/// One of the band's surfaces, or none.
class Side
{
public:
  Side(const SurfaceSource* source, unsigned insideOfNone, const SplitSet& splits, PointLayout layout,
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
  return domain.is2D() ? 2 * levels + int{leaf.number >= lastTilingStart}
                       : 3 * levels + 3 - spineEnd(leaf.number);
}

class BandMesher
{
public:
  BandMesher(const BandSource& band, const SplitSet& splits, PointLayout layout, Job& job)
      : band_(band), splits_(splits), layout_(layout), job_(job),
        phases_(job, {Phase::Reading, Phase::Counting, Phase::Meshing, Phase::Assembly}),
        lower_(band.lower, ~0U, splits, layout, job), upper_(band.upper, 0, splits, layout, job),
        samples_(splits.domain()), firstUpper_(static_cast<std::int32_t>(lower_.points().pointCount())),
        firstSample_(firstUpper_ + static_cast<std::int32_t>(upper_.points().pointCount()))
  {
  }

  Solid mesh(bool withLevels)
  {
    const auto tiles = std::ssize(splits_.tiles());
    std::vector<std::int64_t> starts(tiles + 1);
    phases_.start(Phase::Counting);
    job_.forEach(tiles, [&](std::int64_t tile) { starts[tile + 1] = survey(*splits_.tiles()[tile]); });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    const std::int64_t samples = samples_.number();
    if (std::max(starts.back(), firstSample_ + samples) > limits::tetrahedra)
      throw Failure(Status::TooLarge, "The mesh would have " + std::to_string(starts.back()) +
                                          " tetrahedra and " + std::to_string(firstSample_ + samples) +
                                          " points: the limit is " + std::to_string(limits::tetrahedra) +
                                          " of each. Raise the tolerance.");
    Solid solid;
    solid.tetrahedra = Buffer<std::int32_t>(4 * starts.back());
    solid.levels = Buffer<std::uint8_t>(withLevels ? starts.back() : 0);
    phases_.start(Phase::Meshing);
    job_.forEach(tiles, [&](std::int64_t tile) { write(*splits_.tiles()[tile], starts[tile], solid); });

    phases_.start(Phase::Assembly);
    solid.boundary = Buffer<std::uint8_t>(firstSample_ + samples);
    std::fill_n(solid.boundary.begin(), firstUpper_, Solid::LowerSurface);
    std::fill(solid.boundary.begin() + firstUpper_, solid.boundary.begin() + firstSample_,
              Solid::UpperSurface);
    std::vector<Surface> pieces;
    for (Side* side : {&lower_, &upper_})
      if (side->points().pointCount() != 0)
        pieces.push_back(std::move(side->points()));
    samples_.write(band_, pieces.emplace_back(allocateSurface(samples, 0, layout_)),
                   solid.boundary.data() + firstSample_, job_);
    Surface points = join(std::move(pieces), layout_, job_);
    solid.points = std::move(points.points);
    solid.stencils = std::move(points.stencils);
    return solid;
  }

private:
  /// Calls `onPiece(diamond, shape, half, piece)` and `onClamped(leaf, vertices)` in the output's order.
  template <class OnPiece, class OnClamped>
  void forEachLeaf(const SplitSet::Tile& tile, OnPiece onPiece, OnClamped onClamped) const
  {
    const Coverage& coverage = band_.coverage;
    const bool mirrored = band_.space.mirrored();
    std::uint32_t number = tile.before[0];
    tile.forEach(
        [&](const Diamond& diamond)
        {
          const DiamondShape& shape = splits_.domain().shapeOf(diamond);
          const unsigned fromLower = lower_.insideOf(number);
          const unsigned beyondUpper = upper_.insideOf(number++);
          const Leaves leaves = leavesOf(diamond, shape, splits_, coverage);
          forEachBit(fromLower == 0 ? 0 : leaves.whole,
                     [&](int i)
                     {
                       const DiamondShape::Half& half = shape.halves[i];
                       onPiece(diamond, shape, i,
                               bandPieceOf(bitsOf(half, fromLower), bitsOf(half, beyondUpper),
                                           half.positive != mirrored, half.is2D));
                     });
          forEachBit(leaves.broken,
                     [&](int i)
                     {
                       const Tetrahedron leaf = shape.half(diamond, i);
                       auto vertices = clampedLeaf(leaf, coverage);
                       if (!vertices || !band_.holdsClamped(diamond, i, (*vertices)[0]))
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
        levels = std::fill_n(levels, count, depthOf(leaf, splits_.domain()));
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

  const BandSource& band_;
  const SplitSet& splits_;
  PointLayout layout_;
  Job& job_;
  Job::Phases phases_;
  Side lower_;
  Side upper_;
  UsedSamples samples_;
  std::int32_t firstUpper_;
  std::int32_t firstSample_;
};

} // namespace

Solid meshBand(const BandSource& band, const SplitSet& splits, bool doubles, bool withLevels, Job& job)
{
  return BandMesher(band, splits, {doubles, false, true}, job).mesh(withLevels);
}

} // namespace isodiamond
